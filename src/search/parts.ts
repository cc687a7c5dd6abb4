// What search finds, divided into parts that an edit of one document leaves alone, but for one.
import { hash } from 'node:crypto';
import type { Section } from '../model/document.ts';
import { type HeldSections, heldSectionsOf } from '../model/held-sections.ts';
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

/** All that a document's entries are made from. */
type Searched = Pick<Document, 'route' | 'title' | 'kind' | 'presentUrl' | 'frontMatter'> & {
  sections: HeldSections;
  slideIds: string[];
};

/** Documents that are indexed together. They make one part, unless they have too many sections for that. */
export interface Bucket extends Pick<Part, 'edition' | 'language'> {
  documents: Document[];
}

/** What a part's entries are made from. After an edit, most parts come from the cache and never need them. */
export interface Portion {
  documents: Searched[];
  /** How many of the documents' entries belong to the parts before it. */
  start: number;
}

/** Up to this many entries, indexing them all again is quick. */
const fewEntries = 400;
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

/** A document's bucket follows from its route, so it stays there as others come and go. */
export function bucketsOf(documents: Document[]): Bucket[] {
  const buckets: Bucket[] = [];
  for (const [edition, own] of Map.groupBy(documents, (document) => document.edition))
    for (const [language, group] of Map.groupBy(own, stemmerFor)) {
      const count = partCount(sectionsIn(group));
      const byNumber = Map.groupBy(group, ({ route }) => hash('sha1', route, 'buffer').readUInt16BE() % count);
      for (let number = 0; number < count; number++)
        buckets.push({ edition, language, documents: byNumber.get(number) ?? [] });
    }
  return buckets;
}

/** One portion for each part that the documents of a bucket make. */
export function portionsOf(documents: Document[]): Portion[] {
  const searched = documents.map(searchedOf);
  const length = Math.ceil(sectionsIn(documents) / mostEntries);
  return Array.from({ length }, (_, number) => ({ documents: searched, start: number * mostEntries }));
}

export const entriesIn = ({ documents, start }: Portion): Entry[] =>
  documents.flatMap(entriesOf).slice(start, start + mostEntries);

function searchedOf(document: Document): Searched {
  const { route, title, kind, presentUrl, frontMatter, slides } = document;
  const sections = heldSectionsOf(document);
  return { route, title, kind, presentUrl, frontMatter, sections, slideIds: slides.map(({ id }) => id) };
}

const sectionsIn = (documents: Document[]): number =>
  documents.reduce((sum, document) => sum + heldSectionsOf(document).count, 0);

/**
 * More parts leave Pagefind less to do after an edit, and the merge more. So their number grows with the root of the
 * site's size: 8 for 1,800 entries, and 32 for 18,000. As a power of two, it seldom changes.
 */
const partCount = (entries: number): number =>
  entries <= fewEntries ? 1 : 2 ** Math.round(Math.log2(Math.sqrt(entries / 25)));

function entriesOf(document: Searched): Entry[] {
  const sections = document.sections.read();
  const previews = previewsOf(sections, oneLine(document.frontMatter.description ?? ''));
  return sections.map((section, place) => entryOf(document, section, place === 0, previews.get(section)));
}

function entryOf(document: Searched, section: Section, isFirst: boolean, preview: string | undefined): Entry {
  const { description = '', tags } = document.frontMatter;
  const authors = isFirst ? document.frontMatter.authors.join(', ') : '';
  const heading = section.heading || (isFirst ? document.title : '');
  const lead = isFirst && description ? `${oneLine(description)} ` : '';
  const text = `${lead}${section.text} ${isFirst ? tags.join(' ') : ''}`.replaceAll(separator.trim(), '*');
  const route = section.page
    ? urlOf('/', document.route, section.page)
    : urlOf('/', presentRoute(document), `/${section.slide}`);
  const number = document.kind === 'deck' ? document.slideIds.findIndex((id) => id === section.slide) + 1 : 0;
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
