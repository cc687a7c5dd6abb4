// Finds the style sheet that an `@import` names.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { packageOf } from '../config/imports.ts';
import { isFile } from '../files/paths.ts';

interface Manifest {
  style?: string;
  main?: string;
  exports?: unknown;
}

/** The conditions of a package's `exports` that hold for a style sheet. */
const conditions = new Set(['style', 'browser', 'import', 'default']);

/** The file that an `@import` in the sheet `from` names: one beside it, else one of a package. */
export function findImportedSheet(path: string, from: string): string {
  const beside = resolve(dirname(from), path);
  if (isFile(beside) || /^[./]/.test(path)) return beside;
  const isSheet = (file: string): boolean => file.endsWith('.css') && isFile(file);
  return filesInPackage(path, from).find(isSheet) ?? beside;
}

/** What a path that starts with the name of a package may mean, the likeliest first. */
function filesInPackage(path: string, from: string): string[] {
  const require = createRequire(from);
  const name = packageOf(path);
  const inside = `.${path.slice(name.length)}`;
  const files: string[] = [];
  const folders = (require.resolve.paths(name) ?? []).map((modules) => join(modules, name));
  const folder = folders.find((each) => isFile(join(each, 'package.json')));
  if (folder) {
    const { style, main, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    const unlisted = inside === '.' ? [style, main, 'index.css'] : [inside, `${inside}.css`];
    for (const each of [exportedAt(inside, exports), ...unlisted]) if (each) files.push(join(folder, each));
  }
  try {
    // Node also knows the patterns among the exports.
    return [require.resolve(path), ...files];
  } catch {
    return files;
  }
}

/** Follows a package's `exports` through its paths and conditions. */
function exportedAt(inside: string, exports: unknown): string | undefined {
  if (typeof exports === 'string') return inside === '.' ? exports : undefined;
  for (const [key, value] of Object.entries(exports ?? {})) {
    if (key === inside) return exportedAt('.', value);
    const found = conditions.has(key) ? exportedAt(inside, value) : undefined;
    if (found) return found;
  }
  return undefined;
}
