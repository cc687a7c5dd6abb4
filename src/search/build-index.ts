import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { close, createIndex, type PagefindIndex } from 'pagefind';
import type { Section } from '../model/document.ts';
import { oneLine } from '../model/tree.ts';
import type { Document, Site } from '../site/model.ts';
import { isNotFoundPage } from '../site/place-documents.ts';
import { urlOf } from '../site/urls.ts';
import { packRanges } from './code-ranges.ts';
import { extraTerms, type Parts, partsFile, separator } from './terms.ts';

export const searchFolder = 'pagefind';

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`);
  return answer;
}

/** Pagefind holds about 100 kB for each record while it writes, so a large site gets several indexes, which the browser merges. */
const recordsPerPart = 4000;

type SearchRecord = Parameters<PagefindIndex['addCustomRecord']>[0];

/** The languages that Pagefind has a stemmer for. Others are indexed like English, with the extra terms of terms.ts. */
const stemmed = new Set(
  'ar ca da de el es eu fi fr ga hi hu hy id it lt nb ne nl no pl pt ro ru sr sv ta tr yi'.split(' '),
);

function stemmerFor({ language }: Document): string {
  const [code = ''] = language.toLowerCase().split('-');
  return stemmed.has(code) ? code : 'en';
}

/** The pages that search finds. A stand-in for a translation is among them, so that no reader misses its subject. */
export const searchedDocuments = ({ routes }: Site): Document[] => [
  ...new Set(
    [...routes.values()].flatMap((route) =>
      route.kind === 'page' && !isNotFoundPage(route.document) ? route.document : [],
    ),
  ),
];

/**
 * Makes indexes for each language of each edition, with one record a section, so that a hit leads to the very place.
 * `use` gets each finished index with its folder, which is empty for the first. Returns the text of the file that lists them.
 */
async function eachPart(
  documents: Document[],
  use: (index: PagefindIndex, folder: string) => Promise<void>,
): Promise<string> {
  const parts: Parts = {};
  let count = 0;
  for (const [edition, own] of Map.groupBy(documents, (document) => document.edition))
    for (const [language, group] of Map.groupBy(own, stemmerFor)) {
      const records = group.flatMap((document) =>
        document.sections.map((section, number) => () => recordOf(document, section, !number)),
      );
      const folders: string[] = [];
      for (let start = 0; start < records.length; start += recordsPerPart) {
        const folder = count++ ? `part-${count}/` : '';
        const index = check(await createIndex({ forceLanguage: language })).index!;
        try {
          const batch = records.slice(start, start + recordsPerPart);
          (await Promise.all(batch.map((record) => index.addCustomRecord(record())))).forEach(check);
          await use(index, folder);
          folders.push(folder);
        } finally {
          await index.deleteIndex();
        }
      }
      if (folders.length) (parts[edition] ??= []).push(folders);
    }
  return JSON.stringify(parts);
}

function recordOf(document: Document, section: Section, isFirst: boolean): SearchRecord {
  const { description = '', tags } = document.frontMatter;
  const heading = section.heading || (isFirst ? document.title : '');
  const lead = isFirst && description ? `${oneLine(description)} ` : '';
  const text = `${lead}${section.text} ${isFirst ? tags.join(' ') : ''}`.replaceAll(separator.trim(), '*');
  const route = section.page
    ? urlOf('/', document.route, section.page)
    : urlOf('/', `${(document.original ?? document).route}present/`, `/${section.slide}`);
  const number = document.kind === 'deck' ? document.slides.findIndex((slide) => slide.id === section.slide) + 1 : 0;
  return {
    url: route,
    language: stemmerFor(document),
    content:
      text.trim() + separator + [heading, isFirst ? document.title : '', ...extraTerms(`${heading} ${text}`)].join(' '),
    meta: {
      title: heading || document.title,
      document: document.title,
      code: packRanges(section.code, lead.length),
      // A stand-in has no presentation of its own.
      slide: section.slide && !document.original ? `#${number || ''}` : '',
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
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, partsFile), parts);
  await close();
}
