import type { Nodes } from 'mdast';
import { markdownToMdast } from 'satteri';
import { mapFences, writeFence } from '../fences.ts';
import { doubleDollars, replaceEmoji } from '../inline.ts';
import { append, isBlank, type Line, linesAt, textOf } from '../../input/lines.ts';
import { type Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles, prefixOf } from '../roles.ts';
import { plainText } from '../tags.ts';
import { parseYaml, type Settings, textValue } from '../../input/yaml-block.ts';
import { translateImages } from './marp-images.ts';
import { translateCss } from './marp-styles.ts';
import { linkSlides } from './slide-links.ts';
import { addNotes, type Deck, type Slide, styleLines } from './slide.ts';
import { backgroundOf, knownTransition, warnOfTheme } from './styles.ts';

type Directives = Record<string, unknown>;

const globalNames = 'marp|theme|style|headingDivider|size|math|lang|title|description|author|image|keywords|url';
const localNames = 'paginate|header|footer|class|color|transition|background(?:Color|Image|Position|Repeat|Size)';
const directiveLine = new RegExp(`^[ \\t]*(?:\\$?(?:${globalNames})|_?(?:${localNames})) *:`, 'm');
const toolComment = /^\s*(fit\s*$|prettier-ignore|markdownlint-|lint (disable|enable|ignore))/;

const parse = (lines: Line[]): Nodes => markdownToMdast(textOf(lines), { features: { frontmatter: false } });

