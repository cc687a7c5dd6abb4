import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { Cache } from '../files/cache.ts';
import { changedWords } from '../search/changed-words.ts';
import { type BuiltPart, entryFile, type IndexFiles, pagefindVersion } from '../search/index-files.ts';
import { type IndexList, listFile } from '../search/index-list.ts';
import { type MergedIndex, mergeParts, sectionCountOf } from '../search/merge-parts.ts';
import { bucketsOf, entriesIn, type Part, type Portion, portionsOf } from '../search/parts.ts';
import { divideWords, wordFile } from '../search/vocabulary.ts';
import type { Document } from '../site/model.ts';
import { Indexers } from './indexers.ts';

export const searchFolder = 'pagefind';

/** A part that is on its way. */
interface Started extends Pick<Part, 'edition' | 'language'> {
  key: string;
  isStored: boolean;
  /** A serialized `BuiltPart`. */
  bytes: Promise<Buffer>;
}

/** The files that the parts of an index make together. */
interface Merged extends MergedIndex {
  /** Those of the parts. */
  keys: string[];
  wordFiles: number;
}

/** Gives documents the text that their components write. */
type Complete = (documents: Document[]) => Promise<Document[]>;

function keyOf({ start, documents }: Portion, settings: unknown[]): string {
  const hash = createHash('sha1').update(JSON.stringify([settings, start]));
  for (const { sections, ...rest } of documents) hash.update(sections.digest()).update(JSON.stringify(rest));
  return hash.digest('hex');
}

/** Each part's index: from the cache, or from Pagefind if any of its entries has changed. */
async function startParts(documents: Document[], cache: Cache, complete?: Complete): Promise<Started[]> {
  const versions = [pagefindVersion(), process.version].join();
  const buckets = bucketsOf(documents);
  const indexers = new Indexers(buckets.length);
  const started: Started[] = [];
  try {
    for (const { edition, language, documents: own } of buckets)
      for (const portion of portionsOf(complete ? await complete(own) : own)) {
        const previous = started.at(-1);
        const isFirst = previous?.edition !== edition || previous.language !== language;
        const key = keyOf(portion, [versions, language, isFirst]);
        const stored = cache.read(key);
        if (stored) {
          started.push({ edition, language, key, isStored: true, bytes: Promise.resolve(stored) });
          continue;
        }
        const bytes = indexers.index({ edition, language, isFirst, entries: entriesIn(portion) });
        // The caller meets the first failure, and never gets to those after it.
        bytes.then((result) => cache.write(key, result)).catch(() => undefined);
        started.push({ edition, language, key, isStored: false, bytes });
      }
  } finally {
    void indexers.close();
  }
  return started;
}

/**
 * Starts Pagefind at once, and gives every file of a site's search, by its path in the search's folder. `complete` gets
 * the documents of one part at a time, while Pagefind works on the parts before it.
 */
export function startIndex(documents: Document[], complete?: Complete): AsyncGenerator<[string, Uint8Array]> {
  const cache = new Cache('search');
  cache.prune();
  return filesOf(startParts(documents, cache, complete), cache, documents[0]?.file ?? '');
}

const jsonOf = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** The first index lies in the search's folder itself. */
const folderOf = (number: number): string => (number ? `part-${number + 1}/` : '');

/** `siteName` tells this site's last merge from another's, in a cache that they share. */
async function* filesOf(
  parts: Promise<Started[]>,
  cache: Cache,
  siteName: string,
): AsyncGenerator<[string, Uint8Array]> {
  const list: IndexList = {};
  const groups = Map.groupBy(await parts, ({ edition, language }) => `${edition} ${language}`);
  for (const [number, [name, group]] of [...groups].entries()) {
    const folder = folderOf(number);
    const built: BuiltPart[] = [];
    // The stored parts come first, as Pagefind is still at work on the others.
    for (const started of group.toSorted((a, b) => Number(b.isStored) - Number(a.isStored))) {
      const part = deserialize(await started.bytes) as BuiltPart;
      built[group.indexOf(started)] = part;
      for (const [path, content] of part.fragments) yield [folder + path, content];
    }

    const slot = `the last merge of ${name} in ${siteName}`;
    const stored = cache.read(slot);
    let merged = stored && (deserialize(stored) as Merged);
    const keys = group.map(({ key }) => key);
    if (merged?.keys.join() !== keys.join()) {
      const changed = merged && changesSince(merged.keys, keys, built, cache);
      merged = { keys, ...merge(built, merged, changed) };
      cache.write(slot, serialize(merged));
    }
    for (const [path, content] of merged.files) yield [folder + path, content];
    const { edition, language } = group[0]!;
    (list[edition] ??= []).push({ language, folder, wordFiles: merged.wordFiles });
  }
  yield [listFile, jsonOf(list)];
}

/** The words whose lists have changed since the parts had the `earlier` keys, if that can be told. */
function changesSince(earlier: string[], keys: string[], parts: BuiltPart[], cache: Cache): string[] | undefined {
  if (earlier.length !== keys.length) return undefined;
  const changes: string[][] = [];
  for (const [place, { index }] of parts.entries()) {
    const earlierKey = earlier[place] ?? '';
    if (earlierKey === keys[place]) continue;
    const stored = cache.read(earlierKey);
    const words = stored && changedWords((deserialize(stored) as BuiltPart).index, index);
    if (!words) return undefined;
    changes.push(words);
  }
  return changes.flat();
}

/** The index, the vocabulary and Pagefind's program. `earlier` is the last merge, and `changed` the words that differ. */
function merge(parts: BuiltPart[], earlier?: MergedIndex, changed?: string[]): Omit<Merged, 'keys'> {
  const indexes = parts.map(({ index }) => index);
  const { files, chunks, metaName } = mergeParts(indexes, earlier, changed);
  for (const [path, bytes] of parts.flatMap(({ engine }) => [...engine])) files.set(path, bytes);

  const entry = JSON.parse(new TextDecoder().decode(files.get(entryFile))) as { languages: Record<string, object> };
  for (const language of Object.values(entry.languages))
    Object.assign(language, { hash: metaName, page_count: sectionCountOf(indexes) });
  files.set(entryFile, jsonOf(entry));

  const vocabulary = divideWords(parts.map(({ words }) => words));
  for (const [number, known] of vocabulary.entries()) files.set(wordFile(number), jsonOf(known));
  return { files, chunks, metaName, wordFiles: vocabulary.length };
}

export async function indexFiles(documents: Document[]): Promise<IndexFiles> {
  const files: IndexFiles = new Map();
  for await (const [path, bytes] of startIndex(documents)) files.set(path, bytes);
  return files;
}

export async function writeIndex(documents: Document[], out: string, complete?: Complete): Promise<void> {
  for await (const [path, bytes] of startIndex(documents, complete)) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
}
