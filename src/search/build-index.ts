import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { close, createIndex, type PagefindIndex } from 'pagefind';
import type { Section } from '../model/document.ts';
import type { Document } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import { extraTerms, partsFile, separator } from './terms.ts';

export const searchFolder = 'pagefind';

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`);
  return answer;
}

/** Pagefind holds about 100 kB for each record while it writes, so a large site gets several indexes, which the browser merges. */
const recordsPerPart = 4000;

type SearchRecord = Parameters<PagefindIndex['addCustomRecord']>[0];

/**
 * One record a section, so that a hit leads to the very place. `use` gets each finished index with its folder, which
 * is empty for the first. Returns the text of the file that lists the others.
 */
async function eachPart(
  documents: Document[],
  use: (index: PagefindIndex, folder: string) => Promise<void>,
): Promise<string> {
  const sections = documents.flatMap((document) =>
    document.sections.map((section, number) => ({ document, section, number })),
  );
  const folders: string[] = [];
  for (let start = 0; !start || start < sections.length; start += recordsPerPart) {
    // One language for all: a reader of the English pages can still find the Chinese ones.
    const index = check(await createIndex({ forceLanguage: 'en' })).index!;
    try {
      const records = sections
        .slice(start, start + recordsPerPart)
        .map(({ document, section, number }) => recordOf(document, section, !number));
      (await Promise.all(records.map((record) => index.addCustomRecord(record)))).forEach(check);
      folders.push(start ? `part-${folders.length + 1}/` : '');
      await use(index, folders.at(-1)!);
    } finally {
      await index.deleteIndex();
    }
  }
  return JSON.stringify(folders.slice(1));
}

function recordOf(document: Document, section: Section, isFirst: boolean): SearchRecord {
  const { description = '', tags } = document.frontMatter;
  const heading = section.heading || (isFirst ? document.title : '');
  const text = (isFirst ? `${description} ${section.text} ${tags.join(' ')}` : section.text).replaceAll(
    separator.trim(),
    '',
  );
  const route = section.page
    ? urlOf('/', document.route, section.page)
    : urlOf('/', `${document.route}present/`, `/${section.slide}`);
  const number = document.kind === 'deck' ? document.slides.findIndex((slide) => slide.id === section.slide) + 1 : 0;
  return {
    url: route,
    language: 'en',
    content:
      text.trim() + separator + [heading, isFirst ? document.title : '', ...extraTerms(`${heading} ${text}`)].join(' '),
    meta: {
      title: heading || document.title,
      document: document.title,
      slide: section.slide ? `#${number || ''}` : '',
    },
  };
}

/** Pagefind also writes its own user interfaces, which the site does not use. */
const isUsed = (path: string): boolean => !/^pagefind-(.*ui|highlight)\./.test(path);

/** The index's files, by their path in its folder. */
export async function indexFiles(documents: Document[]): Promise<Map<string, Uint8Array | string>> {
  const all = new Map<string, Uint8Array | string>();
  const parts = await eachPart(documents, async (index, folder) => {
    for (const { path, content } of check(await index.getFiles()).files)
      if (isUsed(path)) all.set(folder + path, content);
  });
  return all.set(partsFile, parts);
}

export async function writeIndex(documents: Document[], out: string): Promise<void> {
  const parts = await eachPart(documents, async (index, folder) => {
    const outputPath = join(out, folder);
    check(await index.writeFiles({ outputPath }));
    for (const name of readdirSync(outputPath)) if (!isUsed(name)) rmSync(join(outputPath, name));
  });
  writeFileSync(join(out, partsFile), parts);
  await close();
}
