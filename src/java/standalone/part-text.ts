import type { Part } from '../program/parts.ts';
import { isCode } from '../program/scope.ts';
import { endOf, type Token } from '../program/tokens.ts';

/** The text to write in place of some tokens. */
export type Edits = Map<Token, string>;

/** Matches a comment that speaks to Lectern, on a line of its own: `// #region name`, `// ^? String`. */
const markerLine = /^[ \t]*\/\/[ \t]*(?:(?:#?(?:end)?region|ANCHOR(?:_END)?)\b|\^\?).*\n/gm;
const spacesAndComment = /^[ \t]*(?:\/\/.*)?/;
const leadingNewline = /^\n/;
const leadingNewlines = /^\n+/;
const startOfFilledLine = /^(?=.)/gm;

/** A part with the comments above it and at the end of its last line. `prefix` goes before its modifiers. */
export function textOf(part: Part, edits: Edits, prefix = ''): string {
  const { code } = part.snippet;
  let offset = part.start;
  // A comment on the line of the part before belongs to that part.
  if (offset !== 0) offset += trailingComment(code, offset).length;

  let text = '';
  for (const [index, token] of part.tokens.entries()) {
    const written = edits.get(token) ?? token.text;
    text += code.slice(offset, token.start);
    if (index === 0) text += prefix;
    text += written;
    offset = endOf(token);
    const isDroppedModifier = written === '' && part.modifiers.includes(token);
    if (isDroppedModifier && code[offset] === ' ') offset++;
  }
  text += trailingComment(code, part.end);
  text = text.replace(markerLine, '').trimEnd();

  const keepsBlankLines = isCode(part) || part.kind === 'variable';
  return text.replace(keepsBlankLines ? leadingNewline : leadingNewlines, '');
}

/** The comments of a snippet that no part holds, because they stand on the lines after the last one. */
export function closingComments(code: string, parts: Part[]): string {
  const last = parts.at(-1);
  const offset = last ? last.end + trailingComment(code, last.end).length : 0;
  const rest = code.slice(offset).replace(/^\s*;/, '');
  return `${rest}\n`.replace(markerLine, '').trim();
}

/** The spaces at an offset, and the line comment after them if there is one. */
function trailingComment(code: string, offset: number): string {
  return spacesAndComment.exec(code.slice(offset))?.[0] ?? '';
}

/** Moves text one level in, and drops the empty lines at its start. */
export function indent(text: string): string {
  return text.replace(leadingNewlines, '').replace(startOfFilledLine, '    ');
}
