// Finds what a rename replaces: the text of a heading, or an id that the author wrote.
import type { Position } from 'vscode-languageserver/node';
import type { Span } from '../../parse/survey.ts';
import { lineAt, locationOf } from '../positions.ts';
import type { SiteFile } from '../workspace.ts';
import { spanOfGroup, touches } from './source.ts';

/** The span is in columns of the cursor's line. */
export interface RenamedName extends Span {
  text: string;
  isId: boolean;
}

/** Matches the id in `{#id}`, `{.wide #id}` and `{id=name}` at the end of a line. MDX may escape the braces. */
const writtenId = /\s*\\?\{(?:[^{}]*[\s:*])?(?:#|id=["']?)([^\s{}"'\\]+)[^{}]*\}[\s#]*$/d;
const htmlHeading = /^\s*<h[1-6]\b[^>]*>\s*(.*?)\s*<\/h[1-6]>/di;
/** Matches `## Text`, `## Text ##`, and the `Text` of a heading that is underlined. */
const markdownHeading = /^\s*(?:#{1,6}(?:\s+|$))?(.*?)(?:\s+#+)?\s*$/d;

export function nameAt({ file, document }: SiteFile, position: Position): RenamedName | undefined {
  const line = lineAt(locationOf(file, position));
  const here = document.landmarks.filter(
    ({ location }) => location.file === file && location.line === position.line + 1,
  );
  const landmark = here.find(({ heading }) => heading) ?? here[0];
  if (!landmark) return undefined;
  const named = (span: Span, isId: boolean): RenamedName => ({ ...span, text: line.slice(span.start, span.end), isId });

  const idMatch = writtenId.exec(line);
  const id = spanOfGroup(idMatch, 1);
  if (id && (!landmark.heading || touches({ start: id.start - 1, end: id.end }, position.character)))
    return named(id, true);
  if (!landmark.heading) return undefined;

  const start = landmark.location.column - 1;
  const padded = ' '.repeat(start) + line.slice(start, idMatch?.index);
  const text = spanOfGroup(htmlHeading.exec(padded) ?? markdownHeading.exec(padded), 1);
  return text && named(text, false);
}
