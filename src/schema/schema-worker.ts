// The thread that runs a site's content config. Lectern can stop it when that loops, and starts it afresh after an edit.
import { Console } from 'node:console';
import { registerHooks } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { collectionsModule } from '../config/content-config.ts';
import { moduleAt } from '../config/imports.ts';
import { runModule } from '../config/run-config.ts';
import { packageFile } from '../installation.ts';
import { serveJobs } from '../limits/limited-worker.ts';
import { unlessStuck } from '../limits/waiting.ts';
import { ContentError, messageOf, type Problem } from '../problems/problem.ts';
import { configFailure } from './problems.ts';
import { type Collection, judge, schemaOf } from './judge.ts';
import type { SchemaAnswer, SchemaJob, Verdict } from './protocol.ts';

interface Defined {
  loader?: { load?: { lecternKind?: Collection['kind'] }; schema?: Collection['schema'] };
  schema?: Collection['schema'];
}

interface Exports {
  collections?: Record<string, Defined | undefined>;
}

// Standard output may hold a report that another program reads.
globalThis.console = new Console(process.stderr);
// Node would advise `"type": "module"`, although the config works without it.
process.removeAllListeners('warning');

const substitutesUrl = pathToFileURL(packageFile('lib/schema/substitutes.js')).href;
const substitutes = new Map([
  ['astro:content', substitutesUrl],
  [collectionsModule, substitutesUrl],
]);

// TypeScript is mostly imported without its extension. With this help, Node runs it, and Vite need not start.
registerHooks({
  resolve(specifier, context, next) {
    const { parentURL = '', conditions } = context;
    const isRelative = specifier.startsWith('.') && parentURL.startsWith('file:');
    const mayHelp = isRelative && !parentURL.includes('/node_modules/') && ![...conditions].includes('require');
    const file = mayHelp && moduleAt(fileURLToPath(new URL(specifier, parentURL)));
    return next(file ? pathToFileURL(file).href + new URL(specifier, parentURL).search : specifier, context);
  },
});

const files = new Set<string>();
let loading: Promise<Collection[]> | undefined;

/** The config's collections that Lectern fills, under whatever names. */
async function loadCollections(config: string): Promise<Collection[]> {
  const { collections } = (await runModule(config, files, substitutes)) as Exports;
  const found: Collection[] = [];
  for (const [name, defined] of Object.entries(collections ?? {})) {
    const { loader, schema = loader?.schema } = defined ?? {};
    const kind = loader?.load?.lecternKind;
    if (kind) found.push({ name, kind, schema });
  }
  for (const collection of found) schemaOf(collection);
  return found;
}

const failed = (failure: Problem | undefined): SchemaAnswer => ({ files: [...files], verdicts: [], failure });

async function answer({ config, candidates }: SchemaJob): Promise<SchemaAnswer> {
  try {
    const collections = await (loading ??= loadCollections(config));
    const verdicts: Verdict[][] = [];
    for (const candidate of candidates) verdicts.push(await judge(candidate, collections));
    return { files: [...files], verdicts };
  } catch (error) {
    return failed(error instanceof ContentError ? error.problems[0] : configFailure(config, messageOf(error)));
  }
}

serveJobs<SchemaJob, SchemaAnswer>((job) =>
  unlessStuck(
    () => answer(job),
    (what) => failed(configFailure(job.config, `it ${what}.`)),
  ),
);
