import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { Cache } from '../files/cache.ts';
import { type IndexFiles, isEngine, pagefindVersion } from '../search/index-files.ts';
import { type Part, partsOf } from '../search/parts.ts';
import { type Parts, partsFile } from '../search/terms.ts';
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

/** The first index lies in the search's folder itself. */
async function* filesOf(parts: Part[], indexes: Promise<Buffer>[]): AsyncGenerator<[string, Uint8Array]> {
  const listed: Parts = {};
  let previous: Part | undefined;
  let merged: string[] = [];
  for (const [number, part] of parts.entries()) {
    const folder = number ? `part-${number + 1}/` : '';
    const isFirst = part.edition !== previous?.edition || part.language !== previous.language;
    if (isFirst) (listed[part.edition] ??= []).push((merged = []));
    merged.push(folder);
    const files = deserialize(await indexes[number]!) as IndexFiles;
    for (const [path, bytes] of files) if (isFirst || !isEngine(path)) yield [folder + path, bytes];
    previous = part;
  }
  yield [partsFile, Buffer.from(JSON.stringify(listed))];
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
