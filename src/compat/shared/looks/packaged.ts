import { readFileSync } from 'node:fs';
import { packageFile } from '../../../installation.ts';

const loaded = new Map<string, unknown>();

/** What src/compat/scripts/build.ts took from other tools' packages. */
export function packaged<T = Record<string, string>>(name: 'fonts' | 'highlight' | 'resets' | 'reveal'): T {
  if (!loaded.has(name)) loaded.set(name, JSON.parse(readFileSync(packageFile(`lib/looks/${name}.json`), 'utf8')));
  return loaded.get(name) as T;
}

/** A style sheet of Lectern's, by its path in src/compat. */
export const ownSheet = (path: string): string => readFileSync(packageFile(`src/compat/${path}`), 'utf8');
