import { dirname, join } from 'node:path';
import { decode } from '../../input/decode.ts';
import { splitHead } from '../../input/head.ts';
import { checkSlideCount } from '../../input/limits.ts';
import { joinLines, linesAt } from '../../input/lines.ts';
import { checkNesting } from '../../input/nesting.ts';
import { isRecord, textValue } from '../../input/values.ts';
import type { Part } from '../../model/parsed.ts';
import { type Content, isElement, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { rewriteCss } from '../../parse/css.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import { outermost, SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Parser } from '../../parse/syntax.ts';
import { readAttributes } from '../../parse/tags.ts';
import type { Location } from '../../problems/problem.ts';
import type { Reader } from '../dialect.ts';
import {
  type ForeignSlide,
  knownTransition,
  linkSlides,
  setTheme,
  styleSheet,
  toParts,
  warnOfTheme,
} from '../shared/slides.ts';
import { elementComments, htmlListings, lineSteps, quotedFormulas } from './markup.ts';
import { findSeparators } from './separators.ts';

type Options = Record<string, unknown>;

export const reader: Reader = { traits: { lenient: true, brightPictures: true, stageStyles: true }, read };

async function read(body: SourceText, context: Context): Promise<Part[]> {
  context.importer.root = dirname(context.file);
  const options = { ...projectOptions(context), ...context.head.data };
  const source = includeFiles(body, context);
  if (source !== body) checkNesting(source.lines, 'md');
  const spans = cut(source, options, context);
  checkSlideCount(spans, ({ start }) => source.locate(start));
  learnDefinitions(source, context);
  const repairs = [elementComments, htmlListings, quotedFormulas];
  const parser = createParser(context, { format: 'md', repairs, rewriters: [lineSteps], dollars: true });

  const transition = isRecord(options.revealOptions) ? knownTransition(options.revealOptions.transition) : undefined;
  const stacks: ForeignSlide[][] = [];
  for (const span of spans) {
    const vertical = span.vertical && stacks.length > 0;
    const slide: ForeignSlide = { at: source.locate(span.start), settings: { vertical, transition }, body: [] };
    await readSlide(slide, new SourceText(source.slice(span), 'template'), options, parser);
    if (!vertical) stacks.push([]);
    stacks.at(-1)?.push(slide);
  }

  const slides = stacks.flat();
  linkSlides(slides, (target) => {
    const [, across, down = '0'] = /^#\/(\d*)(?:\/(\d+))?(?:\/\d+)?$/.exec(target) ?? [];
    return across === undefined ? /^#\/(.+)/.exec(target)?.[1] : stacks[Number(across)]?.[Number(down)];
  });
  slides[0]?.body.push(...ownSheets(options, context));
  const theme = textValue(options.theme) ?? 'black';
  if (!/^(black|white)$/.test(theme)) warnOfTheme(theme, context);
  const isDark = /^(black|league|night|moon|dracula|blood)/.test(theme);
  const isLight = /^(white|beige|serif|simple|solarized|sky)/.test(theme);
  setTheme((isDark && 'dark') || (isLight && 'light') || undefined, context);
  return toParts(slides, context);
}

function projectOptions({ file, files }: Context): Options {
  const bytes = files.read(join(dirname(file), 'reveal-md.json')) ?? files.read(join(files.root, 'reveal-md.json'));
  try {
    const options: unknown = bytes && JSON.parse(decode(bytes).text);
    return isRecord(options) ? options : {};
  } catch {
    return {}; // reveal-md also goes on without it.
  }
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

/** reveal.js cuts the raw text. */
function cut(source: SourceText, options: Options, context: Context): (Span & { vertical: boolean })[] {
  const breaks = outermost([
    ...findSeparators('verticalSeparator', source, options, context).map((span) => ({ ...span, vertical: true })),
    ...findSeparators('separator', source, options, context).map((span) => ({ ...span, vertical: false })),
  ]);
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
  const notes = await parser.notes(source.slice({ start: marker.end, end }));
  // Its settings count wherever they stand, in the notes too.
  for (const comment of source.raw('comment')) {
    const written = /^\s*\.slide:?(.*)$/s.exec(source.at(comment.content))?.[1];
    if (written) notes.unshift(...(await applySettings(slide, written, source.locate(comment.start), parser)));
  }
  slide.body = [...(await parser.blocks(source.slice({ start: 0, end: marker.start }))), ...notes];
  walk(slide.body, (node) => {
    if (!isElement(node)) return;
    for (const key of ['src', 'href']) {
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
  for (const [attribute, value] of attributes) {
    const name = attribute.replace(/^data-/, '');
    if (/^(id|class|background-(color|size|position))$/.test(name)) settings[name] = value;
    else if (/^background(-image|-gradient)?$/.test(name))
      settings.background = value.includes('_assets/') ? withoutAlias(value, context) : value;
    else if (name === 'transition') settings.transition = knownTransition(value);
    else if (name === 'auto-animate') settings.animate = true;
    else if (name === 'visibility') settings.hidden = value === 'hidden';
    else if (name === 'style') settings.color = /(?:^|;)\s*color: *([^;]+)/.exec(value)?.[1];
    else if (/^background-(video|iframe|opacity)$/.test(name))
      context.notCarried(
        at,
        `The slide setting ${attribute}`,
        'Use a background image, or put the element on the slide.',
      );
  }
  return parser.notes(linesAt(at, attributes.get('data-notes') ?? ''));
}

/** The files that `css` names. Their selectors start at reveal.js's own elements, which lie outside a slide. */
function ownSheets(options: Options, context: Context): Content[] {
  const paths = [options.css].flat().flatMap((value) => textValue(value)?.split(/ *, */) ?? []);
  const at = context.head.places.get('css') ?? context.start;
  return paths.flatMap((path) => {
    const lines = /^https?:/.test(path) ? undefined : context.importer.load(path, at);
    const css = rewriteCss(joinLines(lines ?? []), (sheet) =>
      sheet.walkRules((rule) => {
        rule.selectors = rule.selectors.map((selector) => selector.replace(/\.reveal +(\.slides +)?(?=\S)/, ''));
      }),
    );
    return styleSheet(css);
  });
}
