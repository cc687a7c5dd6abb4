import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { Cache } from '../files/cache.ts';
import { type BuiltPart, entryFile, type IndexFiles, pagefindVersion } from '../search/index-files.ts';
import { type IndexList, listFile } from '../search/index-list.ts';
import { mergeParts, sectionCountOf } from '../search/merge-parts.ts';
import { type Part, partsOf } from '../search/parts.ts';
import { divideWords, wordFile } from '../search/vocabulary.ts';
import type { Document } from '../site/model.ts';
import { indexInWorkers } from './indexers.ts';

export const searchFolder = 'pagefind';

/** A part that is on its way. */
interface Started extends Pick<Part, 'edition' | 'language'> {
  key: string;
  /** A serialized `BuiltPart`. */
  bytes: Promise<Buffer>;
}

/** The files that the parts of an index make together. */
interface Merged {
  /** Those of the parts. */
  keys: string;
  files: IndexFiles;
  wordFiles: number;
}

function keyOf({ language, isFirst, entries }: Part, versions: string): string {
  const hash = createHash('sha1').update(JSON.stringify([versions, language, isFirst]));
  // One at a time, as the JSON of a whole part would stay in memory until the next full collection.
  for (const entry of entries) hash.update(JSON.stringify(entry));
  return hash.digest('hex');
}

/** Each part's index: from the cache, or from Pagefind if any of its entries has changed. Pagefind starts at once. */
function startParts(parts: Part[], cache: Cache): Started[] {
  const versions = [pagefindVersion(), process.version].join();
  const known = parts.map((part) => {
    const key = keyOf(part, versions);
    return { part, key, stored: cache.read(key) };
  });
  const built = indexInWorkers(known.filter(({ stored }) => !stored).map(({ part }) => part));
  return known.map(({ part: { edition, language }, key, stored }) => {
    if (stored) return { edition, language, key, bytes: Promise.resolve(stored) };
    const bytes = built.shift()!;
    // The caller meets the first failure, and never gets to those after it.
    bytes.then((result) => cache.write(key, result)).catch(() => undefined);
    return { edition, language, key, bytes };
  });
}

/** Starts Pagefind, and gives every file of a site's search, by its path in the search's folder. */
export function startIndex(documents: Document[]): AsyncGenerator<[string, Uint8Array]> {
  const cache = new Cache('search');
  cache.prune();
  return filesOf(startParts(partsOf(documents), cache), cache, documents[0]?.file ?? '');
}

const jsonOf = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** The first index lies in the search's folder itself. */
const folderOf = (number: number): string => (number ? `part-${number + 1}/` : '');

/** `siteName` tells this site's last merge from another's, in a cache that they share. */
async function* filesOf(parts: Started[], cache: Cache, siteName: string): AsyncGenerator<[string, Uint8Array]> {
  const list: IndexList = {};
  const groups = Map.groupBy(parts, ({ edition, language }) => `${edition} ${language}`);
  for (const [number, [name, group]] of [...groups].entries()) {
    const folder = folderOf(number);
    const built: BuiltPart[] = [];
    for (const { bytes } of group) {
      const part = deserialize(await bytes) as BuiltPart;
      built.push(part);
      for (const [path, content] of part.fragments) yield [folder + path, content];
    }

    const slot = `the last merge of ${name} in ${siteName}`;
    const stored = cache.read(slot);
    let merged = stored && (deserialize(stored) as Merged);
    const keys = group.map(({ key }) => key).join();
    if (merged?.keys !== keys) {
      merged = { keys, ...merge(built, merged?.files ?? new Map()) };
      cache.write(slot, serialize(merged));
    }
    for (const [path, content] of merged.files) yield [folder + path, content];
    const { edition, language } = group[0]!;
    (list[edition] ??= []).push({ language, folder, wordFiles: merged.wordFiles });
  }
  yield [listFile, jsonOf(list)];
}

/** The index, the vocabulary and Pagefind's program. `earlier` are the files of the last merge. */
function merge(parts: BuiltPart[], earlier: IndexFiles): Omit<Merged, 'keys'> {
  const indexes = parts.map(({ index }) => index);
  const { files, metaName } = mergeParts(indexes, earlier);
  for (const [path, bytes] of parts.flatMap(({ engine }) => [...engine])) files.set(path, bytes);

  const entry = JSON.parse(new TextDecoder().decode(files.get(entryFile))) as { languages: Record<string, object> };
  for (const language of Object.values(entry.languages))
    Object.assign(language, { hash: metaName, page_count: sectionCountOf(indexes) });
  files.set(entryFile, jsonOf(entry));

  const vocabulary = divideWords(parts.map(({ words }) => words));
  for (const [number, known] of vocabulary.entries()) files.set(wordFile(number), jsonOf(known));
  return { files, wordFiles: vocabulary.length };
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
