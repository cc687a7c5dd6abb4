import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { Cache } from '../files/cache.ts';
import { type BuiltPart, type IndexFiles, isEngine, pagefindVersion } from '../search/index-files.ts';
import { type IndexList, listFile } from '../search/index-list.ts';
import { type Part, partsOf } from '../search/parts.ts';
import { divideWords, type WordCounts, wordFile } from '../search/vocabulary.ts';
import type { Document } from '../site/model.ts';
import { indexInWorkers } from './indexers.ts';

export const searchFolder = 'pagefind';

function keyOf({ language, entries }: Part, versions: string): string {
  const hash = createHash('sha1').update(JSON.stringify([versions, language]));
  // One at a time, as the JSON of a whole part would stay in memory until the next full collection.
  for (const entry of entries) hash.update(JSON.stringify(entry));
  return hash.digest('hex');
}

/** Each part's index: from the cache, or from Pagefind if any of its entries has changed. Pagefind starts at once. */
function indexesOf(parts: Part[]): Promise<Buffer>[] {
  const cache = new Cache('search');
  cache.prune();
  const versions = [pagefindVersion(), process.version].join();
  const keys = parts.map((part) => keyOf(part, versions));
  const stored = keys.map((key) => cache.read(key));
  const built = indexInWorkers(parts.filter((_, number) => !stored[number]));
  return keys.map((key, number) => {
    if (stored[number]) return Promise.resolve(stored[number]);
    const result = built.shift()!;
    // The caller meets the first failure, and never gets to those after it.
    result.then((bytes) => cache.write(key, bytes)).catch(() => undefined);
    return result;
  });
}

/** Starts Pagefind, and gives every file of a site's search, by its path in the search's folder. */
export function startIndex(documents: Document[]): AsyncGenerator<[string, Uint8Array]> {
  const parts = partsOf(documents);
  return filesOf(parts, indexesOf(parts));
}

const jsonOf = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** The first index lies in the search's folder itself. */
const folderOf = (number: number): string => (number ? `part-${number + 1}/` : '');

async function* filesOf(parts: Part[], indexes: Promise<Buffer>[]): AsyncGenerator<[string, Uint8Array]> {
  const list: IndexList = {};
  let folders: string[] = [];
  let counted: WordCounts[] = [];
  for (const [number, { edition, language }] of parts.entries()) {
    const { files, words } = deserialize(await indexes[number]!) as BuiltPart;
    const isFirstOfGroup = folders.length === 0;
    for (const [path, bytes] of files) if (isFirstOfGroup || !isEngine(path)) yield [folderOf(number) + path, bytes];
    folders.push(folderOf(number));
    counted.push(words);

    const next = parts[number + 1];
    if (next?.edition === edition && next.language === language) continue;
    const vocabulary = divideWords(counted);
    for (const [file, known] of vocabulary.entries()) yield [folders[0] + wordFile(file), jsonOf(known)];
    (list[edition] ??= []).push({ language, folders, wordFiles: vocabulary.length });
    folders = [];
    counted = [];
  }
  yield [listFile, jsonOf(list)];
}

export async function indexFiles(documents: Document[]): Promise<IndexFiles> {
  const files: IndexFiles = new Map();
  for await (const [path, bytes] of startIndex(documents)) files.set(path, bytes);
  return files;
}

export async function writeIndex(documents: Document[], out: string): Promise<void> {
  for await (const [path, bytes] of startIndex(documents)) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
}
