import { dirname, join } from 'node:path';
import { splitHead } from '../../input/head.ts';
import { checkSlideCount } from '../../input/limits.ts';
import { linesAt } from '../../input/lines.ts';
import { readText } from '../../input/load.ts';
import { checkNesting } from '../../input/nesting.ts';
import { isRecord } from '../../input/values.ts';
import type { Sheet } from '../shared/looks/sheets.ts';
import type { Line } from '../../model/line.ts';
import type { Part } from '../../model/parsed.ts';
import { type Content, isElement, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import { outermost, SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Parser } from '../../parse/syntax.ts';
import { readAttributes } from '../../parse/tags.ts';
import type { Location } from '../../problems/problem.ts';
import type { Reader } from '../../parse/reader.ts';
import {
  asSheet,
  type ForeignSlide,
  knownTransition,
  linkSlides,
  sheetsOf,
  shownNodes,
  toParts,
} from '../shared/syntax/slides.ts';
import { framed, setRevealLook } from './look.ts';
import { elementComments, htmlListings, lineSteps, quotedFormulas } from './markup.ts';
import { withFullQuotes } from './quotes.ts';
import { findSeparators } from './separators.ts';

type Options = Record<string, unknown>;

export const reader: Reader = { traits: { brightPictures: true, stageStyles: true }, read };

async function read(body: SourceText, context: Context): Promise<Part[]> {
  context.importer.root = dirname(context.file);
  const options = optionsOf(context);
  const source = includeFiles(body, context);
  if (source !== body) checkNesting(source.lines, 'md');
  const spans = cut(source, options, context);
  checkSlideCount(spans, ({ start }) => source.locate(start));
  learnDefinitions(source, context);
  const repairs = [elementComments, htmlListings, quotedFormulas];
  const parser = createParser(context, { format: 'md', repairs, rewriters: [lineSteps], dollars: true });

  const transition = isRecord(options.revealOptions) ? knownTransition(options.revealOptions.transition) : undefined;
  const stacks: ForeignSlide[][] = [];
  const sheets: Sheet[] = [];
  for (const span of spans) {
    const vertical = span.vertical && stacks.length > 0;
    const slide: ForeignSlide = { at: source.locate(span.start), settings: { vertical, transition }, body: [] };
    const text = new SourceText(source.slice(span), 'template');
    const styles = sheetsOf(text);
    sheets.push(...styles.map((style) => asSheet(style, text)));
    await readSlide(slide, text.apply(styles.map(({ start, end }) => ({ start, end, text: '' }))), options, parser);
    slide.body = framed(slide.body, options);
    if (!vertical) stacks.push([]);
    stacks.at(-1)?.push(slide);
  }

  const slides = stacks.flat();
  linkSlides(slides, (target) => {
    const [, across, down = '0'] = /^#\/(\d*)(?:\/(\d+))?(?:\/\d+)?$/.exec(target) ?? [];
    return across === undefined ? /^#\/(.+)/.exec(target)?.[1] : stacks[Number(across)]?.[Number(down)];
  });
  setRevealLook(sheets, shownNodes(slides), options, context);
  return toParts(slides, context);
}

function projectFile(name: string, { file, files }: Context): Options {
  const text = readText(join(dirname(file), name), files) ?? readText(join(files.root, name), files);
  try {
    const options: unknown = text && JSON.parse(text);
    return isRecord(options) ? options : {};
  } catch {
    return {}; // reveal-md also goes on without it.
  }
}

/** The front matter over `reveal-md.json`, and the `revealOptions` of both over `reveal.json`. */
function optionsOf(context: Context): Options {
  const sources = [projectFile('reveal-md.json', context), context.head.data];
  const all = sources.map(({ revealOptions }) => (isRecord(revealOptions) ? revealOptions : {}));
  const entries = [projectFile('reveal.json', context), ...all].flatMap((each) => Object.entries(each));
  return { ...sources[0], ...sources[1], revealOptions: Object.fromEntries(entries) };
}

/** reveal-md puts a file in the place of a line `FILE: path`. */
function includeFiles(source: SourceText, context: Context): SourceText {
  const edits = source.find(/^FILE: *(\S+\.md)[ \t]*$/gm).map(({ start, end, groups: [, path = ''] }) => {
    const text = context.importer.include(path, source.locate(start), (all) => {
      return includeFiles(new SourceText(splitHead(all).body), context).lines;
    });
    return { start, end, text };
  });
  return source.apply(edits);
}

/** The preprocessor in reveal-md's manual starts a slide at each heading. A deck with one and few separators is taken to use it. */
function headingBreaks(
  source: SourceText,
  written: Span[],
  options: Options,
  context: Context,
): (Span & { vertical: boolean })[] {
  const headings = source.find(/\n(?=(#+) )/g);
  if (headings.length < 5 * (written.length + 1)) return [];
  if (!options.preprocessor && !context.files.exists(join(dirname(context.file), 'preproc.js'))) return [];
  const fix = 'If that is not what it does, put separators between the slides.';
  context.report(context.start, 'warning', 'The preprocessor is not run. Each heading starts a slide instead.', fix);
  const followsBreak = (start: number): boolean =>
    written.some((span) => span.start <= start && !source.text.slice(span.end, start).trim());
  return headings
    .filter(({ start }) => !followsBreak(start))
    .map(({ start, end, groups: [, marks] }) => ({ start, end, vertical: marks !== '#' }));
}

/** reveal.js cuts the raw text. */
function cut(source: SourceText, options: Options, context: Context): (Span & { vertical: boolean })[] {
  const written = outermost([
    ...findSeparators('verticalSeparator', source, options, context).map((span) => ({ ...span, vertical: true })),
    ...findSeparators('separator', source, options, context).map((span) => ({ ...span, vertical: false })),
  ]);
  const breaks = outermost([...written, ...headingBreaks(source, written, options, context)]);
  const spans = [{ end: 0, vertical: false }, ...breaks].map(({ end, vertical }, index) => ({
    start: end,
    end: breaks[index]?.start ?? source.text.length,
    vertical,
  }));
  // A rule on the first line has no slide above it.
  const first = spans.findIndex((span) => source.at(span).trim());
  return spans.slice(first < 0 ? -1 : first);
}

async function readSlide(slide: ForeignSlide, source: SourceText, options: Options, parser: Parser): Promise<void> {
  const { context } = parser;
  const end = source.text.length;
  const [marker = { start: end, end }] = findSeparators('notesSeparator', source, options, context);
  const passage = (span: Span): Line[] => withFullQuotes(new SourceText(source.slice(span), source.layout)).lines;
  const notes = await parser.notes(passage({ start: marker.end, end }));
  // Its settings count wherever they stand, in the notes too.
  for (const comment of source.raw('comment')) {
    const written = /^\s*\.slide:?(.*)$/s.exec(source.at(comment.content))?.[1];
    if (written) notes.unshift(...(await applySettings(slide, written, source.locate(comment.start), parser)));
  }
  slide.body = [...(await parser.blocks(passage({ start: 0, end: marker.start }))), ...notes];
  walk(slide.body, (node) => {
    if (!isElement(node)) return;
    for (const key of ['src', 'dataSrc', 'href']) {
      const url = node.properties[key];
      if (typeof url === 'string' && /^(\.?\/)?_assets\//.test(url)) node.properties[key] = withoutAlias(url, context);
    }
  });
}

/** reveal-md serves the folder that it was started in as `_assets`. */
function withoutAlias(path: string, { file, files }: Context): string {
  const plain = path.replace(/^.*?_assets\//, '');
  return [path, `./${plain}`, `../${plain}`].find((each) => files.exists(join(dirname(file), each))) ?? `./${plain}`;
}

/** Applies the attributes of a `.slide:` comment, and returns the notes among them. */
async function applySettings(
  { settings }: ForeignSlide,
  written: string,
  at: Location,
  parser: Parser,
): Promise<Content[]> {
  const { context } = parser;
  const { attributes } = readAttributes(written);
  const located = (url: string): string => (url.includes('_assets/') ? withoutAlias(url, context) : url);
  for (const [attribute, value] of attributes) {
    const name = attribute.replace(/^data-/, '');
    if (/^(id|class|style|state|background-(color|size|position|opacity|repeat))$/.test(name)) settings[name] = value;
    else if (/^background-video-(loop|muted)$/.test(name)) settings[name] = 'true';
    else if (/^background-(video|iframe)$/.test(name)) settings[name] = located(value);
    else if (/^background(-image|-gradient)?$/.test(name)) settings.background = located(value);
    else if (name === 'transition') settings.transition = knownTransition(value);
    else if (name === 'auto-animate') settings.animate = true;
    else if (name === 'visibility') settings.hidden = value === 'hidden';
  }
  return parser.notes(linesAt(at, attributes.get('data-notes') ?? ''));
}
