// Fills in each `::documents`, once all documents have their URLs and covers.
import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { wordsFor } from '../i18n/words.ts';
import { anyListMark, type DocumentList, type ListFilter, listFilters } from '../model/document-list.ts';
import { digestOf, lazyHtml } from '../model/html.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import type { Problem } from '../problems/problem.ts';
import { bylineHtml, cardOf, cardsHtml, linkHtml } from './cards.ts';
import type { Document, Edition, Site } from './model.ts';
import { isListed, plainName, type Unplaced } from './place-documents.ts';

/** The documents without a date come last. Those of one day keep their order. */
export function newestFirst(documents: Document[]): Document[] {
  const dateOf = ({ frontMatter }: Document): string => frontMatter.date ?? '';
  return documents.toSorted((a, b) => dateOf(b).localeCompare(dateOf(a)));
}

/** `drafts` are the documents that this run leaves out. */
export function fillDocumentLists(site: Site, drafts: Unplaced[]): void {
  for (const edition of site.editions) {
    for (const document of edition.documents.values()) {
      if (!document.lists.length) continue;
      fill(document, edition, site);
      // A fallback repeats its original, and a site of one file has nothing to list.
      if (!document.original && !site.project.file) site.problems.push(...unknownNames(document, edition, drafts));
    }
  }
}

/** The documents that a document's own lists show. */
export function listedIn(document: Document, edition: Edition): Set<Document> {
  return new Set(document.lists.flatMap((list) => documentsFor(list, document, edition)));
}

function fill(document: Document, edition: Edition, site: Site): void {
  const words = wordsFor(document.language, site.project.config.labels);
  const drawn = document.lists.map((list) => {
    const found = documentsFor(list, document, edition);
    if (!found.length) return { cards: '', lines: '' };
    return { cards: cardsHtml(found.map(cardOf), words, true), lines: `<ul>${found.map(lineHtml).join('')}</ul>` };
  });
  const { html } = document;
  const digest = digestOf(html) + hash('sha1', JSON.stringify(drawn));
  document.html = lazyHtml(digest, (view) =>
    html[view].replace(anyListMark, (_, form: 'cards' | 'lines', index: string) => drawn[Number(index)]?.[form] ?? ''),
  );
}

function lineHtml(document: Document): string {
  const byline = bylineHtml(document);
  return `<li>${linkHtml(document.url, document.title)}${byline && ` <small>${byline}</small>`}</li>`;
}

function documentsFor({ filters, sort, limit }: DocumentList, from: Document, edition: Edition): Document[] {
  const isPublic = (each: Document): boolean => isListed(each) && !each.frontMatter.draft;
  let found = [...edition.documents.values()].filter((each) => each !== from && isPublic(each));
  for (const filter of listFilters) {
    const given = filters[filter];
    if (!given) continue;
    const wanted = wantedName(filter, given.value, from);
    found = found.filter((each) => namesOf(each, filter).some((name) => name.toLowerCase() === wanted));
  }
  if (sort === 'title') found.sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }));
  else found = newestFirst(found);
  return found.slice(0, limit);
}

/** What a filter asks for, in lower case. A folder that starts with a dot is counted from the document's own. */
function wantedName(filter: ListFilter, value: string, from: Document): string {
  if (filter !== 'folder') return value.toLowerCase();
  const start = value.startsWith('.') ? posix.join(from.source.key ?? '', posix.dirname(from.name)) : '';
  return posix.join('.', start, value).replace(/\/$/, '').toLowerCase();
}

/** A document's tags, its authors, or all the folders around it. A folder's own page lies in the folder above. */
function namesOf(document: Unplaced, filter: ListFilter): string[] {
  if (filter === 'tag') return document.frontMatter.tags;
  if (filter === 'author') return document.frontMatter.authors;
  const parts = posix.join(document.source.key ?? '', plainName(document)).split('/');
  if (parts[0] === '.') return [];
  return parts.map((_, depth) => parts.slice(0, depth).join('/') || '.');
}

/** Reports each name that no document has. One that only drafts have gives an empty list for now. */
function unknownNames(from: Document, edition: Edition, drafts: Unplaced[]): Problem[] {
  const all = [...edition.documents.values(), ...drafts];
  const problems: Problem[] = [];
  for (const filter of listFilters) {
    for (const { value, location } of from.lists.flatMap(({ filters }) => filters[filter] ?? [])) {
      const known = new Set(all.flatMap((each) => namesOf(each, filter)));
      const wanted = wantedName(filter, value, from);
      if (known.values().some((name) => name.toLowerCase() === wanted)) continue;
      const meant = nearMatch(value, known);
      const advice = meant ? didYouMean(value, meant) : { fix: fixes[filter] };
      const message = `No document has the ${filter} "${value}".`;
      problems.push({ ...location, rule: 'link', severity: 'check', message, ...advice });
    }
  }
  return problems;
}

const fixes: Record<ListFilter, string> = {
  folder: 'Write its path relative to the content folder, like folder=decks.',
  tag: 'Write it as it appears in "tags" in the front matter.',
  author: 'Write the whole name in quotes, as it appears in "authors" in the front matter.',
};
