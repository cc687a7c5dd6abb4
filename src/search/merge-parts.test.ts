import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { close, createIndex } from 'pagefind';
import { afterAll, expect, test } from 'vitest';
import { buildPart } from './build-index.ts';
import { changedWords } from './changed-words.ts';
import { placeOfSection, signature } from './file-format.ts';
import type { IndexFiles } from './index-files.ts';
import { mergeParts } from './merge-parts.ts';
import { readPart } from './read-part.ts';

afterAll(() => close());

/** Decodes a file of Pagefind's, without the code under test. */
function decode(file: Uint8Array | undefined) {
  const bytes = gunzipSync(file!);
  let place = signature.length;
  const next = (): unknown => {
    const [kind, short] = [bytes[place]! >> 5, bytes[place++]! & 31];
    const size = short < 24 ? 0 : 2 ** (short - 24);
    const number = size ? bytes.readUIntBE(place, size) : short;
    place += size;
    if (kind === 3) return bytes.toString('utf8', place, (place += number));
    if (kind === 4) return Array.from({ length: number }, next);
    return kind === 0 ? number : -1 - number;
  };
  return next();
}

const metaOf = (files: IndexFiles) => decode([...files].find(([path]) => path.endsWith('.pf_meta'))?.[1]);

/** Every word of an index with its lists. A word's accented forms have no order. */
function wordsOf(files: IndexFiles): unknown[] {
  return metaOf(files)[2].flatMap(([first, last, name]: string[]) => {
    const [words] = decode(files.get(`index/${name}.pf_index`));
    expect([words[0][0], words.at(-1)[0]]).toEqual([first, last]);
    return words.map(([word, list, forms]) => [word, list, Object.fromEntries(forms)]);
  });
}

const rare = ['café', 'cafè', 'cafés', 'cafe', 'naïve', 'ｚｚ', '𝒳a', '流れ', 'Ωμέγα'];
const word = fc.oneof(fc.constantFrom(...rare), fc.stringMatching(/^[a-f]{1,4}$/));
const text = fc.array(word, { minLength: 1, maxLength: 40, size: 'max' }).map((words) => words.join(' '));
const records = fc.sample(fc.tuple(text, word), { seed: 5, numRuns: 400 }).map(([content, title], number) => ({
  url: `/${number}/`,
  content,
  language: 'en',
  meta: { title, authors: number % 50 ? '' : 'Ada' },
}));

async function runPagefind(own: typeof records): Promise<IndexFiles> {
  const { index } = await createIndex({ forceLanguage: 'en', maxFragments: Math.ceil(own.length / 8) });
  for (const record of own) await index!.addCustomRecord(record);
  const { files } = await index!.getFiles();
  return new Map(files.map(({ path, content }) => [path.replaceAll('\\', '/'), content]));
}

test('merged parts hold what Pagefind writes for all their sections at once', async () => {
  const whole = await runPagefind(records);
  const slices = [records.slice(0, 20), records.slice(20, 21), records.slice(21, 300), records.slice(300)];
  const parts = [];
  for (const slice of slices) parts.push(readPart(await runPagefind(slice)));
  const indexes = parts.map(({ index }) => index);
  const { files } = mergeParts(indexes);

  expect(files.size).toBeGreaterThan(3);
  expect(wordsOf(files)).toEqual(wordsOf(whole));
  const [version, sections, , ...rest] = metaOf(files);
  const [wholeVersion, wholeSections, , ...wholeRest] = metaOf(whole);
  expect([version, ...rest]).toEqual([wholeVersion, ...wholeRest]);

  const fragments = new Map(parts.flatMap((part) => [...part.fragments]));
  const found = sections.map(([id, wordCount]: [string, number]) => {
    const { file, place } = placeOfSection(id);
    const byKey = JSON.parse(gunzipSync(fragments.get(file)!).toString().slice(signature.length));
    return [byKey[Object.keys(byKey).sort()[place]!].url, wordCount];
  });
  expect(found).toEqual(records.map(({ url }, number) => [url, wholeSections[number][1]]));
});

test('a merge of only the changed words equals a whole one', async () => {
  const indexOf = async (own: typeof records) => readPart(await runPagefind(own)).index;
  const edited = records.slice(200, 204);
  const [first, last] = [await indexOf(records.slice(0, 200)), await indexOf(records.slice(204))];
  let middle = await indexOf(edited);
  let merged = mergeParts([first, middle, last]);
  expect(merged.chunks.length).toBeGreaterThan(2);

  const edges = merged.chunks.flatMap(({ firstWord, lastWord }) => [firstWord, lastWord]);
  const longEnoughToMoveEnds = Array.from({ length: 2000 }, (_, number) => `b${number}`).join(' ');
  const texts = [
    'a',
    '0',
    '0 流流',
    'cafè',
    'café',
    longEnoughToMoveEnds,
    'f',
    ...edges.filter((edge) => /^\w+$/.test(edge)),
  ];
  for (const content of texts) {
    const next = await indexOf(edited.with(1, { ...edited[1]!, content }));
    const changed = changedWords(middle, next);
    expect(changed?.length).toBeGreaterThan(0);
    merged = mergeParts([first, next, last], merged, changed);
    const whole = mergeParts([first, next, last]);
    expect(merged.chunks, content).toEqual(whole.chunks);
    expect([...merged.files.keys()]).toEqual([...whole.files.keys()]);
    middle = next;
  }
  expect(changedWords(middle, middle)).toEqual([]);
  expect(changedWords(middle, await indexOf(edited.slice(1)))).toBeUndefined();
});

test('a part without any word still has an index and its program', async () => {
  const entries = [{ url: '/', heading: '!!!', title: '', authors: '', text: '', meta: { title: '!!!' } }];
  const { index, engine } = await buildPart({ edition: '/', language: 'en', isFirst: true, entries });
  expect(index.sectionCount).toBe(1);
  expect([...engine.keys()]).toContain('wasm.en.pagefind');
});

test('a file in another format is refused', async () => {
  const files = await runPagefind(records.slice(0, 2));
  const [chunk] = [...files].find(([path]) => path.endsWith('.pf_index'))!;
  const [, meta] = [...files].find(([path]) => path.endsWith('.pf_meta'))!;
  expect(() => readPart(files.set(chunk, meta))).toThrow('a format that Lectern does not know');
});
