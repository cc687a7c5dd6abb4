import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver/node';
import { readLines } from '../../input/load.ts';
import type { Location } from '../../problems/problem.ts';
import type { StartFeature } from '../feature.ts';
import type { SiteFile } from '../workspace.ts';

/** Lists an article's sections, nested, or a deck's slides. */
export const outline: StartFeature = ({ connection, workspace, client }) => {
  const canNest = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const at = await workspace.find(uri);
    if (!at) return [];
    const lines = readLines(at.file);
    const symbols = nest(entriesOf(at), lines, lines.length);
    return canNest ? symbols : flatten(symbols, uri);
  });
  return { capabilities: { documentSymbolProvider: true } };
};

interface Entry {
  name: string;
  detail?: string;
  rank: number;
  location: Location;
}

/** Those in the file itself, one for a line at most, in the order of their lines. */
function entriesOf({ document, file }: SiteFile): Entry[] {
  const slides = document.slides.map(({ title, location }, index) => {
    const number = `Slide ${index + 1}`;
    return { name: title || number, detail: title ? number : undefined, rank: 1, location };
  });
  const sections = document.landmarks.flatMap(({ heading, location }) =>
    heading?.text ? [{ name: heading.text, rank: heading.rank, location }] : [],
  );
  const all: Entry[] = document.kind === 'deck' && slides.length ? slides : sections;
  const own = all.filter(({ location }) => location.file === file);
  const byLine = new Map(own.toReversed().map((entry) => [entry.location.line, entry]));
  return [...byLine.values()].sort((a, b) => a.location.line - b.location.line);
}

/** Each entry reaches to the next one of its rank or above, and the last one to `lastLine`. */
function nest(entries: Entry[], lines: string[], lastLine: number): DocumentSymbol[] {
  const groups: { top: Entry; inner: Entry[] }[] = [];
  for (const entry of entries) {
    const group = groups.at(-1);
    if (group && entry.rank > group.top.rank) group.inner.push(entry);
    else groups.push({ top: entry, inner: [] });
  }
  const endOf = (line: number) => ({ line: line - 1, character: lines[line - 1]?.length ?? 0 });
  return groups.map(({ top: { name, detail, location }, inner }, index) => {
    const next = groups[index + 1];
    const endLine = Math.max(location.line, next ? next.top.location.line - 1 : lastLine);
    const start = { line: location.line - 1, character: 0 };
    return {
      name,
      detail,
      kind: SymbolKind.String,
      range: { start, end: endOf(endLine) },
      selectionRange: { start, end: endOf(location.line) },
      children: nest(inner, lines, endLine),
    };
  });
}

function flatten(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}
