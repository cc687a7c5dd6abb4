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
  const taken = takenRoutes(site);
  for (const edition of site.editions) {
    const signed = [...edition.documents.values()].filter((each) => isListed(each) && each.frontMatter.authors.length);
    if (!needsAuthorPages(signed)) continue;
    for (const document of signed) {
      for (const name of document.frontMatter.authors) {
        const author = authorNamed(name, edition) ?? addAuthor(name, edition, site, taken);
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

function addAuthor(name: string, edition: Edition, site: Site, taken: Set<string>): Author {
  const stem = `${edition.prefix}authors/${slug(name).slice(0, 60) || 'author'}`;
  const isTaken = (route: string): boolean => taken.has(route.toLowerCase()) || hasFileAt(route, site);
  let route = `${stem}/`;
  for (let number = 2; isTaken(route); number++) route = `${stem}-${number}/`;
  taken.add(route.toLowerCase());
  const author: Author = { name, route, url: urlOf(site.project.base, route), documents: [] };
  edition.authors.set(name.toLowerCase(), author);
  site.routes.set(route, { kind: 'author', path: route, author, edition });
  return author;
}

/** The routes that an author's page could clash with. They are in lower case, since some systems ignore case. */
function takenRoutes({ routes, redirects, project }: Site): Set<string> {
  const astroRedirects = (project.redirects ?? []).map(([from]) => from);
  const addresses = [...routes.keys(), ...redirects.keys(), ...astroRedirects];
  const belowAuthors = addresses.filter((address) => /authors\//i.test(address));
  return new Set(belowAuthors.map((address) => routeOfAddress(address).toLowerCase()));
}

/** Whether a static file or a file in `public` is served at a route. */
function hasFileAt(route: string, { staticFiles, project }: Site): boolean {
  const { publicDir } = project;
  const files = [`${route.slice(1)}index.html`, `${route.slice(1, -1)}.html`];
  return files.some((file) => staticFiles.has(file) || (publicDir && existsSync(join(publicDir, file))));
}
