// Joins the parts of an index into one, in Pagefind's own format. A search then loads one chunk for each of its words,
// and not one from every part.
import { hash } from 'node:crypto';
import { crc32, gzipSync } from 'node:zlib';
import { CborWriter } from './cbor.ts';
import { chunkFile, signature } from './file-format.ts';
import type { IndexFiles } from './index-files.ts';
import { formMark, type Lists, type PartIndex, wordOfKey } from './read-part.ts';

/** A chunk has at least this many bytes before it is zipped, and half as many again on average. */
const leastChunk = 16_000;

/** One part's list of the sections that hold a word. */
interface Source {
  lists: Lists;
  place: number;
  /** How many sections the parts before it have. */
  shift: number;
}

export interface Chunk {
  firstWord: string;
  lastWord: string;
  name: string;
}

/** The chunks and the meta file. */
export interface MergedIndex {
  files: IndexFiles;
  chunks: Chunk[];
  metaName: string;
}

/** The words from `start` on, up to but without `end`. */
interface Stretch {
  start: string;
  end?: string;
  /** The chunk of the last merge that holds just these words, if none of them has changed. */
  unchanged?: Chunk;
}

/**
 * A file that the `earlier` merge has under the same name is not zipped again. If the caller knows which words have
 * `changed` since, only their chunks are made again. The result is the same in any case.
 */
export function mergeParts(parts: PartIndex[], earlier?: MergedIndex, changed?: string[]): MergedIndex {
  const files: IndexFiles = new Map();
  const addFile = (content: Buffer, pathOf: (name: string) => string): string => {
    const name = hash('sha1', content).slice(0, 12);
    const path = pathOf(name);
    files.set(path, earlier?.files.get(path) ?? gzipSync(Buffer.concat([Buffer.from(signature), content])));
    return name;
  };
  const chunks: Chunk[] = [];
  const writer = new ChunkWriter((words, content) => chunks.push({ ...words, name: addFile(content, chunkFile) }));
  const stretches: Stretch[] = earlier && changed ? stretchesOf(earlier.chunks, changed) : [{ start: '' }];
  for (const stretch of stretches) {
    const { unchanged } = stretch;
    const bytes = unchanged && earlier?.files.get(chunkFile(unchanged.name));
    // A change may have moved the end of the chunk before, and then this one starts with other words.
    if (unchanged && bytes && writer.isEmpty) {
      chunks.push(unchanged);
      files.set(chunkFile(unchanged.name), bytes);
    } else {
      writer.addWords(sourcesOf(parts, stretch));
    }
  }
  writer.endChunk();
  const metaName = addFile(metaOf(parts, chunks), (name) => `pagefind.${name}.pf_meta`);
  return { files, chunks, metaName };
}

/** One stretch for each chunk. Together they cover every possible word. */
function stretchesOf(chunks: Chunk[], changed: string[]): Stretch[] {
  const starts = ['', ...chunks.slice(1).map(({ firstWord }) => firstWord)];
  const touched = new Set<number>();
  for (const word of changed) {
    const place = countBefore(starts, word);
    touched.add(starts[place] === word ? place : place - 1);
  }
  return starts.map((start, place) => ({
    start,
    end: starts[place + 1],
    unchanged: touched.has(place) ? undefined : chunks[place],
  }));
}

/** How many of some sorted texts come before a word. */
function countBefore(sorted: string[], word: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? '') < word) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The lists that all parts have for a stretch of words, by their key. */
function sourcesOf(parts: PartIndex[], { start, end }: Stretch): Map<string, Source[]> {
  const sources = new Map<string, Source[]>();
  let shift = 0;
  for (const { lists, sectionCount } of parts) {
    const { keys } = lists;
    const lastPlace = end === undefined ? keys.length : countBefore(keys, end);
    for (let place = countBefore(keys, start); place < lastPlace; place++) {
      const key = keys[place] ?? '';
      const known = sources.get(key);
      if (known) known.push({ lists, place, shift });
      else sources.set(key, [{ lists, place, shift }]);
    }
    shift += sectionCount;
  }
  return sources;
}

