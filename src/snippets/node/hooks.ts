// Node loads this before a snippet. It makes the snippet import as if it lay beside its document, and lets it import
// the project's TypeScript.
import { appendFileSync } from 'node:fs';
import { createRequire, registerHooks, type ResolveFnOutput, type ResolveHookSync } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript, TypeScriptLoader } from './typescript-loader.ts';

/** What Lectern passes in the query of this module's URL. All but the last two are paths. */
export interface HookSettings {
  snippet: string;
  document: string;
  /** The folder whose `typescript` package compiles what is imported. */
  root: string;
  /** Gets a line for each file that the snippet loads. */
  log: string;
  language: string;
  isTyped: boolean;
}

const settings = JSON.parse(new URL(import.meta.url).searchParams.get('settings') ?? '') as HookSettings;
const snippetUrl = pathToFileURL(settings.snippet).href;
const documentUrl = pathToFileURL(settings.document).href;
const requireBesideDocument = createRequire(documentUrl);

const logged = new Set<string>();

function logFile(file: string): void {
  if (logged.has(file)) return;
  logged.add(file);
  appendFileSync(settings.log, `${file}\n`);
}

const loader = new TypeScriptLoader(settings.root, logFile);
const pathOf = (url: string | undefined): string => (url?.startsWith('file:') ? fileURLToPath(url) : '');

/** Asks Node first, and then TypeScript, which knows `paths` and names a source by the file that it would become. */
const resolve: ResolveHookSync = (name, context, next) => {
  const isFromSnippet = context.parentURL === snippetUrl;
  const parentURL = isFromSnippet ? documentUrl : context.parentURL;
  const isRequired = ![...context.conditions].includes('import');
  const isFromTypeScript = isFromSnippet ? settings.isTyped : isTypeScript(pathOf(parentURL));
  let found: ResolveFnOutput;
  try {
    // For `require`, Node takes no notice of another `parentURL`.
    const target = isFromSnippet && isRequired ? requireBesideDocument.resolve(name) : name;
    found = next(target, { ...context, parentURL });
  } catch (error) {
    const file = isFromSnippet || isFromTypeScript ? loader.resolve(name, pathOf(parentURL)) : undefined;
    // JavaScript that Node could not run must not pass, unless what it names is still TypeScript.
    if (!file || !(isFromTypeScript || isTypeScript(file))) throw error;
    found = { url: pathToFileURL(file).href, shortCircuit: true };
  }
  if (pathOf(found.url) && found.url !== snippetUrl) logFile(pathOf(found.url));
  const needsJsonType = isFromTypeScript && !isRequired && found.url.endsWith('.json');
  return needsJsonType ? { ...found, importAttributes: { type: 'json' } } : found;
};

registerHooks({
  resolve,
  load(url, context, next) {
    const compiled = isTypeScript(pathOf(url)) ? loader.compile(pathOf(url)) : undefined;
    return compiled ? { ...compiled, shortCircuit: true } : next(url, context);
  },
});

Object.assign(globalThis, { require: requireBesideDocument });
// A `cjs` snippet runs as a module if it, or the code before it, has an `import` or a top-level `await`.
if (settings.language === 'cjs' && settings.snippet.endsWith('.mjs')) {
  const exports = {};
  Object.assign(globalThis, { module: { exports }, exports });
}
