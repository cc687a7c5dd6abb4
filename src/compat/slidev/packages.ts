// The packages of the author's project: its theme, its add-ons and its icons.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../../input/load.ts';
import type { Context } from '../../parse/context.ts';

/** The folder of an installed package. pnpm keeps the packages that Slidev itself brings in a folder of its own. */
export function findPackage(name: string, { file, files }: Context): string | undefined {
  if (!/^(@[\w.-]+\/)?\w[\w.-]*$/.test(name)) return undefined;
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const places = ['node_modules', 'node_modules/.pnpm/node_modules'].map((each) => join(folder, each, name));
    const found = places.find((place) => files.exists(join(place, 'package.json')));
    if (found || folder === dirname(folder)) return found;
  }
}

/** A file of the project or of a package, which may be installed above the project, and may be large. */
export function readPackaged(file: string, context: Context): string | undefined {
  const own = readText(file, context.files);
  if (own !== undefined || !file.includes('node_modules') || !context.files.exists(file)) return own;
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined; // It is a folder.
  }
}

export function readJson(file: string, context: Context): unknown {
  try {
    return JSON.parse(readPackaged(file, context) ?? '');
  } catch {
    return undefined; // What it would have given is reported as missing.
  }
}
