import { readFileSync } from 'node:fs';
import type { WordCounts } from './vocabulary.ts';

/** An index's files, by their path in its folder. */
export type IndexFiles = Map<string, Uint8Array>;

/** What is made from one part, and kept in the cache. */
export interface BuiltPart {
  files: IndexFiles;
  words: WordCounts;
}

export function pagefindVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.resolve('pagefind')), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Whether a file is Pagefind's program, which the first index of a language carries for those that are merged into it. */
export const isEngine = (path: string): boolean => /\.js$|^wasm\./.test(path);
