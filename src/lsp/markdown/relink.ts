// The edits that keep each link of a site at its target when ids change.
import type { TextEdit } from 'vscode-languageserver/node';
import { readLines } from '../../input/load.ts';
import { idOfAnchor, withId } from '../../site/anchors.ts';
import type { Document, Site } from '../../site/model.ts';
import { decode, documentExtension, splitUrl } from '../../site/urls.ts';
import { Destinations } from './destinations.ts';
import { escapeAddress, linksIn, type WrittenLink } from './links.ts';
import { bodyOf, rangeOf } from './source.ts';

/** What an edit does to one document. */
export interface Change {
  after: Document;
  /** The new id for each old one. */
  moved: Map<string, string>;
}

export interface Relinking {
  /** By file. */
  edits: Map<string, TextEdit[]>;
  /** The links of included files that would need another anchor for each document that includes them. */
  conflicts: { file: string; line: number; url: string }[];
}

/** `changes` are by the file of the document. */
export function relink(site: Site, changes: Map<string, Change>): Relinking {
  const destinations = new Destinations(site);

  /** The anchor that a link needs afterwards, as part of one document. A link that leads nowhere needs none. */
  const anchorFor = (link: WrittenLink, file: string, reader: Document): string | undefined => {
    const holder = holderOf(link, file, reader);
    const { document, anchor = '' } = (holder && destinations.of(link.url, holder, reader)) || {};
    const id = document && idOfAnchor(anchor, document, site);
    if (!document || !id) return undefined;
    const change = changes.get(document.file);
    if (!change) return anchor;
    const newId = change.moved.get(id) ?? id;
    return idOfAnchor(anchor, change.after, site) === newId ? anchor : withId(anchor, newId);
  };

  const relinking: Relinking = { edits: new Map(), conflicts: [] };
  for (const [file, readers] of readersByFile(site)) {
    // Most files have no anchor, and need no parse.
    if (!readers[0] || !readLines(file).some((line) => /#[^\s#]/.test(line))) continue;
    const source = bodyOf(file, readers[0]);
    const edits: TextEdit[] = [];
    for (const link of linksIn(source)) {
      const { hash } = splitUrl(link.url);
      if (!hash) continue;
      const wanted = new Set(readers.flatMap((reader) => anchorFor(link, file, reader) ?? []));
      if (wanted.size > 1) relinking.conflicts.push({ file, line: source.locate(link.start).line, url: link.url });
      const [anchor] = wanted;
      if (anchor === undefined || anchor === decode(hash.slice(1))) continue;
      const start = link.start + source.at(link).indexOf('#') + 1;
      edits.push({ range: rangeOf(source, { start, end: link.end }), newText: spell(anchor, hash) });
    }
    if (edits.length) relinking.edits.set(file, edits);
  }
  return relinking;
}

/** The documents that read each Markdown file of the site, itself included. */
function readersByFile({ documents }: Site): Map<string, Document[]> {
  const readers = new Map<string, Document[]>();
  for (const document of documents) {
    for (const file of document.filesRead.filter((each) => documentExtension.test(each))) {
      const known = readers.get(file) ?? [];
      known.push(document);
      readers.set(file, known);
    }
  }
  return readers;
}

/**
 * The file that a link's path starts from, if the document has that link at all. It may include only a region of the
 * file, or show it as code.
 */
function holderOf(link: WrittenLink, file: string, reader: Document): string | undefined {
  if (file === reader.file) return file;
  const uses = reader.references.filter(({ url }) => decode(url) === decode(link.url));
  if (uses.some(({ location }) => location.file === file)) return file;
  // A definition may be used in another file.
  if (link.label && uses[0]) return uses[0].location.file;
  // The compiler has dropped it, as on a hidden slide. With a path, it means the same in every document.
  const isCode = reader.otherSnippets.some(({ lines }) => lines[0]?.file === file);
  return isCode || link.url.startsWith('#') ? undefined : file;
}

/** An anchor is percent-encoded if the one before it was. */
function spell(anchor: string, before: string): string {
  const escaped = escapeAddress(anchor);
  if (decode(before) === before) return escaped;
  return escaped.toWellFormed().replace(/\P{ASCII}+/gu, encodeURIComponent);
}
