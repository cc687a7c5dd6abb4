// The process of the language server, which `lsp.ts` starts.
import { join } from 'node:path';
import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { mayUseLectern, scanImports } from '../config/imports.ts';
import { configFileIn, configNames } from '../config/site.ts';
import { startWatchdog } from '../limits/watchdog.ts';
import type { OpenSite } from '../lsp/edited-site.ts';
import { startServer } from '../lsp/server.ts';
import { openProject } from './open-project.ts';

/** One config runs at a time, since each hooks the imports of the whole process. */
let opening: Promise<unknown> = Promise.resolve();

const openSite: OpenSite = async (root, configInputs) => {
  for (const name of configNames) configInputs.add(join(root, name));
  const file = configFileIn(root);
  if (!file || !mayUseLectern(file, scanImports(file))) return undefined;
  const options = { wholeSite: true, drafts: true, withoutJavaAids: true, steady: true, configInputs };
  const opened = opening.then(() => openProject(root, options));
  opening = opened.catch(() => undefined);
  const subject = await opened;
  return subject.found?.root === root ? subject : undefined;
};

// Exit handlers end the JVMs and remove the scratch folders, and a signal would skip them.
for (const event of ['disconnect', 'SIGHUP', 'SIGINT', 'SIGTERM']) process.once(event, () => process.exit(1));
// A timer or a promise of the site's own code may fail at any time.
process.on('uncaughtException', (error) => console.error(error));

startWatchdog();
const connection = createConnection(new IPCMessageReader(process), new IPCMessageWriter(process));
const [baseline] = process.argv.slice(2);
startServer(connection, openSite, baseline);
