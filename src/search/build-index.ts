import { readFileSync } from 'node:fs';
import { createIndex, type CustomRecord } from 'pagefind';
import type { Entry, Part } from './parts.ts';
import { extraTerms, separator } from './terms.ts';

/** An index's files, by their path in its folder. */
export type IndexFiles = Map<string, Uint8Array>;

/** The text of this many entries shares a file. With a file each, a large site has more than some hosts accept. */
const entriesPerFile = 16;

export function pagefindVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.resolve('pagefind')), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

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

/** Whether a file is Pagefind's program, which the first index of a language carries for those that are merged into it. */
export const isEngine = (path: string): boolean => /\.js$|^wasm\./.test(path);
