import type { Line } from '../source/lines.ts';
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
// Prettier takes a closing line for the rest of the list item, quote or table above it, and writes it as such.
const closer = /^([ \t>]*)(?:(:{3,})|\| *(:{3,})(?: *\|)+)[ \t]*$/;

/**
 * Pairs each `:::` with its opening line and rewrites both so that the parser pairs them alike. Left to itself, it
 * ends an unclosed container in silence and closes two with one line, which could make notes public.
 */
export function pairContainers(context: Context): void {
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
  for (const [index, line] of context.lines.entries()) {
    const before = drift;
    drift = undefined;
    if (line.role === 'text' && /^\s*([-*+]|\d+[.)])\s/.test(line.text)) inList = true;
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
      const colons = (end[2] ?? end[3]!).length;
      const match = frames.findLastIndex((frame) => frame.colons === colons);
      while (match >= 0 && frames.length > match + 1) close(undefined);
      if (frames.length) {
        const { margin } = close(line);
        if (end[1] !== margin && !/[^>\s]/.test(margin)) drift = { from: end[1]!, to: margin };
      } else if (end[2]) {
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
