import type { LineRange } from '../model/parsed.ts';

/** Reads line numbers such as `1,3-4` or `7-`. The words for all lines or none give no range. */
export function parseRanges(text: string): LineRange[] | undefined {
  const ranges: LineRange[] = [];
  for (const part of text.replace(/\s*[-–]\s*/g, '-').split(/[\s,]+/)) {
    if (/^(all|none|hide|\*|)$/i.test(part)) continue;
    const match = /^(\d{1,9})(-(\d{1,9})?)?$/.exec(part);
    if (!match) return undefined;
    ranges.push([Number(match[1]), match[2] ? Number(match[3] ?? Infinity) : Number(match[1])]);
  }
  return ranges;
}

/** Reads `1,3` as marked lines and `1|2-3|all` as steps. `first` is the number that means the first line. */
export function parseLineSteps(text: string, first = 1): { marked?: LineRange[]; steps?: LineRange[][] } {
  const counted = (line: number): number => Math.max(1, line - first + 1);
  const groups = text.split('|').map((group) => {
    const ranges = parseRanges(group)?.filter(([, to]) => to > 0) ?? [];
    return ranges.map(([from, to]): LineRange => [counted(from), counted(to)]);
  });
  if (!groups.some((group) => group.length)) return {};
  return groups.length > 1 ? { steps: groups } : { marked: groups[0] };
}
