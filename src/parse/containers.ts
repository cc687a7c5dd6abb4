// Left to itself, the parser ends an unclosed container in silence and closes two with one line, which could make
// notes public. So each `:::` is paired with its opening line here, and both are rewritten until it can only agree.
import { indentOf, isBlankLine, marginOf, outdent, prefixOf } from '../input/lines.ts';
import { type Line, locateIn } from '../model/line.ts';
import type { Context } from './context.ts';
import { freeFromTable, moveBackFollowers, moveOutOfList } from './prettier.ts';
import { SourceText } from './source-text.ts';

/** `:::tip Title`, `::: {.notes}`. */
const opener = /^(:{3,})( *)([A-Za-z][\w-]*|\{[^{}]*\}\s*:*\s*$)(.*)$/;
const closer = /^([ \t>]*)(:{3,})[ \t]*$/;

/** The names that may mean text which is not for everyone. */
export const mayBePrivate = (name: string): boolean =>
  name !== 'note' && /note|sp[ea]{1,2}k|present|priv|secret|hid|draft|intern|comment|todo|solution/i.test(name);

/** A container that is still open. */
interface Frame {
  index: number;
  margin: string;
  colons: number;
  name: string;
  /** All that follows the colons. */
  rest: string;
  /** The longest run of colons inside, once they are rewritten. */
  inner: number;
}

export function pairContainers(source: SourceText, context: Context): SourceText {
  if (!source.text.includes(':::') && !source.text.includes('::slide')) return source;
  const { closesInnermost } = context.traits;
  const lines = [...source.lines];
  const isProse = (index: number): boolean => source.isProse(index);
  const write = (index: number, text: string): void => {
    const line = lines[index];
    if (line && line.text !== text) lines[index] = { text, location: line.location };
  };
  const frames: Frame[] = [];
  /** The closing lines that the author left out, by the index of the line that they go above. */
  const added = new Map<number, string[]>();

  const close = (end: number, isTyped: boolean): void => {
    const frame = frames.pop()!;
    if (isTyped && !closesInnermost) frame.margin = moveOutOfList(lines, frame, end);
    if (isTyped && source.layout === 'markdown') alignContent(lines, frame, end);
    const colons = ':'.repeat(Math.max(frame.colons, frame.inner + 1));
    const closing = marginOf(frame.margin) + colons;
    if (isTyped) {
      moveBackFollowers(lines, end, frame.margin, isProse);
      write(end, closing);
    } else {
      reportUnclosed(frame, lines[frame.index]!, context);
      added.set(end, [...(added.get(end) ?? []), closing]);
    }
    write(frame.index, frame.margin + colons + frame.rest);
    const parent = frames.at(-1);
    if (parent) parent.inner = Math.max(parent.inner, colons.length);
  };

  for (const index of lines.keys()) {
    if (!lines[index]!.text.includes('::')) continue;
    if (isProse(index)) freeFromTable(lines, index);
    const line = lines[index]!;
    const [, indent = '', ending] = closer.exec(line.text) ?? [];
    const parent = frames.at(-1);
    if (!isProse(index) && !(parent && isIndentedOnly(source, index))) {
      // The parser looks for the closing line even inside a fence.
      if (ending && parent) parent.inner = Math.max(parent.inner, ending.length);
    } else if (!ending) {
      const frame = readOpener(line.text, index);
      if (frame) frames.push(frame);
    } else if (parent) {
      const match = closesInnermost ? -1 : frames.findLastIndex((frame) => frame.colons === ending.length);
      while (match >= 0 && frames.length > match + 1) close(index, false);
      close(index, true);
    } else {
      const fix = 'Remove it, or check the line that should open it: three colons and a name, like :::note.';
      const severity = context.severityOf('strayClosingLine');
      context.report(locateIn(line, indent.length), severity, `This ${ending} closes nothing.`, fix);
      write(index, '');
    }
  }
  while (frames.length) close(lines.length, false);
  const above = (index: number): Line[] =>
    (added.get(index) ?? []).map((text) => ({ text, location: (lines[index] ?? lines.at(-1)!).location }));
  const closed = added.size
    ? [...lines.flatMap((line, index) => [...above(index), line]), ...above(lines.length)]
    : lines;
  return new SourceText(closed, source.layout);
}

/** Whether a line is code by its indentation alone. Inside a container, authors indent to show what belongs to it. */
function isIndentedOnly(source: SourceText, index: number): boolean {
  const offset = source.startOf(index) + indentOf(source.lines[index]!.text);
  const { fences, raw } = source.survey;
  return ![...fences, ...raw].some(({ start, end }) => start <= offset && offset < end);
}

function readOpener(text: string, index: number): Frame | undefined {
  const margin = prefixOf(text);
  const [, colons, space, head, tail = ''] = opener.exec(text.slice(margin.length)) ?? [];
  if (!colons || !head) return undefined;
  // A container that has only attributes, like `::: {.notes}`, is named by its first class.
  const isUnnamed = head.startsWith('{');
  const name = isUnnamed ? (/[{\s]\.([A-Za-z][\w-]*)/.exec(head)?.[1] ?? 'div') : head;
  const written = isUnnamed ? head.replace(/[\s:]+$/, '') : withLabel(tail, Boolean(space));
  // A space at the end tells that there was one before the name.
  const rest = name + written + (space || isUnnamed ? ' ' : '');
  return { index, margin, colons: colons.length, name, rest, inner: 0 };
}

/** `:::tip Title` means `:::tip[Title]`. */
function withLabel(tail: string, spaced: boolean): string {
  const typed = tail.trim().replace(/^\\\[/, '[');
  const title = spaced ? typed.replace(/\s*(\{(open|no-title)\}|:{3,})$/, '') : typed;
  if (!title || /^(\[.*\])?(\{.*\})?$/.test(title)) return title;
  const isBalanced = title.split('[').length === title.split(']').length;
  return `[${isBalanced ? title : title.replace(/[[\]]/g, '\\$&')}]`;
}

/** Moves indented containers and their content to the margin of the container around them, lest they be code. */
function alignContent(lines: Line[], { index, margin }: Frame, end: number): void {
  const first = lines.slice(index + 1, end).find((line) => !isBlankLine(line));
  const excess = first && !margin.includes('>') ? indentOf(first.text) - margin.length : 0;
  if (excess < 4 || !first?.text.trimStart().startsWith(':::')) return;
  for (let each = index + 1; each < end; each++) lines[each] = outdent(lines[each]!, excess);
}

function reportUnclosed({ colons, margin, name }: Frame, line: Line, context: Context): void {
  const marks = ':'.repeat(colons);
  context.report(
    locateIn(line, margin.length),
    mayBePrivate(name) ? 'error' : context.severityOf('brokenContainer'),
    `${marks}${name} is never closed.`,
    `End it with ${marks} on a line of its own.`,
  );
}
