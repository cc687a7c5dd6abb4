import { createIndex, type CustomRecord } from 'pagefind';
import { type BuiltPart, entryFile, type IndexFiles } from './index-files.ts';
import type { Entry, Part } from './parts.ts';
import { metaFileIn, readPart } from './read-part.ts';
import { extraTerms, separator } from './terms.ts';
import { countWords, type WordCounts } from './vocabulary.ts';

/** The text of this many entries shares a file. With a file each, a large site has more than some hosts accept. */
const entriesPerFile = 8;

/** Gives an index to a part that has no word. No reader searches for it. */
const unsoughtTerm = '0none0';

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`);
  return answer;
}

/** Runs Pagefind on one part. */
export async function buildPart(part: Part): Promise<BuiltPart> {
  let files = await runPagefind(part);
  if (!metaFileIn(files))
    files = await runPagefind({ ...part, entries: [{ ...part.entries[0]!, heading: unsoughtTerm }] });
  const engine = new Map(part.isFirst ? [...files].filter(([path]) => isEngine(path)) : []);
  return { ...readPart(files), engine, words: wordsOf(part) };
}

async function runPagefind({ language, entries }: Part): Promise<IndexFiles> {
  const maxFragments = Math.ceil(entries.length / entriesPerFile);
  const index = check(await createIndex({ forceLanguage: language, maxFragments })).index!;
  try {
    (await Promise.all(entries.map((entry) => index.addCustomRecord(recordOf(entry, language))))).forEach(check);
    const { files } = check(await index.getFiles());
    return new Map(files.map(({ path, content }) => [path.replaceAll('\\', '/'), content]));
  } finally {
    await index.deleteIndex();
  }
}

/** The vocabulary comes from just the text that is indexed, so it can hold no private word. */
const wordsOf = ({ entries }: Part): WordCounts =>
  countWords(entries.map(({ heading, title, authors, text }) => `${heading} ${title} ${authors} ${text}`));

function recordOf({ url, heading, title, authors, text, meta }: Entry, language: string): CustomRecord {
  const terms = [heading, title, ...extraTerms(`${heading} ${text}`)];
  if (authors) terms.push(authors, ...extraTerms(authors));
  return { url, language, content: text.trim() + separator + terms.join(' '), meta };
}

/** Pagefind also writes its own user interfaces, which the site does not use. */
const isEngine = (path: string): boolean => path === entryFile || /^pagefind(-worker)?\.js$|^wasm\./.test(path);
