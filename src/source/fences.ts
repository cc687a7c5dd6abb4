import { append, type Line, linesAt } from '../input/lines.ts';
import { assignRoles, type Fence, parseFence } from './roles.ts';

export interface FenceBlock extends Fence {
  open: Line;
  code: Line[];
  /** Missing where the fence runs to the end of what holds it. */
  close?: Line;
}

/** Replaces each fence by the lines that `change` gives for it, if it gives any. */
export function mapFences(lines: Line[], change: (fence: FenceBlock) => Line[] | undefined): Line[] {
  const result: Line[] = [];
  let changed = false;
  for (let index = 0; index < lines.length; index++) {
    const open = lines[index]!;
    const fence = open.role === 'open' && parseFence(open.text);
    if (!fence) {
      result.push(open);
      continue;
    }
    const start = index;
    while (lines[index + 1]?.role === 'code') index++;
    const code = lines.slice(start + 1, index + 1);
    const close = lines[index + 1]?.role === 'close' ? lines[++index] : undefined;
    const replacement = change({ ...fence, open, code, close });
    changed ||= Boolean(replacement);
    append(result, replacement ?? lines.slice(start, index + 1));
  }
  return changed ? assignRoles(result) : lines;
}

/** A closed fence, whose marker is longer than any in its code. */
export function writeFence({ prefix, marker, info, open, code, close }: FenceBlock): Line[] {
  const character = info.includes('`') ? '~' : marker[0]!;
  const inner = code.map((line) => parseFence(line.text)?.marker ?? '').filter((each) => each.startsWith(character));
  const written = character.repeat(inner.reduce((most, each) => Math.max(most, each.length + 1), marker.length));
  const end = prefix.replace(/[^>\s]/g, ' ') + written;
  return [...linesAt(open, prefix + written + info.replaceAll('\n', ' ')), ...code, ...linesAt(close ?? open, end)];
}

export function newFence(at: Line, info: string, code: Line[]): Line[] {
  return writeFence({ prefix: '', marker: '```', info: info.trim(), open: at, code });
}

export const titleOption = (title: string): string =>
  title.includes('"') ? `title='${title.replaceAll("'", '’')}'` : `title="${title}"`;

/** The lines without the indentation that they share. */
export function dedent(lines: Line[]): Line[] {
  const indents = lines.map(({ text }) => text.search(/\S/)).filter((indent) => indent >= 0);
  const cut = indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0);
  if (!cut) return lines;
  return lines.map(({ text, role, origin }) => ({
    text: text.slice(cut),
    role,
    origin: { ...origin, shift: (origin.shift ?? 0) + cut },
  }));
}

export function trimBlankLines(lines: Line[]): Line[] {
  const filled = (line: Line): boolean => /\S/.test(line.text);
  return lines.slice(Math.max(0, lines.findIndex(filled)), lines.findLastIndex(filled) + 1);
}
