import { createIndex, type CustomRecord } from 'pagefind';
import type { IndexFiles } from './index-files.ts';
import type { Entry, Part } from './parts.ts';
import { extraTerms, separator } from './terms.ts';
import { countWords, type WordCounts } from './vocabulary.ts';

/** The text of this many entries shares a file. With a file each, a large site has more than some hosts accept. */
const entriesPerFile = 16;

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`);
  return answer;
}

export async function buildIndex({ language, entries }: Part): Promise<IndexFiles> {
  const maxFragments = Math.ceil(entries.length / entriesPerFile);
  const index = check(await createIndex({ forceLanguage: language, maxFragments })).index!;
  try {
    (await Promise.all(entries.map((entry) => index.addCustomRecord(recordOf(entry, language))))).forEach(check);
    const files = check(await index.getFiles()).files.filter(({ path }) => isUsed(path));
    return new Map(files.map(({ path, content }) => [path.replaceAll('\\', '/'), content]));
  } finally {
    await index.deleteIndex();
  }
}

/** The vocabulary comes from just the text that is indexed, so it can hold no private word. */
export const wordsOf = ({ entries }: Part): WordCounts =>
  countWords(entries.map(({ heading, title, authors, text }) => `${heading} ${title} ${authors} ${text}`));

function recordOf({ url, heading, title, authors, text, meta }: Entry, language: string): CustomRecord {
  const terms = [heading, title, ...extraTerms(`${heading} ${text}`)];
  if (authors) terms.push(authors, ...extraTerms(authors));
  return { url, language, content: text.trim() + separator + terms.join(' '), meta };
}

/** Pagefind also writes its own user interfaces, which the site does not use. */
const isUsed = (path: string): boolean => !/^pagefind-(.*ui|highlight)\./.test(path);
