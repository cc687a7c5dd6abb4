// The thread that runs a site's plugins. Lectern can stop it when one loops, and starts it afresh when one is edited.
import { Console } from 'node:console';
import { stateOfModule } from '../files/module-state.ts';
import type { Translate } from '../i18n/label.ts';
import { wordsFor } from '../i18n/words.ts';
import { packageFile } from '../installation.ts';
import { serveJobs } from '../limits/limited-worker.ts';
import { unlessStuck } from '../limits/waiting.ts';
import type { Content } from '../model/tree.ts';
import { failureOf } from './failure.ts';
import { PluginImporter } from './imports.ts';
import {
  type Answer,
  type Call,
  type ConstructCall,
  type Description,
  type ImportedFile,
  type Job,
  PluginMistake,
} from './protocol.ts';
import { readHast } from './read-hast.ts';
import { type LoadedPlugin, readPlugin } from './read-plugin.ts';

type Value = Description | Content[];

// Standard output may hold a report that another program reads.
globalThis.console = new Console(process.stderr);
// Node would advise `"type": "module"` once on each thread, although the plugin works without it.
process.removeAllListeners('warning').on('warning', ({ code, message }: NodeJS.ErrnoException) => {
  if (code !== 'MODULE_TYPELESS_PACKAGE_JSON') console.error(message);
});

const plugins = new Map<string, LoadedPlugin>();
const files = new Set<string>();
let importer: PluginImporter | undefined;
let tell: (note: ImportedFile) => void;
/** Whether a plugin's function is running, and not its module. */
let isInCall = false;

function noteFile(file: string): void {
  if (files.has(file) || file.startsWith(packageFile('lib/'))) return;
  files.add(file);
  tell({ file, state: stateOfModule(file), isLate: isInCall });
}

async function load({ root, module }: Job): Promise<LoadedPlugin> {
  const known = plugins.get(module);
  if (known) return known;
  importer ??= new PluginImporter(root, noteFile);
  const { exported, file } = await importer.import(module);
  const plugin = readPlugin(exported, file, noteFile);
  plugins.set(module, plugin);
  return plugin;
}

function translator({ lang, labels }: ConstructCall): Translate {
  const words = wordsFor(lang, labels);
  return (key, values) => {
    if (Object.hasOwn(words.labels, key)) return words.t(key, values);
    throw new PluginMistake(`"${key}" is not a word of the interface.`, "Give t() a key, like 'note'.");
  };
}

function run(plugin: LoadedPlugin, call: Call): unknown {
  const { name, attributes } = call;
  if (call.kind === 'fence') return plugin.fences.get(name)?.({ code: call.code, attributes });
  const construct = plugin.constructs.get(name);
  const form = construct?.[call.kind] ?? construct?.page;
  return form?.({ name, attributes, children: call.children, t: translator(call) });
}

async function answer(job: Job): Promise<Answer<Value>> {
  try {
    isInCall = false;
    const plugin = await load(job);
    if (!job.call) return { value: plugin.description };
    isInCall = true;
    return { value: readHast(await run(plugin, job.call)) };
  } catch (thrown) {
    return { failure: await failureOf(thrown, [...files]) };
  }
}

serveJobs<Job, Answer<Value>, ImportedFile>((job, tellOfJob) => {
  tell = tellOfJob;
  return unlessStuck(
    () => answer(job),
    (what) => ({ failure: { reason: `it ${what}.`, isRunaway: true } }),
  );
});
