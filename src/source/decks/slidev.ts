import { dirname, join } from 'node:path';
import { importCode } from '../code-imports.ts';
import { wrapper } from '../containers.ts';
import { decode } from '../../input/decode.ts';
import { groupCode } from '../docs/containers.ts';
import { doubleDollars, inlineAttributes } from '../inline.ts';
import { append, indentOf, isBlank, type Line, linesAt } from '../../input/lines.ts';
import { type Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles, listItem } from '../roles.ts';
import { literal } from '../tags.ts';
import { isRecord, isTrue, type Settings, textValue } from '../../input/yaml-block.ts';
import { headingOf, linkSlides } from './slide-links.ts';
import { addNotes, type Deck, type Slide, styleLines } from './slide.ts';
import { translateFences } from './slidev-code.ts';
import { applyLayout } from './slidev-layouts.ts';
import { type Page, splitPages } from './slidev-split.ts';
import { contentsMarker, translateVue } from './slidev-vue.ts';
import { warnOfTheme } from './styles.ts';
import { expandApply, utilitySheet } from '../../dialects/slidev/utilities.ts';

/** Reads a Slidev deck. */
export function readSlidev(body: Line[], head: Settings, reading: Reading): Deck {
  const { data } = head;
  const pages = splitPages(body, head, body[0]!, reading);
  if (!pages.length) pages.push({ at: body[0]!, data: {}, places: new Map(), body: [] });
  const defaults = { transition: data.transition, ...(isRecord(data.defaults) && data.defaults) };
  const classes = new Set<string>();
  const slides = pages.map((page, index) => {
    page.data = { ...defaults, ...(!index && { layout: 'cover' }), ...page.data };
    const slide: Slide = { at: page.at, settings: {}, body: page.body, notes: [] };
    const styles = takeRawSpans(slide, reading);
    let lines = translateFences(importCode(flush(slide.body), reading), isTrue(data.lineNumbers), reading);
    lines = fillIn(lines, page, data, index + 1, reading);
    if (isTrue(data.mdc) || isTrue(data.comark)) lines = inlineAttributes(lines);
    slide.body = translateVue(doubleDollars(groupCode(blockComponents(lines))), classes, reading);
    applyLayout(slide, page, classes, reading);
    append(slide.body, styleLines(page.at, styles, true));
    return slide;
  });

  const shown = slides.filter((slide) => !slide.settings.hidden);
  listContents(slides, pages, shown);
  const aliases = new Set(slides.map((slide) => slide.settings.id));
  linkSlides(slides, (target) => {
    const name = target.replace(/^#?\/?/, '');
    return /^\d+$/.test(name) ? shown[Number(name) - 1] : aliases.has(name) ? name : undefined;
  });
  const sheets = ['style.css', 'styles/index.css'].map((name) => reading.files.read(join(dirname(reading.file), name)));
  const css = sheets.map((bytes) => (bytes ? translateCss(decode(bytes).text, 'section') : '')).join('\n');
  const first = shown[0] ?? slides[0]!;
  append(first.body, styleLines(first.at, `${utilitySheet(classes)}\n${css}`));

  const theme = textValue(data.theme) ?? 'default';
  if (!/^(default|none)$/.test(theme)) warnOfTheme(theme, head.places.get('theme') ?? body[0]!.origin, reading);
  return { slides, theme: data.colorSchema === 'dark' || data.colorSchema === 'light' ? data.colorSchema : undefined };
}

const translateCss = (css: string, slide: string): string =>
  expandApply(css)
    .replace(/@import[^;\n]*;?/g, '')
    .replace(/\.slidev-(layout|page)(?![\w-])|:root/g, slide)
    .replace(/:deep\(([^()]*)\)/g, '$1');

/** Takes out the comments, of which the one that ends the slide is its notes, and returns the slide's styles. */
function takeRawSpans(slide: Slide, reading: Reading): string {
  const prose = new Prose(slide.body);
  const edits: Edit[] = [];
  let styles = '';
  for (const span of prose.raw) {
    if (span.kind === 'pre' || span.kind === 'math') continue;
    edits.push({ ...span, text: '' });
    if (span.kind === 'style') styles += `${translateCss(span.content, ':scope')}\n`;
    if (span.kind === 'script') reading.notCarried(prose.lineAt(span.start).origin, 'A Vue script', 'Remove it.');
  }
  const last = prose.comments.at(-1);
  if (
    last &&
    !prose.text
      .slice(last.end)
      .replace(/<style\b.*<\/style>/s, '')
      .trim()
  ) {
    const notes = prose.slice(last.start + '<!--'.length, last.end - '-->'.length);
    addNotes(
      slide,
      new Prose(notes).replace(/\[click(:\d+)?\]/g, () => '▸'),
    );
  }
  slide.body = prose.apply(edits);
  return styles;
}

/** Vue templates are indented freely, where Markdown would see code. */
function flush(lines: Line[]): Line[] {
  if (!lines.some((line) => line.role === 'text' && /^\s*<[A-Za-z]/.test(line.text))) return lines;
  let [cut, inList] = [0, false];
  const flushed = lines.map((line) => {
    const indent = indentOf(line.text);
    if ((line.role === 'text' || line.role === 'open') && !isBlank(line)) {
      inList &&= indent > cut && !/^\s*<\//.test(line.text);
      if (!inList) cut = indent;
      inList ||= listItem.test(line.text);
    }
    const shift = Math.min(cut, indent);
    return { ...line, text: line.text.slice(shift), origin: { ...line.origin, shift } };
  });
  return assignRoles(flushed);
}

/** Fills in the `{{ }}` whose values are known without running Vue, and takes the steps off formulas. */
function fillIn(lines: Line[], page: Page, deck: Settings['data'], number: number, reading: Reading): Line[] {
  const prose = new Prose(lines);
  const verbatim = prose.masked.includes('v-pre');
  return prose.replace(/\{\{ *([^{}\n]+)\}\}|^\$\$ *\{[\w*,| -]*\}(?:\{[^{}\n]*\})? *$/gm, ([, written], { start }) => {
    if (!written) return '$$';
    const expression = written.trim();
    if (verbatim && !expression.startsWith('$')) return undefined;
    if (/^\$(page|(slidev\.)?nav\.currentPage)$/.test(expression)) return String(number);
    const [, owner, key] = /^\$(frontmatter|slidev\.configs)\.(\w+)$/.exec(expression) ?? [];
    const value = key && textValue((owner === 'frontmatter' ? page.data : deck)[key]);
    if (!value) reading.notCarried(prose.lineAt(start).origin, 'A Vue expression', 'Write its value as text.');
    return literal(value ?? '');
  });
}

/** Components written as `::name`, down to a line with `::`. */
function blockComponents(lines: Line[]): Line[] {
  let open = 0;
  return lines.map((line) => {
    const [, margin, name] =
      (line.role === 'text' && /^(\s*)::([a-z][\w-]*(?=\s*(?:\{.*\})?\s*$)|\s*$)/i.exec(line.text)) || [];
    if (name === undefined || (!name.trim() && !open)) return line;
    open += name.trim() ? 1 : -1;
    const known = { 'code-group': ':::code-group', 'v-clicks': ':::steps', 'v-click': ':::steps' }[name.toLowerCase()];
    return { ...line, text: margin + (name.trim() ? (typeof known === 'string' ? known : wrapper) : ':::') };
  });
}

/** Writes out `<Toc>`: a link to each slide that has a heading of the first level. */
function listContents(slides: Slide[], pages: Page[], shown: Slide[]): void {
  const settings = new Map(slides.map((slide, index) => [slide, pages[index]!.data]));
  const titles = new Map<string, number>();
  for (const [index, slide] of shown.entries()) {
    const [data, heading] = [settings.get(slide)!, headingOf(slide)];
    const title = textValue(data.title) ?? heading?.text;
    const listed = !isTrue(data.hideInToc) && Number(data.level ?? heading?.depth ?? 1) === 1;
    if (title && listed && !titles.has(title)) titles.set(title, index + 1);
  }
  const items = [...titles].map(([title, number]) => `1. [${literal(title)}](#${number})`);
  const list = [
    '',
    items.length > 8 ? '<div style="columns: 2; font-size: 0.8em">' : '<div>',
    '',
    ...items,
    '',
    '</div>',
    '',
  ];
  let left = 50;
  for (const slide of slides) {
    slide.body = slide.body.flatMap((line) =>
      line.text.trim() === contentsMarker && left-- > 0 ? linesAt(line, ...list) : line,
    );
  }
}
