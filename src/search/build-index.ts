import { createIndex, type CustomRecord } from 'pagefind';
import type { IndexFiles } from './index-files.ts';
import type { Entry, Part } from './parts.ts';
import { extraTerms, separator } from './terms.ts';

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

function recordOf({ url, heading, title, text, meta }: Entry, language: string): CustomRecord {
  const terms = [heading, title, ...extraTerms(`${heading} ${text}`)];
  return { url, language, content: text.trim() + separator + terms.join(' '), meta };
}

/** Pagefind also writes its own user interfaces, which the site does not use. */
const isUsed = (path: string): boolean => !/^pagefind-(.*ui|highlight)\./.test(path);
