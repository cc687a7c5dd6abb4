import { dirname } from 'node:path';
import { checkSlideCount } from '../../input/limits.ts';
import { isRecord, isTrue } from '../../input/values.ts';
import type { Part } from '../../model/parsed.ts';
import type { Context } from '../../parse/context.ts';
import { flushLeft } from '../../parse/flush-left.ts';
import { createParser } from '../../parse/parser.ts';
import { SourceText } from '../../parse/source-text.ts';
import type { Parser } from '../../parse/syntax.ts';
import type { Reader } from '../../parse/reader.ts';
import { codeGroups, codeImports } from '../shared/syntax/imported-code.ts';
import { inlineAttributes } from '../shared/syntax/inline.ts';
import {
  asSheet,
  commentsOf,
  type ForeignSlide,
  linkSlides,
  sheetsOf,
  shownNodes,
  toParts,
} from '../shared/syntax/slides.ts';
import { numberClicks } from './clicks.ts';
import { fences } from './code.ts';
import { listContents } from './contents.ts';
import { isHidden, layOut, propsOf } from './layouts.ts';
import { forgiveErrors } from './lenient-yaml.ts';
import { setSlidevLook, type VueSheet } from './look.ts';
import { cutPages, type Page } from './pages.ts';
import { Parts } from './parts.ts';
import { readSlots } from './slots.ts';
import { readTheme, type Theme } from './theme.ts';
import { blockComponents, expressions, tags } from './vue.ts';
import type { Props } from './vue/script.ts';

export const reader: Reader = {
  prepare: (_, { head }) => void forgiveErrors(head),
  traits: { stageStyles: true, privateMark: /<!--|^(hide|disabled): *true[ \t]*$/m },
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
    rewriters: [fences, codeGroups],
    dollars: true,
  });

  const theme = readTheme(context);
  const parts = new Parts(theme, context);
  const defaults = { transition: data.transition, ...(isRecord(data.defaults) && data.defaults) };
  for (const [index, page] of pages.entries())
    page.data = { ...defaults, ...(!index && { layout: 'cover' }), ...page.data };
  const total = pages.filter((page) => !isHidden(page)).length;
  const slides: ForeignSlide[] = [];
  const sheets: VueSheet[] = [];
  let number = 0;
  for (const page of pages) {
    const source = new SourceText(page.lines, 'template');
    if (!isHidden(page)) {
      number++;
      sheets.push(...sheetsOf(source).map((sheet) => ({ ...asSheet(sheet, source), slide: number })));
    }
    const globals = globalsFor(page, number, total, theme);
    slides.push(
      await readPage(page, source, globals, parts, parser.with({ repairs: [...repairs, expressions(globals)] })),
    );
  }

  const shown = slides.filter((slide) => !slide.settings.hidden);
  listContents(slides, pages);
  const aliases = new Set(slides.map((slide) => slide.settings.id));
  linkSlides(slides, (target) => {
    const name = target.replace(/^#?\/?/, '');
    if (/^\d+$/.test(name)) return shown[Number(name) - 1];
    return aliases.has(name) ? name : undefined;
  });
  await setSlidevLook(theme, [...parts.sheets, ...sheets], shownNodes(slides), context);
  return toParts(slides, context);
}

/** The values that Slidev gives to the Vue of a slide. */
function globalsFor({ data }: Page, number: number, total: number, { settings }: Theme): Props {
  const $frontmatter = propsOf(data);
  const currentSlideRoute = { no: number, meta: { slide: { frontmatter: $frontmatter } } };
  const $nav = {
    currentPage: number,
    currentSlideNo: number,
    total,
    currentLayout: data.layout ?? 'default',
    currentSlideRoute,
  };
  const $slidev = {
    nav: $nav,
    configs: propsOf(settings),
    themeConfigs: propsOf({ ...(settings.themeConfig as Props) }),
  };
  return { $frontmatter, frontmatter: $frontmatter, $nav, $page: number, $slidev, $clicks: 0, $renderContext: 'slide' };
}

/** The comment that ends a page is its notes. */
async function readPage(
  page: Page,
  source: SourceText,
  globals: Props,
  parts: Parts,
  parser: Parser,
): Promise<ForeignSlide> {
  const { context } = parser;
  const comments = commentsOf(source);
  const sheets = sheetsOf(source);
  const scripts = source.raw('script');
  for (const { start } of scripts) context.notSupported(source.locate(start), 'A Vue script', 'Remove it.');
  const { lines } = source.apply(
    [...comments, ...sheets, ...scripts].map(({ start, end }) => ({ start, end, text: '' })),
  );
  const slide = await layOut(page, await readSlots(new SourceText(flushLeft(lines)), parser), globals, parts, context);
  slide.body = numberClicks(await parts.fill(slide.body, globals), Number(page.data.clicks) || undefined);

  const last = comments.at(-1);
  const endsPage =
    last &&
    !source.text
      .slice(last.end)
      .replace(/<style\b.*<\/style>/s, '')
      .trim();
  const notes = endsPage ? source.passage(last.content) : [];
  const spoken = notes.map((line) => ({ ...line, text: line.text.replace(/\[click(:\d+)?\]/g, '▸') }));
  slide.body.push(...(await parser.with({ repairs: [] }).notes(spoken)));
  return slide;
}
