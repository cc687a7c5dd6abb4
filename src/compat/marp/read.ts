import { dirname } from 'node:path';
import { checkSlideCount } from '../../input/limits.ts';
import { textsOf, textValue, wordsOf } from '../../input/values.ts';
import { directive, type Part } from '../../model/parsed.ts';
import { type Content, element, isElement, rankOf } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import { SourceText } from '../../parse/source-text.ts';
import { type Span, spanOf } from '../../parse/survey.ts';
import type { Parser, Rewriter } from '../../parse/syntax.ts';
import type { Location } from '../../problems/problem.ts';
import type { Reader } from '../../parse/reader.ts';
import { emoji } from '../shared/syntax/inline.ts';
import {
  asSheet,
  commentsOf,
  type ForeignSlide,
  linkSlides,
  sheetsOf,
  shownNodes,
  toParts,
} from '../shared/syntax/slides.ts';
import { readConfig } from './config.ts';
import { type Directives, directivesFor, directivesIn, isGlobal, settingsOf } from './directives.ts';
import { framed, pageNumbers, withMargins } from './frames.ts';
import { picturesForPage, readImages } from './images.ts';
import { type DeckSheet, setMarpLook } from './look.ts';

export const reader: Reader = {
  traits: { brightPictures: true, stageStyles: true, privateMark: /<!--/ },
  prepare(source, { head }) {
    for (const comment of source.raw('comment')) {
      for (const [key, value] of Object.entries(directivesIn(comment, source))) {
        if (!isGlobal(key)) continue;
        // Each `style` adds to those before it.
        head.data[key] = key === 'style' ? textsOf([head.data.style, value]).join('\n') : value;
        head.places.set(key, source.locate(comment.start));
      }
    }
  },
  read,
};

/** Comments that speak to a tool, and are no notes. */
const toolComment = /^\s*(fit\s*$|prettier-ignore|markdownlint-|lint (disable|enable|ignore))/;

/** Takes the place of `<!-- fit -->` in a heading. */
const fitMark = { comment: /^\s*fit\s*$/, html: '<wbr data-fit>' };

const rewriter: Rewriter = {
  element(node, { context }) {
    const content = rankOf(node) ? node.children.filter((child) => !isElement(child, 'wbr')) : node.children;
    if (content.length < node.children.length)
      return { ...node, children: [element('span', { className: ['fit-text'] }, content)] };
    // Lists marked with `*` or `1)` appear an item at a time.
    const isStepped = /^[uo]l$/.test(node.tagName) && /^\s*(\*|\d+\))/.test(context.typedAt(node));
    return isStepped ? directive('steps', [node]) : undefined;
  },
  fence: (node) => ({ ...node, info: node.info.replace('{0}', '').trim() }),
};

async function read(source: SourceText, context: Context): Promise<Part[]> {
  const { data } = context.head;
  context.importer.root = dirname(context.file);
  const config = readConfig(context);
  const spans = cut(source, data.headingDivider);
  checkSlideCount(spans, ({ start }) => source.locate(start));
  learnDefinitions(source, context);
  const parser = createParser(context, {
    format: 'md',
    repairs: [emoji],
    rewriters: [rewriter],
    dollars: true,
    hardBreaks: config.breaks,
  });

  const style = textValue(data.style);
  const sheets: DeckSheet[] = style ? [{ css: style, at: context.head.places.get('style') ?? context.start }] : [];
  const written: { at: Location; body: Content[]; directives: Directives }[] = [];
  let inherited: Directives = {};
  for (const [index, span] of spans.entries()) {
    // Indented, a comment would be code, and a note would be public.
    const text = new SourceText(source.slice(span), 'template');
    const { body, directives } = await readSlide(text, parser);
    for (const sheet of sheetsOf(text))
      sheets.push({ ...asSheet(sheet, text), slide: /\bscoped\b/.test(sheet.attributes) ? index + 1 : undefined });
    const own = index ? directives : { ...data, ...directives };
    inherited = { ...inherited, ...own };
    written.push({ at: source.locate(span.start), body, directives: directivesFor(own, inherited) });
  }

  const { numbers, total } = pageNumbers(written.map(({ directives }) => directives));
  const slides: ForeignSlide[] = [];
  for (const [index, { at, directives, ...slide }] of written.entries()) {
    const { body, backgrounds, colour } = readImages(await withMargins(slide.body, directives, at, parser), context);
    if (colour) directives.backgroundColor = colour;
    const number = numbers[index];
    const marks = { dataSlide: index + 1, dataMarpitPagination: number, dataMarpitPaginationTotal: number && total };
    const frames = framed(body, backgrounds, directives, marks).map((each) => ({
      ...each,
      position: context.positionAt(at),
    }));
    const settings = settingsOf(directives, backgrounds);
    if (data.theme === 'uncover' || wordsOf(directives.class).includes('lead'))
      settings.layout = index ? 'center' : 'cover';
    const named = backgrounds[0] ? context.locate(backgrounds[0].node) : at;
    slides.push({ at: named, settings, body: [...frames, ...picturesForPage(backgrounds, body)] });
  }
  linkSlides(slides, (target) => (/^#\d+$/.test(target) ? slides[Number(target.slice(1)) - 1] : undefined));
  setMarpLook(sheets, shownNodes(slides), config, context);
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
  const comments = commentsOf(source);
  for (const comment of comments) {
    const found = directivesIn(comment, source);
    Object.assign(directives, found);
    if (!Object.keys(found).length && !toolComment.test(source.at(comment.content)))
      after.push(...(await parser.notes(source.passage(comment.content))));
  }
  const fits = comments.filter(
    ({ start, content }) => fitMark.comment.test(source.at(content)) && source.before(start).includes('#'),
  );
  const edits = [...comments, ...sheetsOf(source)].map((span) => ({
    start: span.start,
    end: span.end,
    text: fits.includes(span) ? fitMark.html : '',
  }));
  const { lines } = source.apply(edits);
  return { body: [...(await parser.blocks(lines)), ...after], directives };
}
