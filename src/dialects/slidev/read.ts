import { dirname } from 'node:path';
import { checkSlideCount } from '../../input/limits.ts';
import { isRecord, isTrue, textValue } from '../../input/values.ts';
import type { Part } from '../../model/parsed.ts';
import { type Content, element, isConstruct, rewrite, text } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { flushLeft } from '../../parse/flush-left.ts';
import { createParser } from '../../parse/parser.ts';
import { SourceText } from '../../parse/source-text.ts';
import type { Parser } from '../../parse/syntax.ts';
import type { Reader } from '../dialect.ts';
import { codeGroups, codeImports } from '../shared/imported-code.ts';
import { inlineAttributes } from '../shared/inline.ts';
import {
  type ForeignSlide,
  headingOf,
  linkSlides,
  setTheme,
  sheetsOf,
  styleSheet,
  toParts,
  warnOfTheme,
} from '../shared/slides.ts';
import { numberClicks } from './clicks.ts';
import { fences } from './code.ts';
import { layOut } from './layouts.ts';
import { cutPages, type Page } from './pages.ts';
import { readSlots } from './slots.ts';
import { deckCss, translateCss } from './styles.ts';
import { blockComponents, expressions, tags, unknownComponents } from './vue.ts';

export const reader: Reader = {
  traits: { lenient: true, stageStyles: true, privateMark: /<!--|^(hide|disabled): *true[ \t]*$/m },
  read,
};

async function read(source: SourceText, context: Context): Promise<Part[]> {
  const { data } = context.head;
  context.importer.root = dirname(context.file);
  const pages = cutPages(source, context.head, source.locate(0), context);
  if (!pages.length) pages.push({ at: context.start, data: {}, places: new Map(), lines: [] });
  checkSlideCount(pages, ({ at }) => at);
  const repairs = [
    codeImports,
    blockComponents,
    tags,
    ...(isTrue(data.mdc) || isTrue(data.comark) ? [inlineAttributes] : []),
  ];
  const parser = createParser(context, {
    format: 'md',
    repairs,
    rewriters: [fences, codeGroups, unknownComponents],
    dollars: true,
  });

  const defaults = { transition: data.transition, ...(isRecord(data.defaults) && data.defaults) };
  const slides: ForeignSlide[] = [];
  for (const [index, page] of pages.entries()) {
    page.data = { ...defaults, ...(!index && { layout: 'cover' }), ...page.data };
    slides.push(await readPage(page, parser.with({ repairs: [...repairs, expressions(page, index + 1)] })));
  }

  const shown = slides.filter((slide) => !slide.settings.hidden);
  listContents(slides, pages);
  const aliases = new Set(slides.map((slide) => slide.settings.id));
  linkSlides(slides, (target) => {
    const name = target.replace(/^#?\/?/, '');
    if (/^\d+$/.test(name)) return shown[Number(name) - 1];
    return aliases.has(name) ? name : undefined;
  });
  (shown[0] ?? slides[0])?.body.push(...styleSheet(deckCss(shown, context)));

  const theme = textValue(data.theme) ?? 'default';
  if (!/^(default|none)$/.test(theme)) warnOfTheme(theme, context);
  setTheme(data.colorSchema === 'dark' || data.colorSchema === 'light' ? data.colorSchema : undefined, context);
  return toParts(slides, context);
}

/** The comment that ends a page is its notes, and its style sheets are for it alone. */
async function readPage(page: Page, parser: Parser): Promise<ForeignSlide> {
  const { context } = parser;
  const source = new SourceText(page.lines, 'template');
  const comments = source.raw('comment').filter((comment) => !/^\s*lectern\s/.test(source.at(comment.content)));
  const sheets = sheetsOf(source);
  const scripts = source.raw('script');
  for (const { start } of scripts) context.notCarried(source.locate(start), 'A Vue script', 'Remove it.');
  const { lines } = source.apply(
    [...comments, ...sheets, ...scripts].map(({ start, end }) => ({ start, end, text: '' })),
  );
  const slide = layOut(page, await readSlots(new SourceText(flushLeft(lines)), parser), context);
  numberClicks(slide.body);

  const last = comments.at(-1);
  const endsPage =
    last &&
    !source.text
      .slice(last.end)
      .replace(/<style\b.*<\/style>/s, '')
      .trim();
  const notes = endsPage ? source.passage(last.content) : [];
  const spoken = notes.map((line) => ({ ...line, text: line.text.replace(/\[click(:\d+)?\]/g, '▸') }));
  const css = sheets.map(({ content }) => translateCss(source.at(content), ':scope')).join('\n');
  const position = context.positionAt(sheets[0] ? source.locate(sheets[0].start) : page.at);
  const styles = styleSheet(css, true).map((sheet) => ({ ...sheet, position }));
  slide.body.push(...styles, ...(await parser.with({ repairs: [] }).notes(spoken)));
  return slide;
}

/** Each list grows with the deck, so their number has a limit. */
const mostContents = 50;

/** Writes out `<Toc>`: a link to each slide that has a heading of the first level. */
function listContents(slides: ForeignSlide[], pages: Page[]): void {
  const numbers = new Map<string, number>();
  let number = 0;
  for (const [index, slide] of slides.entries()) {
    if (slide.settings.hidden) continue;
    number++;
    const { title: typed, hideInToc, level } = pages[index]?.data ?? {};
    const heading = headingOf(slide);
    const title = textValue(typed) ?? heading?.text;
    const isListed = !isTrue(hideInToc) && Number(level ?? heading?.depth ?? 1) === 1;
    if (title && isListed && !numbers.has(title)) numbers.set(title, number);
  }
  const list = (): Content => {
    const items = [...numbers].map(([title, at]) =>
      element('li', {}, [element('a', { href: `#${at}` }, [text(title)])]),
    );
    return element('div', { style: items.length > 8 ? 'columns: 2; font-size: 0.8em' : undefined }, [
      element('ol', {}, items),
    ]);
  };
  let left = mostContents;
  for (const slide of slides)
    slide.body = rewrite(slide.body, (node) =>
      isConstruct(node, 'contents') && left-- > 0 ? { ...list(), position: node.position } : node,
    );
}
