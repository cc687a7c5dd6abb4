// `::include{file=./part.md#region}` puts the text of another file in its place, before anything is parsed.
import { splitHead } from '../input/head.ts';
import { isBlankLine, prefixOf, trimBlankLines } from '../input/lines.ts';
import { regionLines, regionNames } from '../input/regions.ts';
import type { Line } from '../model/line.ts';
import type { DirectiveTerm } from '../model/term.ts';
import type { Location } from '../problems/problem.ts';
import type { Context } from './context.ts';
import { FileTarget, type Regions } from './file-target.ts';
import { type Edit, SourceText } from './source-text.ts';
import { isWithin, type Span } from './survey.ts';
import type { Expand, Expander } from './syntax.ts';

/** Matches a whole `::include{file=PATH}`, and captures the path: in double quotes, in single quotes or bare. */
const wellFormed = /^::include\{\s*file=(?:"([^"]+)"|'([^']+)'|([^\s"'{}]+))\s*\}\s*$/;
const markdownFile = /\.(mdx?|markdown)$/i;

export const includeTerm: DirectiveTerm = {
  description: 'Puts the text of another Markdown or MDX file here.',
  isLeaf: true,
  attributes: {
    file: { description: 'The file to include. Add `#region` or `#L2-L9` for a part of it.', takes: 'Markdown file' },
  },
};

export const includes: Expander = (source, context, expand) =>
  source.find(/::include(?![\w-]).*$/gm).flatMap((span): Edit[] => {
    const before = source.before(span.start);
    if (prefixOf(before) !== before) return [];
    const lines = includedLines(source.at(span), source.locate(span.start), context, expand);
    return [{ start: span.start, end: span.end, text: asBlocks(lines, span, source) }];
  });

/** The lines that one `::include` stands for. If there are none, the reason has been reported. */
function includedLines(typed: string, at: Location, context: Context, expand: Expand): Line[] {
  const [, ...spellings] = wellFormed.exec(typed) ?? [];
  const written = spellings.find(Boolean);
  if (!written) {
    const fix = 'Write it like ::include{file=./part.md}, alone on its line. Put a path with spaces in quotes.';
    context.report(at, 'error', 'This ::include line cannot be read.', fix);
    return [];
  }
  // Prettier puts a backslash before an underscore or a star.
  const target = new FileTarget(written.replace(/\\([_*])/g, '$1'), at, context);
  if (!markdownFile.test(target.path)) {
    const fix = `To show it as code, use an empty code block with file=${target.path}.`;
    context.report(at, 'error', `::include takes a Markdown or MDX file, and "${target.path}" is neither.`, fix);
    return [];
  }
  if (!context.files.read(target.file)) {
    target.reportUnread();
    return [];
  }
  const read = (all: Line[]): Line[] => {
    if (target.part) return expand(target.choose(all, markdownRegions));
    const { settings, body } = splitHead(all);
    context.problems.push(...settings.problems);
    return expand(body);
  };
  return context.importer.include(target.path, at, read, target.file);
}

export const markdownRegions: Regions = {
  namesIn: (lines) => regionNames(commentsOf(lines)),
  linesOf: (lines, name) => regionLines(commentsOf(lines), name)?.map(({ line }) => line),
  comment: (mark) => `<!-- ${mark} -->`,
};

/** Each line with its text if it is a comment. A heading such as `# Region` marks no region, nor does a line of code. */
function commentsOf(lines: Line[]): { line: Line; text: string }[] {
  const source = new SourceText(lines);
  const { fences } = source.survey;
  return lines.map((line, index) => {
    const isCode = isWithin(source.startOf(index), fences);
    const isComment = !isCode && /^\s*(<!--|\{\/\*)/.test(line.text);
    return { line, text: isComment ? line.text.replace(/[{}]/g, '') : '' };
  });
}

/** Lines that take the place of a span. If that has its lines to itself, they must not run into a paragraph beside it. */
export function asBlocks(lines: Line[], span: Span, source: SourceText): Line[] {
  const text = trimBlankLines(lines);
  if (!source.isAlone(span)) return text;
  const blank = { text: '', location: source.locate(span.start) };
  const followsText = !source.before(span.start).trim() && !isBlankLine(source.lines[source.indexAt(span.start) - 1]);
  const precedesText = !isBlankLine(source.lines[source.indexAt(span.end) + 1]);
  return [...(followsText ? [blank] : []), ...text, ...(precedesText ? [blank] : [])];
}
