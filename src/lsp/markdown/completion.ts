import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver/node';
import { indentOf, marginOf } from '../../input/lines.ts';
import type { DirectiveTerm, Term } from '../../model/term.ts';
import { unclosedContainers } from '../../parse/containers.ts';
import type { StartFeature } from '../feature.ts';
import { completeAddress, completeFileValue } from './complete-paths.ts';
import { type Cursor, cursorAt, rangeInLine } from './cursor.ts';
import type { Spot } from './spot.ts';

/** Offers Lectern's names, and files and anchors. */
export const markdownCompletion: StartFeature = ({ client }) => {
  const hasSnippets = client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
  return {
    triggers: [':', '{', '=', '(', '/', '#'],
    complete(at, position) {
      const cursor = cursorAt(at, position);
      if (!cursor) return undefined;
      const items = cursor.spot ? completeSpot(cursor, cursor.spot, hasSnippets) : completeAddress(cursor);
      // Editors would sort by name. Related names stay together, and anchors in the order of the text.
      return items.map((item, index) => ({ ...item, sortText: String(index).padStart(5, '0') }));
    },
  };
};

const kinds = {
  directive: CompletionItemKind.Keyword,
  language: CompletionItemKind.Keyword,
  option: CompletionItemKind.Property,
  key: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
};

/** What is put in for a name: as plain text, and as a snippet if that gives more. */
interface Insertion {
  plain: string;
  snippet?: string;
}

function completeSpot(cursor: Cursor, spot: Spot, hasSnippets: boolean): CompletionItem[] {
  const range = rangeInLine(cursor.position.line, spot);
  const itemOf = (label: string, { plain, snippet }: Insertion, detail?: string): CompletionItem => {
    const item = { label, kind: kinds[spot.kind], detail };
    if (!snippet || !hasSnippets) return { ...item, textEdit: { range, newText: plain } };
    return { ...item, textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet };
  };
  if (spot.kind === 'value') {
    const { values } = spot.term;
    return values ? values.map((value) => itemOf(value, { plain: value })) : completeFileValue(cursor, spot);
  }
  if (spot.kind === 'directive') {
    const write = directiveWriter(cursor, spot);
    if (!write) return [];
    return Object.entries(spot.terms).map(([name, term]) => itemOf(name, write(name, term), term.description));
  }
  const rest = cursor.line.slice(spot.end);
  const write = (name: string, term: Term): Insertion => {
    if (spot.kind === 'key' && !rest.trimStart().startsWith(':')) return { plain: `${name}: ` };
    return spot.kind === 'option' && !rest.startsWith('=') ? optionOf(name, term) : { plain: name };
  };
  return Object.entries(spot.terms).map(([name, term]) => itemOf(name, write(name, term), term.description));
}

function optionOf(name: string, { takes, values }: Term): Insertion {
  if (!takes && !values) return { plain: name };
  if (takes === 'text') return { plain: `${name}=`, snippet: `${name}="$1"` };
  if (takes === 'lines') return { plain: `${name}=`, snippet: `${name}={$1}` };
  return { plain: `${name}=` };
}

/** There is none if the colons close a container, since Enter would then put in a name that nobody wants. */
function directiveWriter(
  { source, line, position }: Cursor,
  { start, end, colons }: Spot & { kind: 'directive' },
): ((name: string, term: DirectiveTerm) => Insertion) | undefined {
  const isLeaf = colons.length === 2;
  const unclosed = isLeaf ? 0 : unclosedContainers(source, position.line);
  if (start === end && unclosed > 0) return undefined;
  if (line.slice(end).trim()) return (name) => ({ plain: name });
  if (isLeaf) return (name, term) => ({ plain: name, snippet: leafOf(name, term) });

  // An editor repeats the indentation by itself, but not the marks of a quote or the width of a bullet.
  const margin = marginOf(line).slice(indentOf(line));
  const isClosed = unclosed < 0;
  const body = isClosed ? '' : `\n${margin}$0\n${margin}${colons}`;
  return (name, { needsLabel }) => ({ plain: name, snippet: name + (needsLabel ? '[${1:Label}]' : '') + body });
}

function leafOf(name: string, { attributes = {} }: DirectiveTerm): string {
  const [first, second] = Object.keys(attributes);
  if (!first) return name;
  return second ? `${name}{$1}` : `${name}{${first}=$1}`;
}
