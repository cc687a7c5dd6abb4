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

/** A part's index from the cache, or from Pagefind if any of its entries has changed. */
async function filesOf(part: Part, cache: Cache): Promise<IndexFiles> {
  const key = hash('sha1', JSON.stringify([pagefindVersion(), process.version, part.language, part.entries]));
  const stored = cache.read(key);
  if (stored) return deserialize(stored) as IndexFiles;
  const files = await buildIndex(part);
  cache.write(key, serialize(files));
  return files;
}

/** Every file of a site's search, by its path in the search's folder. The first index lies in that folder itself. */
async function* searchFiles(documents: Document[]): AsyncGenerator<[string, Uint8Array]> {
  const cache = new Cache('search');
  cache.prune();
  const listed: Parts = {};
  let previous: Part | undefined;
  let merged: string[] = [];
  for (const [number, part] of partsOf(documents).entries()) {
    const folder = number ? `part-${number + 1}/` : '';
    const isFirst = part.edition !== previous?.edition || part.language !== previous.language;
    if (isFirst) (listed[part.edition] ??= []).push((merged = []));
    merged.push(folder);
    for (const [path, bytes] of await filesOf(part, cache))
      if (isFirst || !isEngine(path)) yield [folder + path, bytes];
    previous = part;
  }
  yield [partsFile, Buffer.from(JSON.stringify(listed))];
}

export async function indexFiles(documents: Document[]): Promise<IndexFiles> {
  const files: IndexFiles = new Map();
  for await (const [path, bytes] of searchFiles(documents)) files.set(path, bytes);
  return files;
}

export async function writeIndex(documents: Document[], out: string): Promise<void> {
  for await (const [path, bytes] of searchFiles(documents)) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
  await close();
}
