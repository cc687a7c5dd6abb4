// Prettier knows no containers, and takes their lines for part of the table, list item or quote right above.
import { isBlankLine } from '../input/lines.ts';
import type { Line } from '../model/line.ts';

const tableRow = /^([ \t>]*)\|(.*)\|$/;
/** `:::speaker`, `:::` or `::slide{…}` as a row's only text. */
const directiveCell = /^(:{3,}( *[a-z][^|]*)?|::slide\{.*)$/i;
const listItem = /^([-*+]|\d+[.)]) /;

const marginAt = (line: Line): string => /^[ \t>]*/.exec(line.text)?.[0] ?? '';

/** If the line at `start` is a directive that was written as a table's row, frees it and the rows below it. */
export function freeFromTable(lines: Line[], start: number): void {
  if (!lines[start - 1]?.text.endsWith('|')) return;
  for (let index = start; index < lines.length; index++) {
    const { text, location } = lines[index]!;
    const [, margin = '', cells] = tableRow.exec(text) ?? [];
    const filled = cells?.split(/(?<!\\)\|/).filter((cell) => cell.trim());
    const freed = filled?.join('|').trim();
    if (freed === undefined || (index === start && !directiveCell.test(freed))) return;
    lines[index] = { text: margin + freed, location };
  }
}

/**
 * Moves a container out of the list item or quote that only its first lines stand in, and returns its new margin. The
 * rest of it would otherwise stand outside it, and notes would be public.
 */
export function moveOutOfList(
  lines: Line[],
  opener: { index: number; margin: string; name: string },
  end: number,
): string {
  const { index: start, margin, name } = opener;
  if (!margin) return margin;
  const inside = lines.slice(start + 1, end + 1).filter(({ text }) => /[^>\s]/.test(text));
  let least = inside.map(marginAt).reduce((a, b) => (b.length < a.length ? b : a), margin);
  // What belongs to one view, right below the last item of a list, was written below the list.
  const next = lines.slice(end + 1, end + 3).find((line) => !isBlankLine(line))?.text ?? '';
  const endsList = listItem.test(lines[start - 1]?.text ?? '') && !/^\s/.test(next) && !listItem.test(next);
  if (endsList && /^(speaker|article|slides)$/.test(name) && inside.length === end - start) least = '';
  if (least === margin || /[^>\s]/.test(margin) || !margin.startsWith(least)) return margin;
  for (let index = start + 1; index < end && lines[index]!.text.startsWith(margin); index++)
    lines[index] = withMargin(lines[index]!, margin, least);
  return least;
}

/** The lines right below a closing line were indented along with it, and go back to the container's margin. */
export function moveBackFollowers(
  lines: Line[],
  end: number,
  margin: string,
  isProse: (index: number) => boolean,
): void {
  const moved = marginAt(lines[end]!);
  if (!moved || moved === margin || /[^>\s]/.test(margin)) return;
  for (let index = end + 1; index < lines.length; index++) {
    const line = lines[index]!;
    if (!line.text.startsWith(moved) || !isProse(index) || /^[ \t>]*(:{3,}\s*)?$/.test(line.text)) return;
    lines[index] = withMargin(line, moved, margin);
  }
}

function withMargin({ text, location }: Line, old: string, margin: string): Line {
  const column = location.column + old.length - margin.length;
  return { text: margin + text.slice(old.length), location: { ...location, column } };
}
