// The playground of one window. It runs a request with the same steps as the runner of `lectern serve`.
import { sum } from '../../model/sum.ts';
import { checkAnswer } from '../../java/live/check-answer.ts';
import { withEdits } from '../../java/live/edited-document.ts';
import { type Ending, type Reader, runCompiled } from '../../java/live/steps.ts';
import { scopesWithResults } from '../../java/scopes-with-results.ts';
import type { Run } from '../../java/tools/runner.ts';
import type { RunRequest } from '../../model/live.ts';
import type { PublishedCode, Setup } from '../model.ts';
import { openEngine } from '../tracejvm/engine.ts';
import { download, fetchOrFail } from './download.ts';
import type { WorkerStart } from './engine-host.ts';
import { Jvms, type RunOptions } from './jvms.ts';
import { type Surroundings, surroundingsOf, type Tools, workbenchOf } from './workbench.ts';

export type Progress = (loaded: number, total: number) => void;

/** What has been loaded or is being loaded, by its address. */
const toolsBySetup = new Map<string, Promise<Tools>>();
const documents = new Map<string, Promise<{ code: PublishedCode; surroundings: Surroundings }>>();
/** Each run that waits for the download. A run that is stopped leaves it going, for the next one. */
const waiting = new Set<Progress>();

/** Makes a value once. After a failure, such as a lost connection, the next call tries again. */
function once<T>(known: Map<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  const value = known.get(key) ?? make();
  known.set(key, value);
  value.catch(() => known.delete(key));
  return value;
}

async function startTools(address: string): Promise<Tools> {
  const setup = (await (await fetchOrFail(address)).json()) as Setup;
  const total = sum(Object.values(setup.downloads));
  const tell = (loaded: number): void => waiting.forEach((progress) => progress(loaded, total));
  tell(0);
  const files = await download(setup, tell);

  const engine = await openEngine(new URL(setup.engine, location.href).href, (script) => {
    const worker = new Worker(setup.worker, { type: 'module' });
    worker.postMessage({ script, files } satisfies WorkerStart);
    return worker;
  });
  const jvms = new Jvms(engine);
  const { errors, classes } = await engine.compile(setup.launcher, []).finally(() => jvms.prepareSpare());
  if (errors[0]) throw new Error(errors[0].message);
  return { engine, jvms, launcher: classes };
}

export async function loadTools(setup: string, progress: Progress): Promise<Tools> {
  waiting.add(progress);
  return once(toolsBySetup, setup, () => startTools(setup)).finally(() => waiting.delete(progress));
}

export interface Finished {
  ending: Ending;
  run?: Run;
  /** Whether the block's diagram may no longer be that of its code. */
  isTraceOutdated?: boolean;
}

/** Tells the reader all but the end of the run. `address` is that of the document's `PublishedCode`. */
export async function runRequest(
  tools: Tools,
  address: string,
  request: RunRequest,
  reader: Reader,
  options: RunOptions,
): Promise<Finished> {
  const { code, surroundings } = await once(documents, address, async () => {
    const code = (await (await fetchOrFail(address)).json()) as PublishedCode;
    return { code, surroundings: await surroundingsOf(code, tools) };
  });
  const settings = { ...code.settings, sources: [], libraries: [] };
  const document = withEdits({ file: '', settings, snippets: code.snippets }, new Map(code.blocks), request);
  if (!document) return { ending: { reason: 'stale' } };

  const { snippet, snippets } = document;
  const index = snippets.indexOf(snippet);
  const workbench = workbenchOf(tools, surroundings, options);
  const job = { document, workbench, reader };
  if (request.check && snippet.exercise) {
    return { ending: await checkAnswer(snippet.exercise, snippets.slice(0, index), job) };
  }
  const { scope, results } = scopesWithResults(snippets, settings)[index]!;
  const finished = await runCompiled({ ...(await workbench.compile(scope)), results }, job);
  const isEdited = snippets.some((each, at) => each.code !== code.snippets[at]?.code);
  return { ...finished, isTraceOutdated: Boolean(snippet.trace && finished.run) && isEdited };
}
