import type { Line } from '../input/lines.ts';
import type { Context } from './context.ts';

interface Frame {
  line: Line;
  number: number;
  margin: string;
  colons: number;
  rest: string;
  /** The longest run of colons inside, once they are rewritten. */
  inner: number;
}

const opener = /^((?:[ \t>]|[-*+] |\d{1,9}[.)] )*)(:{3,}) *([A-Za-z][\w-]*)(.*)$/;
const closer = /^([ \t>]*)(:{3,})[ \t]*$/;

/**
 * Pairs each `:::` with its opening line and rewrites both so that the parser pairs them alike. Left to itself, it
 * ends an unclosed container in silence and closes two with one line, which could make notes public.
 */
export function pairContainers(context: Context): void {
  const { lines } = context;
  if (!lines.some(({ text }) => text.includes('::'))) return;
  freeFromTables(lines);
  const frames: Frame[] = [];
  const close = (end: Line | undefined): Frame => {
    const frame = frames.pop()!;
    const colons = ':'.repeat(Math.max(frame.colons, frame.inner + 1));
    frame.line.text = frame.margin + colons + frame.rest;
    if (end) end.text = frame.margin.replace(/[^>\s]/g, ' ') + colons;
    else {
      const start = ':'.repeat(frame.colons);
      const message = `${start}${/^[\w-]+/.exec(frame.rest)![0]} is never closed.`;
      context.report(
        { line: frame.number, column: frame.margin.length + 1 },
        'error',
        message,
        `End it with ${start} on a line of its own.`,
      );
    }
    if (frames.length) frames.at(-1)!.inner = Math.max(frames.at(-1)!.inner, colons.length);
    return frame;
  };

  let drift: { from: string; to: string } | undefined;
  let inList = false;
  for (const [index, line] of lines.entries()) {
    const before = drift;
    drift = undefined;
    if (line.role === 'text' && /^\s*([-*+]|\d+[.)]|\[\^.*\]:)(\s|$)/.test(line.text)) inList = true;
    else if (/^\S/.test(line.text)) inList = false;
    if (line.role !== 'text' || !line.text.includes('::')) {
      // The parser looks for the closing line even inside a fence.
      const run = frames.length && closer.exec(line.text)?.[2];
      if (run) frames.at(-1)!.inner = Math.max(frames.at(-1)!.inner, run.length);
      if (/\S/.test(line.text)) drift = undrift(line, before);
      continue;
    }
    const end = closer.exec(line.text);
    const indented = /^( {4}|\t)/.test(line.text) && !inList && !frames.length && context.source.format === 'md';
    if (indented) continue;
    if (end) {
      const colons = end[2]!.length;
      const match = frames.findLastIndex((frame) => frame.colons === colons);
      while (match >= 0 && frames.length > match + 1) close(undefined);
      if (frames.length) {
        if (!context.foreign) lift(frames.at(-1)!, lines, index);
        const { margin } = close(line);
        if (end[1] !== margin && !/[^>\s]/.test(margin)) drift = { from: end[1]!, to: margin };
      } else {
        const fix = 'Remove it, or check the line that should open it: three colons and a name, like :::note.';
        context.report({ line: index + 1, column: end[1]!.length + 1 }, 'error', `This ${end[2]} closes nothing.`, fix);
        line.text = '';
      }
      continue;
    }
    drift = undrift(line, before);
    const [, margin, colons, name, rest] = opener.exec(line.text) ?? [];
    if (name)
      frames.push({
        line,
        number: index + 1,
        margin: margin!,
        colons: colons!.length,
        rest: name + withLabel(rest!),
        inner: 0,
      });
  }
  while (frames.length) close(undefined);
}

/** Prettier takes the lines right below a table for more of its rows, and writes them as such. */
function freeFromTables(lines: Line[]): void {
  let freeing = false;
  for (const [index, line] of lines.entries()) {
    const [, margin, cells] = (line.role === 'text' && /^([ \t>]*)\|(.*)\|$/.exec(line.text)) || [];
    const text =
      cells
        ?.split(/(?<!\\)\|/)
        .filter((cell) => cell.trim())
        .join('|')
        .trim() ?? '';
    const starts = /^(:{3,}( *[a-z][^|]*)?|::slide\{.*)$/i.test(text) && lines[index - 1]?.text.endsWith('|');
    freeing = cells !== undefined && (freeing || Boolean(starts));
    if (freeing) line.text = margin + text;
  }
}

/**
 * Prettier moves an opening line into the list item or quote right above it, with the lines that follow directly. The
 * rest of the container would then stand outside it, and notes would be public.
 */
function lift(frame: Frame, lines: Line[], end: number): void {
  const { margin, number } = frame;
  if (!margin || /[^>\s]/.test(margin)) return;
  const inside = lines.slice(number, end + 1).filter(({ text }) => /[^>\s]/.test(text));
  const margins = inside.map(({ text }) => /^[ \t>]*/.exec(text)![0]);
  let least = margins.reduce((a, b) => (b.length < a.length ? b : a), margin);
  // What belongs to one view, right below the last item of a list, was written below the list.
  const next = lines.slice(end + 1, end + 3).find(({ text }) => text.trim())?.text ?? '';
  const endsList = /^([-*+]|\d+[.)]) /.test(lines[number - 2]?.text ?? '') && !/^(\s|[-*+] |\d+[.)] )/.test(next);
  if (endsList && /^(speaker|article|slides)$/.test(frame.rest) && inside.length === end + 1 - number) least = '';
  if (least === margin || !margin.startsWith(least)) return;
  frame.margin = least;
  for (let index = number; index < end && lines[index]!.text.startsWith(margin); index++)
    lines[index]!.text = least + lines[index]!.text.slice(margin.length);
}

/** Lines that follow a closing line directly were moved along with it. */
function undrift<T extends { from: string; to: string }>(line: Line, drift: T | undefined): T | undefined {
  if (!drift?.from || line.role !== 'text' || !line.text.startsWith(drift.from)) return undefined;
  line.text = drift.to + line.text.slice(drift.from.length);
  return drift;
}

/** `:::tip Title` means `:::tip[Title]`. */
function withLabel(rest: string): string {
  const title = rest.trim().replace(/^\\\[/, '[');
  if (!title || /^(\[.*\])?(\{.*\})?$/.test(title)) return title;
  return `[${title.split('[').length === title.split(']').length ? title : title.replace(/[[\]]/g, '\\$&')}]`;
}
