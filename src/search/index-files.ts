import { readFileSync } from 'node:fs';
import type { PartIndex } from './read-part.ts';
import type { WordCounts } from './vocabulary.ts';

/** An index's files, by their path in its folder. */
export type IndexFiles = Map<string, Uint8Array>;

/** What is made from one part, and kept in the cache. */
export interface BuiltPart {
  index: PartIndex;
  /** The text of its sections. */
  fragments: IndexFiles;
  /** Pagefind's program and its entry file. Only the first part of an index keeps them. */
  engine: IndexFiles;
  words: WordCounts;
}

export function pagefindVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.resolve('pagefind')), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Tells Pagefind's program the name of the meta file. */
export const entryFile = 'pagefind-entry.json';
