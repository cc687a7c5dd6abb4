import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { close } from 'pagefind';
import { Cache } from '../files/cache.ts';
import { buildIndex, type IndexFiles, isEngine, pagefindVersion } from '../search/build-index.ts';
import { type Part, partsOf } from '../search/parts.ts';
import { type Parts, partsFile } from '../search/terms.ts';
import type { Document } from '../site/model.ts';

export const searchFolder = 'pagefind';

/**
 * Each part's index: from the cache, or from Pagefind if any of its entries has changed. Pagefind starts at once, and
 * has two parts in hand, so that it never waits for this thread.
 */
function indexesOf(parts: Part[]): Promise<IndexFiles>[] {
  const cache = new Cache('search');
  cache.prune();
  const versions = [pagefindVersion(), process.version];
  const building: Promise<IndexFiles>[] = [];
  return parts.map((part) => {
    const key = hash('sha1', JSON.stringify([versions, part.language, part.entries]));
    const stored = cache.read(key);
    if (stored) return Promise.resolve(deserialize(stored) as IndexFiles);
    const built = Promise.resolve(building.at(-2)).then(async () => {
      const files = await buildIndex(part);
      cache.write(key, serialize(files));
      return files;
    });
    // The caller meets the first failure, and never gets to those after it.
    built.catch(() => undefined);
    building.push(built);
    return built;
  });
}

/** Every file of a site's search, by its path in the search's folder. The first index lies in that folder itself. */
async function* searchFiles(documents: Document[]): AsyncGenerator<[string, Uint8Array]> {
  const parts = partsOf(documents);
  const indexes = indexesOf(parts);
  const listed: Parts = {};
  let previous: Part | undefined;
  let merged: string[] = [];
  for (const [number, part] of parts.entries()) {
    await new Promise(setImmediate);
    const folder = number ? `part-${number + 1}/` : '';
    const isFirst = part.edition !== previous?.edition || part.language !== previous.language;
    if (isFirst) (listed[part.edition] ??= []).push((merged = []));
    merged.push(folder);
    for (const [path, bytes] of await indexes[number]!) if (isFirst || !isEngine(path)) yield [folder + path, bytes];
    previous = part;
  }
  yield [partsFile, Buffer.from(JSON.stringify(listed))];
}

export async function indexFiles(documents: Document[]): Promise<IndexFiles> {
  const files: IndexFiles = new Map();
  for await (const [path, bytes] of searchFiles(documents)) files.set(path, bytes);
  return files;
}

/** Hands each file to `put`, and then ends Pagefind's process. */
export async function makeIndex(
  documents: Document[],
  put: (path: string, bytes: Uint8Array) => unknown,
): Promise<void> {
  for await (const [path, bytes] of searchFiles(documents)) await put(path, bytes);
  await close();
}

export const writeIndex = (documents: Document[], out: string): Promise<void> =>
  makeIndex(documents, (path, bytes) => {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  });