/** Reads a Marp deck. Directives in comments that concern the whole deck are added to `head`. */
export function readMarp(body: Line[], head: Settings, reading: Reading): Deck {
  let inherited: Directives = { ...head.data };
  const whole = new Prose(body);
  for (const { start, end, content } of whole.comments) {
    if (!directiveLine.test(content)) continue;
    for (const [key, value] of Object.entries(directivesIn(whole, start, end))) {
      if (!new RegExp(`^(${globalNames})$`).test(key)) continue;
      head.data[key] = value;
      head.places.set(key, whole.lineAt(start).origin);
    }
  }
  const theme = textValue(head.data.theme) ?? 'default';
  const dark = classesOf(head.data.class).includes('invert');
  const slides = split(body, head.data.headingDivider);
  for (const [index, slide] of slides.entries()) {
    const own = { ...(index ? {} : head.data), ...takeComments(slide) };
    const entries = Object.entries(own);
    inherited = { ...inherited, ...own };
    const spot = entries.filter(([key]) => key.startsWith('_')).map(([key, value]) => [key.slice(1), value] as const);
    slide.settings = settingsOf({ ...inherited, ...Object.fromEntries(spot) }, dark);
    if (theme === 'uncover' || classesOf(slide.settings.class).includes('lead'))
      slide.settings.layout = index ? 'center' : 'cover';
    slide.body = mapFences(markSteps(keepLineBreaks(doubleDollars(replaceEmoji(slide.body)))), (fence) =>
      fence.info.includes('{0}') ? writeFence({ ...fence, info: fence.info.replace('{0}', '').trim() }) : undefined,
    );
    translateImages(slide, reading);
  }
  append(slides[0]!.body, styleLines(slides[0]!.at, translateCss(textValue(head.data.style) ?? '', false)));
  linkSlides(slides, (target) => (/^#\d+$/.test(target) ? slides[Number(target.slice(1)) - 1] : undefined));
  if (theme !== 'default') warnOfTheme(theme, head.places.get('theme') ?? body[0]!.origin, reading);
  return { slides, theme: dark || /dark|dracula|night/.test(theme) ? 'dark' : 'light' };
}

/** Marp is CommonMark, so the parser says which rules and headings stand at the top level. */
function split(body: Line[], divider: unknown): Slide[] {
  const divides = (depth: number): boolean =>
    Array.isArray(divider) ? divider.includes(String(depth)) : depth <= Number(divider);
  const slides: Slide[] = [];
  let [start, at, filled] = [0, body[0]!, false];
  const cut = (end: number, next: number): void => {
    slides.push({ at, settings: {}, body: assignRoles(body.slice(start, end)), notes: [] });
    [start, at] = [next, body[end]!];
  };
  const tree = parse(body);
  for (const node of 'children' in tree ? tree.children : []) {
    const index = node.position!.start.line - 1;
    if (node.type === 'thematicBreak' && body[index]!.role === 'text') cut(index, index + 1);
    else if (node.type === 'heading' && filled && divides(node.depth)) cut(index, index);
    if (node.type !== 'html' || !/^\s*<(!--|style)/.test(node.value)) filled = true;
  }
  cut(body.length, 0);
  return slides;
}

function directivesIn(prose: Prose, start: number, end: number): Directives {
  const lines = prose.slice(start + '<!--'.length, end - '-->'.length);
  const indent =
    lines
      .slice(1)
      .find((line) => !isBlank(line))
      ?.text.search(/\S/) ?? 0;
  const block = /[|>]-?\s*$/.test(lines[0]!.text);
  const flush = lines.map((line, index) => ({
    ...line,
    text: index && block ? line.text : line.text.replace(index ? new RegExp(`^\\s{0,${indent}}`) : /^\s*\$?/, ''),
  }));
  return parseYaml(flush).data;
}

/** Takes the comments out of a slide: its directives are returned, and all the others are notes. */
function takeComments(slide: Slide): Directives {
  const prose = new Prose(slide.body);
  const edits: Edit[] = [];
  const directives: Directives = {};
  for (const span of prose.raw) {
    if (span.kind === 'style') {
      const scoped = /\bscoped\b/.test(span.attributes);
      edits.push({ ...span, text: styleLines(prose.lineAt(span.start), translateCss(span.content, scoped), scoped) });
    }
    if (span.kind !== 'comment') continue;
    const found = directiveLine.test(span.content) ? directivesIn(prose, span.start, span.end) : {};
    Object.assign(directives, found);
    if (!Object.keys(found).length && !toolComment.test(span.content)) {
      addNotes(slide, prose.slice(span.start + '<!--'.length, span.end - '-->'.length));
    }
    edits.push({ ...span, text: '' });
  }
  slide.body = prose.apply(edits);
  return directives;
}

const classesOf = (value: unknown): string[] =>
  [value].flat().flatMap((each) => textValue(each)?.split(/[\s,]+/) ?? []);

function settingsOf(directives: Directives, dark: boolean): Slide['settings'] {
  const classes = classesOf(directives.class);
  const inverted = classes.includes('invert') && !dark;
  return {
    class: classes.join(' '),
    header: plainText(textValue(directives.header) ?? ''),
    footer: plainText(textValue(directives.footer) ?? ''),
    color: textValue(directives.color) ?? (inverted ? '#f0f3f6' : undefined),
    background: backgroundOf(directives.backgroundImage),
    'background-color': textValue(directives.backgroundColor) ?? (inverted ? '#14181f' : undefined),
    'background-position': textValue(directives.backgroundPosition),
    'background-size': textValue(directives.backgroundSize),
    transition: knownTransition(directives.transition),
  };
}

/** Marp breaks a line wherever its author did. */
function keepLineBreaks(lines: Line[]): Line[] {
  return lines.map((line, index) => {
    const continued =
      line.role === 'text' && !isBlank(line) && lines[index + 1]?.role === 'text' && !isBlank(lines[index + 1]);
    return continued && !/(\\|<br ?\/?>)$/i.test(line.text) ? { ...line, text: `${line.text}  ` } : line;
  });
}

/** Lists marked with `*` or `1)` appear an item at a time. */
function markSteps(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => /[*)]/.test(prefixOf(text)))) return lines;
  const [before, after] = [new Map<number, string>(), new Map<number, string[]>()];
  const visit = (node: Nodes): void => {
    if ('children' in node) node.children.forEach(visit);
    if (node.type !== 'list') return;
    const first = node.position!.start.line - 1;
    const [, margin] = /^([ \t>]*)(?:\*|\d+\))\s/.exec(lines[first]!.text) ?? [];
    if (margin === undefined || lines[first]!.role !== 'text') return;
    let last = Math.min(node.position!.end.line, lines.length) - 1;
    if (node.position!.end.column === 1 && last > first) last--;
    before.set(first, `${margin}:::steps`);
    after.set(last, [...(after.get(last) ?? []), `${margin}:::`]);
  };
  visit(parse(lines));
  return lines.flatMap((line, index) => [
    ...linesAt(line, ...(before.has(index) ? [before.get(index)!] : [])),
    line,
    ...linesAt(line, ...(after.get(index) ?? [])),
  ]);
}
