// Reads the files that Pagefind wrote for one part, into a form that is quick to merge with other parts.
import { hash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { CborReader, CborWriter } from './cbor.ts';
import { chunkFile, fragmentFile, sectionId, signature } from './file-format.ts';
import type { IndexFiles } from './index-files.ts';

/** Stands between a word and one of its accented forms, in the key of that form's list. */
export const formMark = '\0';

export function wordOfKey(key: string): string {
  const mark = key.indexOf(formMark);
  return mark < 0 ? key : key.slice(0, mark);
}

/** For each word, the list of the sections that hold it. The arrays have one item for each list. */
export interface Lists {
  /** In the order of their words. */
  keys: string[];
  counts: Uint32Array;
  /** The numbers of a list's first and last section. */
  firsts: Uint32Array;
  lasts: Uint32Array;
  /** Where a list ends in `bytes`, and so where the next one starts. */
  ends: Uint32Array;
  /** Each list from behind its first section's number. The later numbers are distances, so a merge need not touch them. */
  bytes: Buffer;
}

export interface PartIndex {
  /** Pagefind's. */
  version: string;
  /** The names of the sections' meta fields. */
  fields: string[];
  sectionCount: number;
  /** The rows of the table of sections, as CBOR. */
  sections: Buffer;
  lists: Lists;
}

interface Row {
  /** The section's key in its file of text. */
  key: string;
  wordCount: number;
  /** The name of that file. It is empty if the section has a file to itself. */
  group: string;
}

const unpack = (bytes: Uint8Array): Buffer => gunzipSync(bytes).subarray(signature.length);

function contentOf(files: IndexFiles, path: string): Uint8Array {
  const bytes = files.get(path);
  if (!bytes) throw new Error(`Pagefind failed: it did not write ${path}.`);
  return bytes;
}

/** Pagefind writes no meta file for text without any word. */
export const metaFileIn = (files: IndexFiles): string | undefined =>
  files.keys().find((path) => path.endsWith('.pf_meta'));

/** A part's index, and the files with the text of its sections under their new names. */
export function readPart(files: IndexFiles): { index: PartIndex; fragments: IndexFiles } {
  const meta = contentOf(files, metaFileIn(files) ?? 'its meta file');
  const { version, rows, chunks, fields } = readMeta(unpack(meta));
  // The meta file holds a hash of each section, so these names change whenever the text does.
  const partName = hash('sha1', meta).slice(0, 8);
  const fragments: IndexFiles = new Map();
  const sections = new CborWriter();
  for (const own of Map.groupBy(rows, ({ group, key }) => group || key).values()) {
    const name = partName + fragments.size.toString(36);
    fragments.set(fragmentFile(name), fragmentOf(files, own[0]!));
    const keys = own.map(({ key }) => key).sort();
    for (const { key, wordCount } of own) {
      sections.array(3);
      sections.text(sectionId(name, keys.indexOf(key)));
      sections.number(wordCount);
      sections.text('');
    }
  }
  const lists = readLists(chunks.map((name) => unpack(contentOf(files, chunkFile(name)))));
  return { index: { version, fields, sectionCount: rows.length, sections: sections.take(), lists }, fragments };
}

/** The file that holds a section's text, as an object of sections by their keys. */
function fragmentOf(files: IndexFiles, { key, group }: Row): Uint8Array {
  if (group) return contentOf(files, fragmentFile(group));
  const section = unpack(contentOf(files, fragmentFile(key))).toString();
  return gzipSync(`${signature}{"${key}":${section}}`);
}

function readMeta(bytes: Buffer): { version: string; rows: Row[]; chunks: string[]; fields: string[] } {
  const reader = new CborReader(bytes);
  const readRow = (): Row => {
    reader.tuple(3);
    return { key: reader.text(), wordCount: reader.number(), group: reader.text() };
  };
  const readChunkName = (): string => {
    reader.tuple(3);
    // Its first word and its last.
    reader.skip();
    reader.skip();
    return reader.text();
  };
  reader.tuple(6);
  const version = reader.text();
  const rows = Array.from({ length: reader.array() }, readRow);
  const chunks = Array.from({ length: reader.array() }, readChunkName);
  // No filters, and no orders to sort in.
  reader.tuple(0);
  reader.tuple(0);
  const fields = Array.from({ length: reader.array() }, () => reader.text());
  return { version, rows, chunks, fields };
}

function readLists(chunks: Buffer[]): Lists {
  const source = Buffer.concat(chunks);
  const reader = new CborReader(source);
  const kept = new CborWriter();
  const keys: string[] = [];
  const [counts, firsts, lasts, ends]: [number[], number[], number[], number[]] = [[], [], [], []];

  const readList = (key: string): void => {
    const count = reader.array();
    if (count === 0) return;
    let start = 0;
    let section = 0;
    for (let place = 0; place < count; place++) {
      reader.tuple(3);
      section += reader.number();
      if (place === 0) {
        firsts.push(section);
        start = reader.position;
      }
      // The word's places in the text, and in the meta fields.
      reader.skip();
      reader.skip();
    }
    kept.copy(source, start, reader.position);
    keys.push(key);
    counts.push(count);
    lasts.push(section);
    ends.push(kept.length);
  };
  const readWord = (): void => {
    reader.tuple(3);
    const word = reader.text();
    readList(word);
    for (let forms = reader.array(); forms > 0; forms--) {
      reader.tuple(2);
      readList(word + formMark + reader.text());
    }
  };
  while (reader.position < source.length) {
    reader.tuple(1);
    for (let words = reader.array(); words > 0; words--) readWord();
  }
  return {
    keys,
    counts: Uint32Array.from(counts),
    firsts: Uint32Array.from(firsts),
    lasts: Uint32Array.from(lasts),
    ends: Uint32Array.from(ends),
    bytes: kept.take(),
  };
}
