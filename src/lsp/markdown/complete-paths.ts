// Completes paths and what follows their `#`.
import { dirname, join, resolve } from 'node:path';
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver/node';
import { isExternal } from '../../compile/references.ts';
import { isFile } from '../../files/paths.ts';
import { ProjectFiles } from '../../input/project-files.ts';
import type { Term } from '../../model/term.ts';
import type { Span } from '../../parse/survey.ts';
import { idOfAnchor } from '../../site/anchors.ts';
import { decode, documentExtension } from '../../site/urls.ts';
import { type Cursor, rangeInLine } from './cursor.ts';
import { Destinations } from './destinations.ts';
import { readNamedFile, takesText } from './file-values.ts';
import { escapeAddress, linksIn } from './links.ts';
import { touches } from './source.ts';

const picture = /\.(a?png|avif|gif|jpe?g|svg|webp)$/i;

interface Offer {
  label: string;
  /** The text for the whole path, or for all that follows the `#`. */
  text: string;
  kind: CompletionItemKind;
  detail?: string;
}

/** A path that is being typed, in columns of the cursor's line. */
interface Typing {
  /** The part to replace. */
  span: Span;
  /** The path up to the cursor, or up to the `#`. */
  path: string;
  isAfterHash: boolean;
}

function typingIn({ line, position }: Cursor, { start, end }: Span): Typing {
  const hash = line.slice(0, end).indexOf('#', start);
  if (hash >= 0 && hash < position.character) {
    // A slide's anchor starts with a slash.
    const anchorStart = hash + (line[hash + 1] === '/' && hash + 1 < position.character ? 2 : 1);
    return { span: { start: anchorStart, end }, path: line.slice(start, hash), isAfterHash: true };
  }
  const span = { start, end: hash < 0 ? end : hash };
  return { span, path: line.slice(start, position.character), isAfterHash: false };
}

function itemsOf(offers: Offer[], { position }: Cursor, span: Span): CompletionItem[] {
  const range = rangeInLine(position.line, span);
  return offers.map(({ text, ...item }) => {
    const filterText = text.replaceAll('"', '');
    return { ...item, filterText, textEdit: { range, newText: text } };
  });
}

/** In the address of a link or an image. */
export function completeAddress(cursor: Cursor): CompletionItem[] {
  const { source, offset, position } = cursor;
  const link = linksIn(source).find((each) => touches(each, offset));
  if (!link || isExternal(link.url)) return [];
  const lineStart = source.startOf(position.line);
  const typing = typingIn(cursor, { start: link.start - lineStart, end: link.end - lineStart });
  if (link.isImage) return itemsOf(picturesFor(typing, cursor), cursor, typing.span);
  const offers = typing.isAfterHash ? anchorsFor(typing.path, cursor) : linkTargetsFor(typing.path, cursor);
  return itemsOf(offers, cursor, typing.span);
}

/** In the value of an option or a key, if that names a file. */
export function completeFileValue(cursor: Cursor, value: Span & { term: Term }): CompletionItem[] {
  const { term } = value;
  const typing = typingIn(cursor, value);
  if (term.takes === 'image') return itemsOf(picturesFor(typing, cursor), cursor, typing.span);
  if (!takesText(term)) return [];
  if (typing.isAfterHash) {
    const named = readNamedFile(typing.path, term, cursor);
    const names = named?.regions.namesIn(named.lines) ?? [];
    const offers = names.map((name) => ({ label: name, text: name, kind: CompletionItemKind.Reference }));
    return itemsOf(offers, cursor, typing.span);
  }
  const fits = (file: string): boolean => {
    if (term.takes === 'code file') return !picture.test(file);
    return documentExtension.test(file) && file !== cursor.file;
  };
  const folder = folderOf(typing.path);
  const canQuote = cursor.line[value.start - 1] === '=' && typing.span.end === value.end;
  const offers = filesIn(resolve(dirname(cursor.file), folder), fits, cursor).map((offer) => {
    const path = folder + offer.text;
    return { ...offer, text: canQuote && path.includes(' ') ? `"${path}"` : path };
  });
  return itemsOf(offers, cursor, typing.span);
}

/** `../a/` for `../a/b`. */
function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The files of a folder that fit, and then its folders. Nothing outside the project is listed. */
function filesIn(folder: string, fits: (file: string) => boolean, { site }: Cursor): Offer[] {
  const files: Offer[] = [];
  const folders: Offer[] = [];
  for (const name of new ProjectFiles(site.project.projectRoot).list(folder)) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const file = join(folder, name);
    if (!isFile(file)) folders.push({ label: `${name}/`, text: `${name}/`, kind: CompletionItemKind.Folder });
    else if (fits(file)) files.push({ label: name, text: name, kind: CompletionItemKind.File });
  }
  return [...files, ...folders];
}

/** Files as addresses. A path with a leading slash starts from `public`. */
function addressesFor(path: string, fits: (file: string) => boolean, cursor: Cursor): Offer[] {
  const start = path.startsWith('/') ? cursor.site.project.publicDir : dirname(cursor.file);
  if (!start) return [];
  const folder = folderOf(path);
  const offers = filesIn(join(start, decode(folder)), fits, cursor);
  return offers.map((offer) => ({ ...offer, text: folder + escapeAddress(offer.text) }));
}

function picturesFor({ path, isAfterHash }: Typing, cursor: Cursor): Offer[] {
  return isAfterHash ? [] : addressesFor(path, (file) => picture.test(file), cursor);
}

function linkTargetsFor(path: string, cursor: Cursor): Offer[] {
  const { documents, routes } = cursor.site;
  const published = new Set(documents.map(({ file }) => file));
  const files = addressesFor(path, (file) => published.has(file) || !documentExtension.test(file), cursor);
  if (!path.startsWith('/')) return files;
  const pages = [...routes.values()].filter(({ kind }) => kind !== 'not-found');
  const offers = pages.map((route) => ({
    label: route.path,
    text: escapeAddress(route.path),
    kind: CompletionItemKind.Reference,
    detail: 'document' in route ? route.document.title : undefined,
  }));
  return [...offers, ...files];
}

function anchorsFor(path: string, { site, file, document: from }: Cursor): Offer[] {
  const { document, isPresentation } = new Destinations(site).of(path, file, from) ?? {};
  if (!document) return [];
  const titles = new Map<string, string | undefined>();
  if (!isPresentation) {
    titles.set(document.heading.id, document.title);
    for (const { id = '', heading } of document.landmarks) titles.set(id, heading?.text);
  }
  for (const { id, anchor, title } of document.slides)
    if (isPresentation || id === anchor) titles.set(id, titles.get(id) ?? title);
  const linkable = [...titles].filter(([id]) => idOfAnchor(id, document, site));
  return linkable.map(([id, detail]) => ({
    label: id,
    text: escapeAddress(id),
    kind: CompletionItemKind.Reference,
    detail,
  }));
}
