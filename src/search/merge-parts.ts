// Joins the parts of an index into one, in Pagefind's own format. A search then loads one chunk for each of its words,
// and not one from every part.
import { hash } from 'node:crypto';
import { crc32, gzipSync } from 'node:zlib';
import { CborWriter } from './cbor.ts';
import { chunkFile, signature } from './file-format.ts';
import type { IndexFiles } from './index-files.ts';
import { formMark, type Lists, type PartIndex } from './read-part.ts';

/** A chunk has at least this many bytes before it is zipped, and half as many again on average. */
const leastChunk = 16_000;

/** One part's list of the sections that hold a word. */
interface Source {
  lists: Lists;
  place: number;
  /** How many sections the parts before it have. */
  shift: number;
}

interface Chunk {
  firstWord: string;
  lastWord: string;
  name: string;
}

/** The chunks and the meta file, and the name of that. A file that `earlier` has under the same name is not zipped again. */
export function mergeParts(parts: PartIndex[], earlier: IndexFiles): { files: IndexFiles; metaName: string } {
  const files: IndexFiles = new Map();
  const addFile = (content: Buffer, pathOf: (name: string) => string): string => {
    const name = hash('sha1', content).slice(0, 12);
    const path = pathOf(name);
    files.set(path, earlier.get(path) ?? gzipSync(Buffer.concat([Buffer.from(signature), content])));
    return name;
  };
  const chunks: Chunk[] = [];
  for (const { content, ...words } of chunksOf(sourcesOf(parts)))
    chunks.push({ ...words, name: addFile(content, chunkFile) });
  const metaName = addFile(metaOf(parts, chunks), (name) => `pagefind.${name}.pf_meta`);
  return { files, metaName };
}

/** The lists of all parts, by their key. */
function sourcesOf(parts: PartIndex[]): Map<string, Source[]> {
  const sources = new Map<string, Source[]>();
  let shift = 0;
  for (const { lists, sectionCount } of parts) {
    lists.keys.forEach((key, place) => {
      const known = sources.get(key);
      if (known) known.push({ lists, place, shift });
      else sources.set(key, [{ lists, place, shift }]);
    });
    shift += sectionCount;
  }
  return sources;
}

/** Each word in order, with its accented forms. The keys of those come right after the word's own. */
function wordsOf(keys: Iterable<string>): { word: string; forms: string[] }[] {
  const words: { word: string; forms: string[] }[] = [];
  for (const key of [...keys].sort()) {
    const mark = key.indexOf(formMark);
    const word = mark < 0 ? key : key.slice(0, mark);
    if (words.at(-1)?.word !== word) words.push({ word, forms: [] });
    if (mark >= 0) words.at(-1)?.forms.push(key.slice(mark + 1));
  }
  return words;
}

function* chunksOf(sources: Map<string, Source[]>): Generator<Omit<Chunk, 'name'> & { content: Buffer }> {
  const words = wordsOf(sources.keys());
  const body = new CborWriter();
  const whole = new CborWriter();
  let held: string[] = [];
  let left = words.length;
  for (const { word, forms } of words) {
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
    held.push(word);
    left--;
    if (left > 0 && !endsChunk(word, body.length - start, body.length)) continue;

    whole.array(1);
    whole.array(held.length);
    whole.copy(body.take());
    yield { firstWord: held[0] ?? word, lastWord: word, content: whole.take() };
    held = [];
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
