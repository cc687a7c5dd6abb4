// What search finds, divided into parts that an edit of one document leaves alone, but for one.
import { hash } from 'node:crypto';
import type { Section } from '../model/document.ts';
import { oneLine } from '../model/tree.ts';
import type { Document, Site } from '../site/model.ts';
import { isListed, presentRoute } from '../site/place-documents.ts';
import { urlOf } from '../site/urls.ts';
import { packRanges, packText } from './packed.ts';
import { previewsOf } from './previews.ts';
import { separator } from './terms.ts';

/** One section of a document, so that a hit leads to the very place. */
export interface Entry {
  url: string;
  heading: string;
  /** The document's title, on its first section. */
  title: string;
  /** The document's authors, on its first section. */
  authors: string;
  text: string;
  /** Every entry has every field, since an index knows a field by its place among them all. */
  meta: Record<string, string>;
}

/** What Pagefind indexes in one go. The parts of an edition's language are then merged into one index. */
export interface Part {
  edition: string;
  language: string;
  /** Whether it is the first of its index. */
  isFirst: boolean;
  entries: Entry[];
}

/** Up to this many entries, indexing them all again is quick. */
const fewEntries = 1000;
/** Pagefind holds about 100 kB for each entry while it writes an index. */
const mostEntries = 4000;

/** The languages that Pagefind has a stemmer for. Others are indexed like English, with the extra terms of terms.ts. */
const stemmed = new Set(
  'ar ca da de el es eu fi fr ga hi hu hy id it lt nb ne nl no pl pt ro ru sr sv ta tr yi'.split(' '),
);

function stemmerFor({ language }: Document): string {
  const [code = ''] = language.toLowerCase().split('-');
  return stemmed.has(code) ? code : 'en';
}

/** The pages that search finds. The fallback for a missing translation is among them, so that no reader misses its subject. */
export const searchedDocuments = ({ routes }: Site): Document[] => [
  ...new Set(
    [...routes.values()].flatMap((route) => (route.kind === 'page' && isListed(route.document) ? route.document : [])),
  ),
];

/** A document's part follows from its route, so it stays there as others come and go. */
export function partsOf(documents: Document[]): Part[] {
  const parts: Part[] = [];
  for (const [edition, own] of Map.groupBy(documents, (document) => document.edition))
    for (const [language, group] of Map.groupBy(own, stemmerFor)) {
      const count = partCount(group.reduce((sum, { sections }) => sum + sections.length, 0));
      const buckets = Map.groupBy(group, ({ route }) => hash('sha1', route, 'buffer').readUInt16BE() % count);
      const firstPart = parts.length;
      for (let bucket = 0; bucket < count; bucket++) {
        const entries = (buckets.get(bucket) ?? []).flatMap(entriesOf);
        for (let start = 0; start < entries.length; start += mostEntries) {
          const isFirst = parts.length === firstPart;
          parts.push({ edition, language, isFirst, entries: entries.slice(start, start + mostEntries) });
        }
      }
    }
  return parts;
}

/**
 * More parts leave Pagefind less to do after an edit, and the merge more. So their number grows with the root of the
 * site's size: 8 for 1,800 entries, and 32 for 18,000. As a power of two, it seldom changes.
 */
const partCount = (entries: number): number =>
  entries <= fewEntries ? 1 : 2 ** Math.round(Math.log2(Math.sqrt(entries / 25)));

function entriesOf(document: Document): Entry[] {
  const previews = previewsOf(document.sections, oneLine(document.frontMatter.description ?? ''));
  return document.sections.map((section) => entryOf(document, section, previews.get(section)));
}

function entryOf(document: Document, section: Section, preview: string | undefined): Entry {
  const { description = '', tags } = document.frontMatter;
  const isFirst = section === document.sections[0];
  const authors = isFirst ? document.frontMatter.authors.join(', ') : '';
  const heading = section.heading || (isFirst ? document.title : '');
  const lead = isFirst && description ? `${oneLine(description)} ` : '';
  const text = `${lead}${section.text} ${isFirst ? tags.join(' ') : ''}`.replaceAll(separator.trim(), '*');
  const route = section.page
    ? urlOf('/', document.route, section.page)
    : urlOf('/', presentRoute(document), `/${section.slide}`);
  const number = document.kind === 'deck' ? document.slides.findIndex((slide) => slide.id === section.slide) + 1 : 0;
  return {
    url: route,
    heading,
    title: isFirst ? document.title : '',
    authors,
    text,
    meta: {
      title: heading || document.title,
      document: document.title,
      code: packRanges(section.code, lead.length),
      slide: section.slide && document.presentUrl ? `#${number || ''}` : '',
      authors,
      solutions: packRanges(section.solutions, lead.length),
      preview: preview && !lead ? packText(preview) : '',
    },
  };
}
