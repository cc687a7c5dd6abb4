import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { slug } from 'github-slugger';
import type { Problem } from '../problems/problem.ts';
import type { Author, Document, Edition, Site } from './model.ts';
import { isListed } from './place-documents.ts';
import { placeOfText } from './place-of-text.ts';
import { routeOfAddress, urlOf } from './urls.ts';

/** Gives each author a page. It comes after all other routes and old addresses, and takes none of theirs. */
export function addAuthorPages(site: Site): void {
  for (const edition of site.editions) {
    const signed = [...edition.documents.values()].filter((each) => isListed(each) && each.frontMatter.authors.length);
    if (!needsAuthorPages(signed)) continue;
    for (const document of signed) {
      for (const name of document.frontMatter.authors) {
        const author = authorNamed(name, edition) ?? addAuthor(name, edition, site);
        if (author.documents.at(-1) !== document) author.documents.push(document);
      }
    }
    site.problems.push(...joinedNames(edition));
  }
}

/** A comma may be part of a name, as in "Lee, Ann". But a list of full names with a known author in it is a mistake. */
function joinedNames(edition: Edition): Problem[] {
  const problems: Problem[] = [];
  for (const { name, documents } of edition.authors.values()) {
    const parts = name.split(',').map((part) => part.trim());
    if (parts.length < 2 || !parts.every((part) => part.includes(' '))) continue;
    const known = parts.find((part) => authorNamed(part, edition));
    if (!known) continue;
    // A fallback repeats its original.
    for (const { file } of documents.filter(({ original }) => !original)) {
      const message = `"${name}" is read as one name, so the page of ${known} does not list this document.`;
      const fix = `If these are several people, write "authors: [${parts.join(', ')}]".`;
      problems.push({ ...placeOfText(file, name), rule: 'source', severity: 'warning', message, fix });
    }
  }
  return problems;
}

/** Where nobody gives a talk and each author has one article, a page would only lead back to that article. */
function needsAuthorPages(signed: Document[]): boolean {
  const hasTalk = signed.some(
    ({ kind, talk }) => kind === 'deck' || Boolean(talk.event ?? talk.recording ?? talk.duration),
  );
  const names = signed.flatMap(({ frontMatter }) => frontMatter.authors.map((name) => name.toLowerCase()));
  return hasTalk || new Set(names).size < names.length;
}

/** Names that differ only in letter case are one. Someone whose documents are all unlisted has no page. */
export const authorNamed = (name: string, { authors }: Edition): Author | undefined => authors.get(name.toLowerCase());

function addAuthor(name: string, edition: Edition, site: Site): Author {
  const stem = `${edition.prefix}authors/${slug(name).slice(0, 60) || 'author'}`;
  let route = `${stem}/`;
  for (let number = 2; isTaken(route, site); number++) route = `${stem}-${number}/`;
  const author: Author = { name, route, url: urlOf(site.project.base, route), documents: [] };
  edition.authors.set(name.toLowerCase(), author);
  site.routes.set(route, { kind: 'author', path: route, author, edition });
  return author;
}

function isTaken(route: string, { routes, redirects, staticFiles, project }: Site): boolean {
  const files = [`${route.slice(1)}index.html`, `${route.slice(1, -1)}.html`];
  const { publicDir } = project;
  if (files.some((file) => staticFiles.has(file) || (publicDir && existsSync(join(publicDir, file))))) return true;
  // Some systems do not tell `/Authors/Ann/` from `/authors/ann/`.
  const addresses = [...routes.keys(), ...redirects.keys(), ...(project.redirects ?? []).map(([from]) => from)];
  const below = addresses.filter((address) => /authors\//i.test(address));
  return below.some((address) => routeOfAddress(address).toLowerCase() === route.toLowerCase());
}
