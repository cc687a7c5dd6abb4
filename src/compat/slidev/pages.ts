import { holdsSettings, splitHead } from '../../input/head.ts';
import { isBlankLine } from '../../input/lines.ts';
import { checkNesting } from '../../input/nesting.ts';
import { textValue } from '../../input/values.ts';
import { noSettings, parseYaml, type Settings } from '../../input/yaml-block.ts';
import type { Line } from '../../model/line.ts';
import type { Context } from '../../parse/context.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { SourceText } from '../../parse/source-text.ts';
import type { Location } from '../../problems/problem.ts';
import { forgiveErrors } from './lenient-yaml.ts';

/** A slide as Slidev sees it: its front matter and its text. */
export interface Page extends Pick<Settings, 'data' | 'places'> {
  at: Location;
  lines: Line[];
}

/** Cuts a file's raw text into pages, with those of the files that it imports in their place. */
export function cutPages(source: SourceText, head: Settings, at: Location, context: Context): Page[] {
  learnDefinitions(source, context);
  const pages: Page[] = [];
  let page: Page = { at, data: head.data, places: head.places, lines: [] };
  let hasSettings = Object.keys(head.data).length > 0;
  const finish = (): void => {
    if (page.lines.length || hasSettings) pages.push(withYamlFence(page, context));
  };
  for (let index = 0; index < source.lines.length; index++) {
    const line = source.lines[index]!;
    if (!/^-{3,}\s*$/.test(line.text) || !source.isProse(index)) {
      page.lines.push(line);
      continue;
    }
    finish();
    const end = endOfSettings(source.lines, index);
    const { data, places, problems } = end
      ? forgiveErrors(parseYaml(source.lines.slice(index + 1, end)))
      : noSettings();
    context.problems.push(...problems);
    page = { at: line.location, data, places, lines: [] };
    hasSettings = Boolean(end);
    index = end ?? index;
  }
  finish();
  return pages.flatMap((each) => imported(each, context));
}

const isMark = (line: Line | undefined): boolean => line?.text.trimEnd() === '---';

/** The line that closes the front matter which a `---` opens, if it opens any. */
function endOfSettings(lines: Line[], start: number): number | undefined {
  if (!isMark(lines[start]) || isBlankLine(lines[start + 1])) return undefined;
  let end = start + 1;
  while (end < lines.length && !isMark(lines[end])) end++;
  if (end === lines.length) return undefined;
  const block = lines.slice(start + 1, end);
  if (block.every(({ text }) => text.startsWith('#'))) return end;
  // Slidev takes a slide that begins right below its break for front matter, and loses it. Here it stays a slide.
  const isSlide = block[0]?.text.startsWith('#') && !block.some(({ text }) => /^[a-z]\w*:/.test(text));
  return !isSlide && holdsSettings(block) ? end : undefined;
}

/** A slide without front matter may begin with it in a `yaml` fence. */
function withYamlFence(page: Page, context: Context): Page {
  const start = page.lines.findIndex((line) => !isBlankLine(line));
  if (Object.keys(page.data).length || !/^```ya?ml\s*$/.test(page.lines[start]?.text ?? '')) return page;
  const end = page.lines.findIndex(({ text }) => /^```\s*$/.test(text));
  if (end < 0) return page;
  const { data, places, problems } = forgiveErrors(parseYaml(page.lines.slice(start + 1, end)));
  context.problems.push(...problems);
  return { at: page.at, data, places, lines: page.lines.slice(end + 1) };
}

/** `src: ./more.md#2,5-7` stands for those pages of another file. */
function imported(page: Page, context: Context): Page[] {
  const { src, ...overrides } = page.data;
  const [path, range] = textValue(src)?.split('#') ?? [];
  if (!path) return [page];
  const pages = context.importer.include(path, page.places.get('src') ?? page.at, (lines) => {
    const { settings, body } = splitHead(lines);
    context.problems.push(...forgiveErrors(settings).problems);
    checkNesting(body, 'md');
    return cutPages(new SourceText(body), settings, lines[0]?.location ?? page.at, context);
  });
  const ranges = range?.split(',').map((part) => part.split('-').map((number) => Number(number) || Infinity));
  const isChosen = (number: number): boolean =>
    ranges?.some(([from = 1, to = from]) => from <= number && number <= to) ?? true;
  return pages
    .filter((_, index) => isChosen(index + 1))
    .map((each) => ({
      ...each,
      data: { ...each.data, ...overrides },
      places: new Map([...each.places, ...page.places]),
    }));
}
