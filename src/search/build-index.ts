import { readdirSync, rmSync } from 'node:fs';
import { close, createIndex, type PagefindIndex } from 'pagefind';
import type { Section } from '../markdown/document.ts';
import type { Document } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import { extraTerms, separator } from './terms.ts';

export const searchFolder = 'pagefind';

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`);
  return answer;
}

/** One record a section, so that a hit leads to the very place. `use` gets the finished index. */
async function withIndex<Result>(
  documents: Document[],
  use: (index: PagefindIndex) => Promise<Result>,
): Promise<Result> {
  // One index for all languages: a reader of the English pages can still find the Chinese ones.
  const index = check(await createIndex({ forceLanguage: 'en' })).index!;
  try {
    for (let start = 0; start < documents.length; start += 25) {
      const records = documents
        .slice(start, start + 25)
        .flatMap((document) => document.sections.map((section, number) => recordOf(document, section, !number)));
      (await Promise.all(records.map((record) => index.addCustomRecord(record)))).forEach(check);
    }
    return await use(index);
  } finally {
    await index.deleteIndex();
  }
}

function recordOf(
  document: Document,
  section: Section,
  isFirst: boolean,
): Parameters<PagefindIndex['addCustomRecord']>[0] {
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
export function indexFiles(documents: Document[]): Promise<Map<string, Uint8Array>> {
  return withIndex(documents, async (index) => {
    const { files } = check(await index.getFiles());
    return new Map(files.filter(({ path }) => isUsed(path)).map(({ path, content }) => [path, content]));
  });
}

export async function writeIndex(documents: Document[], folder: string): Promise<void> {
  await withIndex(documents, async (index) => check(await index.writeFiles({ outputPath: folder })));
  await close();
  for (const name of readdirSync(folder)) if (!isUsed(name)) rmSync(`${folder}/${name}`);
}
