// Left to itself, the parser ends an unclosed container in silence and closes two with one line, which could make
// notes public. So each `:::` is paired with its opening line here, and both are rewritten until it can only agree.
import { indentOf, isBlankLine, marginOf, outdent, prefixOf } from '../input/lines.ts';
import { type Line, locateIn } from '../model/line.ts';
import type { Context } from './context.ts';
import { freeFromTable, moveBackFollowers, moveOutOfList } from './prettier.ts';
import { SourceText } from './source-text.ts';
import { isWithin } from './survey.ts';

/** `:::tip Title`, `::: {.notes}`. */
const opener = /^(:{3,})( *)([A-Za-z][\w-]*|\{[^{}]*\}\s*:*\s*$)(.*)$/;
const closer = /^([ \t>]*)(:{3,})[ \t]*$/;

/** The names that may mean text which is not for everyone. */
export const mayBePrivate = (name: string): boolean =>
  name !== 'note' && /note|sp[ea]{1,2}k|present|priv|secret|hid|draft|intern|comment|todo|solution/i.test(name);

/** A container that is still open. */
interface Frame {
  /** The opening line, as typed, and its index. */
  line: Line;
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
  return new Pairing(source, context).run();
}

/** How many more containers a text opens than it closes, without the line at one index. */
export function unclosedContainers(source: SourceText, skipped: number): number {
  let count = 0;
  for (const [index, line] of source.lines.entries()) {
    if (index === skipped || !line.text.includes(':::') || !source.isProse(index)) continue;
    if (closer.test(line.text)) count--;
    else if (readOpener(line, index)) count++;
  }
  return count;
}

/** One pass over the lines of a passage. */
class Pairing {
  private readonly source: SourceText;
  private readonly context: Context;
  private readonly lines: Line[];
  /** The open containers, the innermost last. */
  private readonly frames: Frame[] = [];
  /** The closing lines that the author left out, by the index of the line that they go above. */
  private readonly added = new Map<number, string[]>();

  constructor(source: SourceText, context: Context) {
    this.source = source;
    this.context = context;
    this.lines = [...source.lines];
  }

  run(): SourceText {
    for (const [index, line] of this.lines.entries()) {
      if (!line.text.includes('::')) continue;
      if (this.source.isProse(index)) freeFromTable(this.lines, index);
      this.read(index);
    }
    this.closeUntyped(0, this.lines.length);
    return new SourceText(this.withAddedLines(), this.source.layout);
  }

  private read(index: number): void {
    const line = this.lines[index];
    if (!line) return;
    const [, indent = '', colons] = closer.exec(line.text) ?? [];
    const isInContainer = this.frames.length > 0;
    const counts = this.source.isProse(index) || (isInContainer && isIndentedOnly(this.source, index));
    if (!counts) {
      // The parser looks for the closing line even inside a fence.
      if (colons) this.noteInner(colons);
    } else if (!colons) {
      const frame = readOpener(line, index);
      if (frame) this.frames.push(frame);
    } else if (isInContainer) {
      this.closeTyped(colons, index);
    } else {
      const fix = 'Remove it, or check the line that should open it: three colons and a name, like :::note.';
      const severity = this.context.severityOf('strayClosingLine');
      this.context.report(locateIn(line, indent.length), severity, `This ${colons} has no open block to close.`, fix);
      this.write(index, '');
    }
  }

  /** Closes the container that has as many colons as the line at `end`, or else the innermost. */
  private closeTyped(typed: string, end: number): void {
    const { closesInnermost } = this.context.traits;
    if (!closesInnermost) {
      const match = this.frames.findLastIndex((frame) => frame.colons === typed.length);
      if (match >= 0) this.closeUntyped(match + 1, end);
    }
    const frame = this.frames.pop();
    if (!frame) return;
    if (!closesInnermost) frame.margin = moveOutOfList(this.lines, frame, end);
    if (this.source.layout === 'markdown') alignContent(this.lines, frame, end);
    moveBackFollowers(this.lines, end, frame.margin, (index) => this.source.isProse(index));
    this.write(end, closingLine(frame));
    this.rewriteOpener(frame);
  }

  /** Reports and closes containers, above the line at `end`, until only `depth` are open. */
  private closeUntyped(depth: number, end: number): void {
    while (this.frames.length > depth) {
      const frame = this.frames.pop();
      if (!frame) return;
      reportUnclosed(frame, this.context);
      const earlier = this.added.get(end) ?? [];
      this.added.set(end, [...earlier, closingLine(frame)]);
      this.rewriteOpener(frame);
    }
  }

  private rewriteOpener(frame: Frame): void {
    const colons = colonsOf(frame);
    this.write(frame.index, frame.margin + colons + frame.rest);
    this.noteInner(colons);
  }

  /** Tells the innermost open container of a run of colons inside it. */
  private noteInner(colons: string): void {
    const parent = this.frames.at(-1);
    if (parent) parent.inner = Math.max(parent.inner, colons.length);
  }

  private write(index: number, text: string): void {
    const line = this.lines[index];
    if (line && line.text !== text) this.lines[index] = { text, location: line.location };
  }

  private withAddedLines(): Line[] {
    const last = this.lines.at(-1);
    if (!this.added.size || !last) return this.lines;
    const above = (index: number, { location }: Line): Line[] => {
      const texts = this.added.get(index) ?? [];
      return texts.map((text) => ({ text, location }));
    };
    const lines = this.lines.flatMap((line, index) => [...above(index, line), line]);
    return [...lines, ...above(this.lines.length, last)];
  }
}

/** More colons than anything inside the container has, so that only its own closing line can end it. */
function colonsOf(frame: Frame): string {
  return ':'.repeat(Math.max(frame.colons, frame.inner + 1));
}

function closingLine(frame: Frame): string {
  return marginOf(frame.margin) + colonsOf(frame);
}

/** Whether a line is code by its indentation alone. Inside a container, authors indent to show what belongs to it. */
function isIndentedOnly(source: SourceText, index: number): boolean {
  const offset = source.startOf(index) + indentOf(source.lines[index]!.text);
  const { fences, raw } = source.survey;
  return !isWithin(offset, [...fences, ...raw]);
}

function readOpener(line: Line, index: number): Frame | undefined {
  const { text } = line;
  const margin = prefixOf(text);
  const [, colons, space, head, tail = ''] = opener.exec(text.slice(margin.length)) ?? [];
  if (!colons || !head) return undefined;
  // A container that has only attributes, like `::: {.notes}`, is named by its first class.
  const isUnnamed = head.startsWith('{');
  const name = isUnnamed ? (/[{\s]\.([A-Za-z][\w-]*)/.exec(head)?.[1] ?? 'div') : head;
  const written = isUnnamed ? head.replace(/[\s:]+$/, '') : withLabel(tail, Boolean(space));
  // A space at the end tells that there was one before the name.
  const rest = name + written + (space || isUnnamed ? ' ' : '');
  return { line, index, margin, colons: colons.length, name, rest, inner: 0 };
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

function reportUnclosed({ line, colons, margin, name }: Frame, context: Context): void {
  const marks = ':'.repeat(colons);
  context.report(
    locateIn(line, margin.length),
    mayBePrivate(name) ? 'error' : context.severityOf('brokenContainer'),
    `${marks}${name} is never closed.`,
    `End it with ${marks} on a line of its own.`,
  );
}
