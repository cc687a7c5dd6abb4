// Checks front matter against the schemas of a site's content config, without Astro's bundler.
import { createRequire } from 'node:module';
import { collectionsModule, ownContentConfig } from '../config/content-config.ts';
import { scanImports } from '../config/imports.ts';
import type { Project } from '../config/project.ts';
import { stateOfModule } from '../files/module-state.ts';
import { forgetRunaways, LimitedWorker, RunawayError } from '../limits/limited-worker.ts';
import { messageOf, type Problem } from '../problems/problem.ts';
import { entryDataOf, type EntrySource } from './entry.ts';
import { configFailure, issueProblem, type Source } from './problems.ts';
import type { SchemaAnswer, SchemaJob, Verdict } from './protocol.ts';

export interface Checked {
  /** Why the content config cannot be used. */
  failure?: Problem;
  /** For each document, in their order. It is empty if no schema has run. */
  results: { problems: Problem[]; verdicts: Verdict[] }[];
  /** The files whose change may change the results. */
  inputs: string[];
}

const worker = new LimitedWorker<SchemaJob, SchemaAnswer>('schema/schema-worker');
/** The config that the worker has loaded, and the states of its files at that time. */
let loaded: { config: string; states: Map<string, string> } | undefined;
let lastCheck: Promise<unknown> = Promise.resolve();

/**
 * What the site's schemas say of some documents. No verdict is stored, since a schema may read anything, but the config
 * stays loaded until one of its files changes. Give a document its `text` if that is not saved.
 */
export async function checkFrontMatter(project: Project, documents: (EntrySource & Source)[]): Promise<Checked> {
  const config = ownContentConfig(project.contentConfigPaths);
  if (!config) return { results: [], inputs: [] };
  const candidates = documents.map((document) => {
    const { file, kind, ownData } = document;
    return { file, kind, data: entryDataOf(document), written: ownData };
  });
  const asking = lastCheck.then(() => ask({ config, candidates }));
  lastCheck = asking.catch(() => undefined);
  const { files, failure, verdicts } = await asking;

  const inputs = [...files, ...verdicts.flat().flatMap(({ images }) => images)];
  // Astro will run such a config, and the loader then reports what its schemas refuse.
  if (failure && !failure.aboutRun && project.extendsAstro && needsAstrosBundler(config))
    return { results: [], inputs };
  if (failure) return { failure, results: [], inputs };
  const results = documents.map((document, index) => {
    const own = verdicts[index] ?? [];
    const problems = own.flatMap(({ collection, issues }) =>
      issues.map((issue) => issueProblem(document, issue, collection, config)),
    );
    return { problems, verdicts: own };
  });
  return { results, inputs };
}

async function ask(job: SchemaJob): Promise<SchemaAnswer> {
  const { config } = job;
  const isCurrent = loaded?.config === config && [...loaded.states].every(([file, was]) => stateOfModule(file) === was);
  let states = loaded?.states ?? new Map<string, string>();
  if (!isCurrent) {
    await worker.stop();
    forgetRunaways();
    // Read before the config runs, so that a save in the meantime counts as a change.
    const { modules, missing } = scanImports(config);
    states = new Map([...modules.keys(), ...missing].map((file) => [file, stateOfModule(file)]));
  }
  const answer = await worker.run(job).catch((error: unknown) => stopped(config, error));
  for (const file of answer.files) if (!states.has(file)) states.set(file, stateOfModule(file));
  // What fixes a broken config may be a package, so it is loaded again each time.
  loaded = answer.failure ? undefined : { config, states };
  return { ...answer, files: [...states.keys()] };
}

function stopped(config: string, error: unknown): SchemaAnswer {
  const failure =
    error instanceof RunawayError
      ? configFailure(config, `it ${error.message}.`, `Look for a loop that does not end. ${error.advice}`.trim())
      : configFailure(config, `${messageOf(error)}.`);
  return { files: [], verdicts: [], failure: { ...failure, aboutRun: true } };
}

/** Whether a config uses something that only the project's own Astro settings may provide, such as `astro:env`. */
function needsAstrosBundler(config: string): boolean {
  const { modules, named } = scanImports(config);
  const { resolve } = createRequire(config);
  const isProvided = (name: string): boolean => {
    if (['astro:content', 'astro/zod', 'astro/loaders', collectionsModule].includes(name)) return true;
    try {
      return Boolean(resolve(name));
    } catch {
      return false;
    }
  };
  const isPlainModule = ([file, text]: [string, string]): boolean =>
    /\.([cm]?[jt]s|json)$/.test(file) && !text.includes('import.meta.env');
  return ![...named].every(isProvided) || ![...modules].every(isPlainModule);
}
