import { existsSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readIfFile } from '../files/paths.ts';

/** What a config imports, as far as its text tells. Nothing is run to find out. */
export interface Imports {
  /** The text of the config and of each local module that it leads to, by path. */
  modules: Map<string, string>;
  /** The local paths that were tried and hold no file. */
  missing: string[];
  /** The other specifiers: packages and aliases. */
  named: Set<string>;
}

/** `from './a'`, `import 'a'`, `import("a")` and `require('a')`. */
const importPattern = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;
const extensions = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json'];

/** The modules that a text may import. It errs on the side of too many, since it also looks in comments and strings. */
export const specifiersIn = (text: string): string[] =>
  Array.from(text.matchAll(importPattern), ([, specifier = '']) => specifier);

/** `@acme/slides` for `@acme/slides/plugin.js`. */
export function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The files that a bundler takes a path to mean, the likeliest first. */
export const candidatesOf = (path: string): string[] => [
  path,
  path.replace(/\.(m?)js$/, '.$1ts'),
  ...extensions.map((extension) => path + extension),
  ...extensions.map((extension) => join(path, `index${extension}`)),
];

const textOf = (file: string): string | undefined => readIfFile(file)?.toString();

/** The file that a bundler would take a path to mean. */
export const moduleAt = (path: string): string | undefined =>
  candidatesOf(path).find((file) => textOf(file) !== undefined);

export function scanImports(config: string): Imports {
  const found: Imports = { modules: new Map(), missing: [], named: new Set() };
  const visit = (path: string): void => {
    for (const file of candidatesOf(path)) {
      if (found.modules.has(file)) return;
      const text = textOf(file);
      if (text === undefined) continue;
      found.modules.set(file, text);
      for (const specifier of specifiersIn(text)) {
        if (specifier.startsWith('.') || isAbsolute(specifier)) visit(resolve(dirname(file), specifier));
        else if (!isBuiltin(specifier)) found.named.add(specifier);
      }
      return;
    }
    found.missing.push(...candidatesOf(path));
  };
  visit(config);
  return found;
}

/** Whether a config can reach Lectern: by its own modules, by a package that depends on it, or by an alias. */
export function mayUseLectern(config: string, { modules, named }: Imports): boolean {
  if (named.has('astro-lectern') || [...modules.values()].some((text) => text.includes('lectern('))) return true;
  const folders = createRequire(config).resolve.paths('astro') ?? [];
  const manifest = textOf(join(dirname(config), 'package.json')) ?? '';
  return [...named].some((specifier) => {
    if (/^astro(\/|$)/.test(specifier)) return false;
    const name = packageOf(specifier);
    const installed = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
    if (installed) return textOf(installed)?.includes('"astro-lectern"');
    // What the project neither has nor asks for is an alias for one of its own files.
    return manifest.includes('"astro-lectern"') && (name.startsWith('#') || !manifest.includes(`"${name}":`));
  });
}