/** Each word in order, with its accented forms. The keys of those come right after the word's own. */
function wordsOf(keys: Iterable<string>): { word: string; forms: string[] }[] {
  const words: { word: string; forms: string[] }[] = [];
  for (const key of [...keys].sort()) {
    const word = wordOfKey(key);
    if (words.at(-1)?.word !== word) words.push({ word, forms: [] });
    if (key !== word) words.at(-1)?.forms.push(key.slice(word.length + 1));
  }
  return words;
}

type OnChunk = (words: Omit<Chunk, 'name'>, content: Buffer) => void;

/** Takes words in their order, and cuts them into chunks. */
class ChunkWriter {
  private readonly body = new CborWriter();
  private readonly whole = new CborWriter();
  private readonly onChunk: OnChunk;
  private held: string[] = [];

  constructor(onChunk: OnChunk) {
    this.onChunk = onChunk;
  }

  get isEmpty(): boolean {
    return this.held.length === 0;
  }

  addWords(sources: Map<string, Source[]>): void {
    const { body } = this;
    for (const { word, forms } of wordsOf(sources.keys())) {
      const start = body.length;
      body.array(3);
      body.text(word);
      writeList(body, sources.get(word) ?? []);
      body.array(forms.length);
      for (const form of forms) {
        body.array(2);
        body.text(form);
        writeList(body, sources.get(word + formMark + form) ?? []);
      }
      this.held.push(word);
      if (endsChunk(word, body.length - start, body.length)) this.endChunk();
    }
  }

  endChunk(): void {
    if (this.isEmpty) return;
    const { body, whole, held } = this;
    whole.array(1);
    whole.array(held.length);
    whole.copy(body.take());
    this.onChunk({ firstWord: held[0] ?? '', lastWord: held.at(-1) ?? '' }, whole.take());
    this.held = [];
  }
}

/** The word itself decides, more than the size so far. So an edit moves few ends, and most chunks stay as they were. */
function endsChunk(word: string, wordSize: number, chunkSize: number): boolean {
  if (chunkSize < leastChunk) return false;
  return chunkSize >= 2 * leastChunk || crc32(word) % (leastChunk / 2) < wordSize;
}

function writeList(writer: CborWriter, sources: Source[]): void {
  let count = 0;
  for (const { lists, place } of sources) count += lists.counts[place] ?? 0;
  writer.array(count);
  let previous = 0;
  for (const { lists, place, shift } of sources) {
    const first = shift + (lists.firsts[place] ?? 0);
    const start = place === 0 ? 0 : lists.ends[place - 1];
    writer.array(3);
    writer.number(first - previous);
    writer.copy(lists.bytes, start, lists.ends[place]);
    previous = shift + (lists.lasts[place] ?? 0);
  }
}

export const sectionCountOf = (parts: PartIndex[]): number =>
  parts.reduce((sum, { sectionCount }) => sum + sectionCount, 0);

/** The table of all sections, and which chunk has which words. Every part has the same version and fields. */
function metaOf(parts: PartIndex[], chunks: Chunk[]): Buffer {
  const { version = '', fields = [] } = parts[0] ?? {};
  const writer = new CborWriter();
  writer.array(6);
  writer.text(version);
  writer.array(sectionCountOf(parts));
  for (const { sections } of parts) writer.copy(sections);
  writer.array(chunks.length);
  for (const { firstWord, lastWord, name } of chunks) {
    writer.array(3);
    for (const text of [firstWord, lastWord, name]) writer.text(text);
  }
  // No filters, and no orders to sort in.
  writer.array(0);
  writer.array(0);
  writer.array(fields.length);
  for (const field of fields) writer.text(field);
  return writer.take();
}
