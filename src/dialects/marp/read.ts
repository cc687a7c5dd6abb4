import { dirname } from 'node:path';
import { checkSlideCount } from '../../input/limits.ts';
import { textValue, wordsOf } from '../../input/values.ts';
import { directive, type Part } from '../../model/parsed.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import { SourceText } from '../../parse/source-text.ts';
import { type Span, spanOf } from '../../parse/survey.ts';
import type { Parser, Rewriter } from '../../parse/syntax.ts';
import type { Reader } from '../dialect.ts';
import { emoji } from '../shared/inline.ts';
import {
  type ForeignSlide,
  linkSlides,
  setTheme,
  sheetsOf,
  styleSheet,
  toParts,
  warnOfTheme,
} from '../shared/slides.ts';
import { type Directives, directivesFor, directivesIn, isGlobal, settingsOf } from './directives.ts';
import { readImages } from './images.ts';
import { translateCss } from './styles.ts';

export const reader: Reader = {
  traits: { lenient: true, brightPictures: true, stageStyles: true, privateMark: /<!--/ },
  prepare(source, { head }) {
    for (const comment of source.raw('comment')) {
      for (const [key, value] of Object.entries(directivesIn(comment, source))) {
        if (!isGlobal(key)) continue;
        head.data[key] = value;
        head.places.set(key, source.locate(comment.start));
      }
    }
  },
  read,
};

/** Comments that speak to a tool, and are no notes. */
const toolComment = /^\s*(fit\s*$|prettier-ignore|markdownlint-|lint (disable|enable|ignore))/;

const rewriter: Rewriter = {
  // Lists marked with `*` or `1)` appear an item at a time.
  element: (node, { context }) =>
    /^[uo]l$/.test(node.tagName) && /^\s*(\*|\d+\))/.test(context.typedAt(node))
      ? directive('steps', [node])
      : undefined,
  fence: (node) => ({ ...node, info: node.info.replace('{0}', '').trim() }),
};

async function read(source: SourceText, context: Context): Promise<Part[]> {
  const { data } = context.head;
  context.importer.root = dirname(context.file);
  const theme = textValue(data.theme) ?? 'default';
  const isDark = wordsOf(data.class).includes('invert');
  const spans = cut(source, data.headingDivider);
  checkSlideCount(spans, ({ start }) => source.locate(start));
  learnDefinitions(source, context);
  const parser = createParser(context, {
    format: 'md',
    repairs: [emoji],
    rewriters: [rewriter],
    dollars: true,
    hardBreaks: true,
  });

  const slides: ForeignSlide[] = [];
  let inherited: Directives = {};
  for (const [index, span] of spans.entries()) {
    // Indented, a comment would be code, and a note would be public.
    const { body, directives } = await readSlide(new SourceText(source.slice(span), 'template'), parser);
    const own = index ? directives : { ...data, ...directives };
    inherited = { ...inherited, ...own };
    const settings = settingsOf(directivesFor(own, inherited), isDark);
    if (theme === 'uncover' || wordsOf(settings.class).includes('lead')) settings.layout = index ? 'center' : 'cover';
    slides.push(readImages({ at: source.locate(span.start), settings, body }, context));
  }
  slides[0]?.body.push(...styleSheet(translateCss(textValue(data.style) ?? '', false)));
  linkSlides(slides, (target) => (/^#\d+$/.test(target) ? slides[Number(target.slice(1)) - 1] : undefined));
  if (theme !== 'default') warnOfTheme(theme, context);
  setTheme(isDark || /dark|dracula|night/.test(theme) ? 'dark' : 'light', context);
  return toParts(slides, context);
}

/** Marp is CommonMark, so the parser says which rules and headings stand at the top level. */
function cut(source: SourceText, divider: unknown): Span[] {
  const divides = (depth: number): boolean =>
    Array.isArray(divider) ? divider.includes(String(depth)) : depth <= Number(divider);
  const spans: Span[] = [];
  let from = 0;
  let isFilled = false;
  for (const node of source.survey.tree.children) {
    const { start, end } = spanOf(node);
    const isRule = node.type === 'thematicBreak';
    const isDivider = node.type === 'heading' && source.text[start] !== ':' && isFilled && divides(node.depth);
    if ((isRule || isDivider) && source.isProse(source.indexAt(start))) {
      spans.push({ start: from, end: start });
      from = isRule ? end : start;
    }
    isFilled ||= node.type !== 'html';
  }
  return [...spans, { start: from, end: source.text.length }];
}

/** A slide's comments are its directives and its notes. */
async function readSlide(source: SourceText, parser: Parser): Promise<{ body: Content[]; directives: Directives }> {
  const directives: Directives = {};
  const after: Content[] = [];
  const comments = source.raw('comment').filter((comment) => !/^\s*lectern\s/.test(source.at(comment.content)));
  for (const comment of comments) {
    const found = directivesIn(comment, source);
    Object.assign(directives, found);
    if (!Object.keys(found).length && !toolComment.test(source.at(comment.content)))
      after.push(...(await parser.notes(source.passage(comment.content))));
  }
  const sheets = sheetsOf(source);
  for (const { attributes, content, start } of sheets) {
    const scoped = /\bscoped\b/.test(attributes);
    const position = parser.context.positionAt(source.locate(start));
    after.push(
      ...styleSheet(translateCss(source.at(content), scoped), scoped).map((sheet) => ({ ...sheet, position })),
    );
  }
  const { lines } = source.apply([...comments, ...sheets].map(({ start, end }) => ({ start, end, text: '' })));
  return { body: [...(await parser.blocks(lines)), ...after], directives };
}
