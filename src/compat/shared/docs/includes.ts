// Including a file, or a part of it, as VitePress and mdBook do: in the text and inside fences.
import { slug } from 'github-slugger';
import { splitHead } from '../../../input/head.ts';
import { regionLines, regionMarker } from '../../../input/regions.ts';
import type { Line } from '../../../model/line.ts';
import type { Fence } from '../../../model/parsed.ts';
import type { Context } from '../../../parse/context.ts';
import { type Edit, SourceText } from '../../../parse/source-text.ts';
import type { Span } from '../../../parse/survey.ts';
import type { Location } from '../../../problems/problem.ts';
import { pickRegion } from '../syntax/imported-code.ts';
import { plainText } from '../syntax/inline.ts';
import type { Expand } from '../../../parse/syntax.ts';

export interface Include {
  /** As the author wrote it. */
  written: string;
  path: string;
  region?: string;
  from?: number;
  to?: number;
}

export type ReadInclude = (text: string) => Include | undefined;

export const lineNumber = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);

/** The edits for those spans that are includes. */
export function includeAt(
  spans: Span[],
  read: ReadInclude,
  source: SourceText,
  context: Context,
  expand: Expand,
): Edit[] {
  return spans.flatMap(({ start, end }) => {
    const include = read(source.at({ start, end }));
    if (include?.written.length !== end - start) return [];
    const at = source.locate(start);
    const isWhole = !include.region && !include.from && !include.to;
    const text = context.importer.include(include.path, at, (all) =>
      expand(choose(isWhole ? splitHead(all).body : all, include, at, context)),
    );
    return { start, end, text };
  });
}

/** Replaces the includes in a fence. If it may only be an `example` of the syntax, a missing file leaves it as it is. */
export function includeInFence(fence: Fence, read: ReadInclude, example: boolean, context: Context): void {
  fence.lines = fence.lines.flatMap((line) => {
    const include = read(line.text);
    if (!include) return line;
    if (example && !context.files.exists(context.importer.resolve(include.path, line.location))) return line;
    const all = context.importer.load(include.path, line.location);
    if (!all) return { ...line, text: `// Not found: ${include.path}` };
    const [before = '', after = ''] = line.text.split(include.written);
    return choose(all, include, line.location, context).map((each, index, { length }) => ({
      ...each,
      text: (index ? '' : before) + each.text + (index === length - 1 ? after : ''),
    }));
  });
}

function choose(all: Line[], { region, from = 1, to }: Include, at: Location, context: Context): Line[] {
  let lines = all;
  if (region) lines = regionLines(all, region) ?? sectionOf(all, region) ?? pickRegion(all, region, at, context) ?? [];
  if (lines.length && from > lines.length)
    context.report(at, 'check', `The include starts at line ${from} of ${lines.length}.`, 'Fix the range.');
  const isAnchor = ({ text }: Line): boolean => text.includes('ANCHOR') && Boolean(regionMarker(text));
  return lines.slice(Math.max(0, from - 1), to).filter((line) => !isAnchor(line));
}

/** The lines under the heading with that id. */
function sectionOf(lines: Line[], id: string): Line[] | undefined {
  const source = new SourceText(lines);
  const headings = source.find(/^(#{1,6}) (.*)$/gm).map(({ start, groups: [, marks = '', title = ''] }) => ({
    index: source.indexAt(start),
    depth: marks.length,
    id: /\{#([^{}]+)\}/.exec(title)?.[1] ?? slug(plainText(title)),
  }));
  const first = headings.find((heading) => heading.id === id);
  const next = first && headings.find(({ index, depth }) => index > first.index && depth <= first.depth);
  return first && lines.slice(first.index + 1, next?.index);
}
