// The process behind a `Checker`. It runs one job at a time, with the same code as `lectern check`.
import { resolve } from 'node:path';
import { checkSite } from '../check/check-site.ts';
import { type Report, stoppedBy } from '../check/report.ts';
import { inputsOf } from '../check/watch/inputs.ts';
import { KeptTools } from '../check/watch/kept-tools.ts';
import type { FromChecker, Inputs, Job, Outcome, ToChecker } from '../check/watch/protocol.ts';
import { asUsageError } from '../files/full-disk.ts';
import { startWatchdog } from '../limits/watchdog.ts';
import { ContentError, messageOf } from '../problems/problem.ts';
import { hostFor, openForCheck, optionsOf } from './check.ts';
import { removeScratchFolders } from './scratch.ts';

const tools = new KeptTools();
const stops = new Map<number, AbortController>();
let queue = Promise.resolve();

const send = (message: FromChecker): void => void process.send?.(message, () => undefined);

async function run({ path, flags, document }: Job, signal: AbortSignal): Promise<Report> {
  const readAt = Date.now();
  const dependsOn = (inputs: Inputs): void => send({ inputs, readAt });
  if (flags.baseline) dependsOn({ files: [resolve(flags.baseline)], folders: [] });
  const options = optionsOf(flags);
  const configInputs = new Set<string>();
  const opened = await openForCheck(path, flags, options, configInputs).finally(() =>
    dependsOn({ files: [...configInputs], folders: [] }),
  );
  const { project } = opened;
  // Enough to try again if the site cannot be loaded.
  dependsOn(project.file ? { files: [project.file], folders: [] } : { files: [], folders: [project.contentRoot] });
  // `dev` compiles with these too, so the two share their cache whichever rules run.
  if (document) project.sourceLines = true;
  signal.throwIfAborted();
  return checkSite({ ...opened, target: document ?? opened.target }, options, {
    ...hostFor(opened),
    ...tools.lend(project.base, signal),
    loaded: (site) => dependsOn(inputsOf(site)),
  });
}

function outcomeOfError(error: unknown): Outcome {
  if (error instanceof ContentError) return { report: stoppedBy(error.problems) };
  const explained = asUsageError(error);
  if (explained) return { failure: explained.message, isUsageError: true };
  return { failure: `Lectern failed: ${messageOf(error)}` };
}

async function answer(id: number, job: Job, signal: AbortSignal): Promise<void> {
  if (!signal.aborted) {
    const outcome = await run(job, signal).then((report) => ({ report }), outcomeOfError);
    send({ id, outcome });
  }
  stops.delete(id);
  await tools.closeTabs();
  removeScratchFolders();
}

process.on('message', (message: ToChecker) => {
  if ('stop' in message) return stops.get(message.id)?.abort();
  const stop = new AbortController();
  stops.set(message.id, stop);
  queue = queue.then(() => answer(message.id, message.job, stop.signal));
});
// Exit handlers end the JVMs and the browser, and remove the scratch folders.
for (const event of ['disconnect', 'SIGHUP', 'SIGINT', 'SIGTERM']) process.once(event, () => process.exit());
startWatchdog();
