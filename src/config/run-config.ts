import { readFileSync } from 'node:fs';
import { createRequire, registerHooks, type ResolveHookSync } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { AstroUserConfig } from 'astro';
import { packageFile, publicModule, publicModuleUrl } from '../installation.ts';
import { moreTimeAdvice } from '../limits/time-limit.ts';
import { withinTimeLimit } from '../limits/watchdog.ts';
import { ContentError, type Location, messageOf } from '../problems/problem.ts';

export interface RunConfig {
  exported: AstroUserConfig;
  /** The local modules that it loaded. */
  files: string[];
}

// The command needs only the options, and a site may have no node_modules of its own.
const lightIntegration = `export default (options) => ({ name: 'lectern', hooks: {}, options });`;

// Most configs want only this of `astro/config`, which takes longer to load than a small site takes to rebuild.
const lightAstroConfig = 'export const defineConfig = (config) => config;';

function wantsOnlyDefineConfig(importer = ''): boolean {
  if (!importer.startsWith('file:')) return false;
  const text = readFileSync(fileURLToPath(importer), 'utf8');
  const otherUses = text.replace(/^import \{ ?defineConfig ?\} from ['"]astro\/config['"]/m, '');
  return otherUses !== text && !otherUses.includes('astro/config');
}

/** What a config may import although its site has not installed it. */
const providedPackage = /^(astro|satteri|@astrojs\/markdown-satteri)(\/|$)/;

const isLocal = (file: string): boolean =>
  !file.includes(`${sep}node_modules${sep}`) && !file.startsWith(packageFile('lib/'));

let runs = 0;

/** The URL of the module to load in the place of a specifier. */
type Substitutes = Map<string, string>;

/** Runs an Astro config, within the time limit. */
export async function runConfig(file: string): Promise<RunConfig> {
  const files = new Set([file]);
  const hooks = hookImports(files, new Map());
  const load = async (): Promise<AstroUserConfig> => {
    const module = await importConfig(file, files, new Map());
    return (await (module as { default?: AstroUserConfig | Promise<AstroUserConfig> }).default) ?? {};
  };
  // As under Astro. An integration loads its framework now, and React picks its build by this variable.
  const hadMode = Boolean(process.env.NODE_ENV);
  if (!hadMode) process.env.NODE_ENV = 'production';
  try {
    const exported = await withinTimeLimit(load, (what, stack) => runaway(file, what, stack));
    return { exported, files: [...files] };
  } finally {
    hooks.deregister();
    if (!hadMode) delete process.env.NODE_ENV;
  }
}

/** Runs another config of the site, on a thread of its own, and returns its exports. `files` gets its local modules. */
export function runModule(file: string, files: Set<string>, substitutes: Substitutes): Promise<unknown> {
  // The hooks stay, since the config's functions may import more.
  hookImports(files, substitutes);
  return importConfig(file, files, substitutes);
}

function hookImports(files: Set<string>, substitutes: Substitutes): ReturnType<typeof registerHooks> {
  return registerHooks({
    resolve(specifier, context, next) {
      if (specifier === 'astro-lectern') return { url: `data:text/javascript,${lightIntegration}`, shortCircuit: true };
      const substitute = specifier === publicModule ? publicModuleUrl() : substitutes.get(specifier);
      if (substitute) return { url: substitute, shortCircuit: true };
      if (specifier === 'astro/config' && wantsOnlyDefineConfig(context.parentURL))
        return { url: `data:text/javascript,${lightAstroConfig}`, shortCircuit: true };
      let resolved: ReturnType<ResolveHookSync>;
      try {
        resolved = next(specifier, context);
      } catch (error) {
        if (!providedPackage.test(specifier)) throw error;
        return next(specifier, { ...context, parentURL: import.meta.url });
      }
      return withVersionOf(context, resolved, files);
    },
  });
}

/** Imports a config as Astro does: in Node, which is quick, and failing that in Vite, which understands more. */
function importConfig(file: string, files: Set<string>, substitutes: Substitutes): Promise<unknown> {
  return import(`${pathToFileURL(file).href}?t=${++runs}`).catch((inNode: unknown) =>
    runInVite(file, files, substitutes).catch((inVite: unknown) => Promise.reject(failure(file, inNode, inVite))),
  );
}

/** Node runs a module once for each URL, so a local module takes on the `?t=` of the config that imports it. */
export function withVersionOf(
  { parentURL, conditions }: Parameters<ResolveHookSync>[1],
  resolved: ReturnType<ResolveHookSync>,
  files?: Set<string>,
): ReturnType<ResolveHookSync> {
  const version = /\?t=\d+$/.exec(parentURL ?? '')?.[0];
  if (!version || !resolved.url.startsWith('file:') || resolved.url.includes('?')) return resolved;
  const file = fileURLToPath(resolved.url);
  if (!isLocal(file) || [...conditions].includes('require')) return resolved;
  files?.add(file);
  // CommonJS modules are kept by their path, and so is all that they require.
  const { cache } = createRequire(import.meta.url);
  const forget = (path: string): void => {
    const children = cache[path]?.children ?? [];
    delete cache[path];
    for (const { filename } of children) if (isLocal(filename)) forget(filename);
  };
  forget(file);
  return { ...resolved, url: resolved.url + version };
}

async function runInVite(file: string, files: Set<string>, substitutes: Substitutes): Promise<unknown> {
  const viteOfAstro = createRequire(import.meta.resolve('astro')).resolve('vite');
  const vite = (await import(pathToFileURL(viteOfAstro).href)) as typeof import('vite');
  const { module, dependencies } = await vite.runnerImport(file, {
    root: dirname(file),
    logLevel: 'silent',
    resolve: { tsconfigPaths: true },
    plugins: [
      {
        name: 'lectern:config',
        enforce: 'pre',
        async resolveId(id, importer) {
          if (id === 'astro-lectern') return '\0lectern';
          const substitute = id === publicModule ? publicModuleUrl() : substitutes.get(id);
          if (substitute) return { id: substitute, external: true };
          if (!providedPackage.test(id)) return undefined;
          return (await this.resolve(id, importer)) ?? { id: import.meta.resolve(id), external: true };
        },
        load: (id) => (id === '\0lectern' ? lightIntegration : undefined),
        transform: (code, id) => (/\.m?js$/.test(id) ? requireValidSyntax(code, id) : undefined),
      },
    ],
  });
  for (const dependency of dependencies) files.add(dependency);
  return module;
}

/** Neither Node nor Vite says where the JavaScript of a module stops making sense. */
async function requireValidSyntax(code: string, file: string): Promise<undefined> {
  const { parse } = await import('acorn');
  try {
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    const { loc } = error as { loc: { line: number; column: number } };
    throw Object.assign(new SyntaxError(messageOf(error)), { loc: { ...loc, file } });
  }
}

/** Node knows the place of an error best, unless it stopped at something that Vite got past. */
function failure(file: string, inNode: unknown, inVite: unknown): ContentError {
  const isNodesLimit = /^ERR_(MODULE_NOT_FOUND|UNSUPPORTED_|UNKNOWN_FILE|IMPORT_ATTRIBUTE)/.test(
    String((inNode as NodeJS.ErrnoException | undefined)?.code),
  );
  const said = stripVTControlCharacters(messageOf(isNodesLimit ? inVite : inNode));
  const reason = said.split('\n').find((line) => line.trim() && !line.startsWith('Transform failed'));
  return new ContentError([
    {
      ...(placeOf(inNode) ?? placeOf(inVite) ?? { file, line: 1, column: 1 }),
      rule: 'source',
      severity: 'error',
      message: `The config cannot be loaded: ${reason ?? said}`,
      fix: 'Fix the file. If it imports a package, run npm install.',
    },
  ]);
}

function runaway(file: string, what: string, stack: string | undefined): ContentError {
  return new ContentError([
    {
      ...(placeOf({ stack }) ?? firstWaitIn(file)),
      rule: 'source',
      severity: 'error',
      message: `The config cannot be loaded: it ${what}.`,
      fix: `Look for a loop or an await that does not end. ${moreTimeAdvice}`,
      aboutRun: true,
    },
  ]);
}

/** Code that waits has no stack, so this is the best guess at its place. */
function firstWaitIn(file: string): Location {
  const lines = readFileSync(file, 'utf8').split('\n');
  const index = lines.findIndex((line) => /\b(await|new Promise)\b/.test(line));
  return { file, line: Math.max(index, 0) + 1, column: 1 };
}

/** A frame of a module that Node ran for the config: `file:///site/consts.js?t=1:3:7`. */
const framePattern = /(file:\/\/\S+?)\?t=\d+:(\d+)(?::(\d+))?/;

/** Vite gives the syntax errors of TypeScript as a list. */
interface Thrown {
  stack?: string;
  loc?: Location;
  errors?: Thrown[];
}

function placeOf(error: unknown): Location | undefined {
  const { stack = '', errors, loc = errors?.[0]?.loc } = (error ?? {}) as Thrown;
  const [, url, line, column = 1] = framePattern.exec(stack) ?? [];
  if (url) return { file: fileURLToPath(url), line: Number(line), column: Number(column) };
  return loc?.file ? { file: loc.file, line: loc.line, column: loc.column + 1 } : undefined;
}
