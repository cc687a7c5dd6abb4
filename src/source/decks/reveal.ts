import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { decode } from '../../input/decode.ts';
import { mapFences, writeFence } from '../fences.ts';
import { splitHead } from '../../input/head.ts';
import { doubleDollars } from '../inline.ts';
import { isBlank, type Line, linesAt, mask, type Origin, textOf } from '../../input/lines.ts';
import { type Edit, Prose, type RawSpan, type Span } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles } from '../roles.ts';
import { attributesFor, findTags, readAttributes } from '../tags.ts';
import { isRecord, type Settings, textValue } from '../../input/yaml-block.ts';
import { listingsOf, unquoteFormulas } from './reveal-code.ts';
import { linkSlides } from './slide-links.ts';
import { addNotes, type Deck, type Slide, styleLines } from './slide.ts';
import { knownTransition, warnOfTheme } from './styles.ts';

const lightThemes = /^(white|beige|serif|simple|solarized|sky)/;
const darkThemes = /^(black|league|night|moon|dracula|blood)/;

/** Reads a deck of reveal.js's Markdown plugin or of reveal-md. */
export function readReveal(body: Line[], head: Settings, reading: Reading): Deck {
  const options = { ...projectOptions(reading), ...head.data };
  const placeOf = (key: string): Origin => head.places.get(key) ?? body[0]!.origin;
  const find = (key: string, prose: Prose, standard: RegExp): Span[] =>
    matches(prose, textValue(options[key]) ? String(options[key]) : standard, placeOf(key), reading);

  const prose = new Prose(includeFiles(body, reading));
  const breaks = [
    ...find('verticalSeparator', prose, /^----[ \t]*$/gm).map((span) => ({ ...span, vertical: true })),
    ...find('separator', prose, /^---[ \t]*$/gm).map((span) => ({ ...span, vertical: false })),
  ].sort((a, b) => a.start - b.start || b.end - a.end);
  const transition = isRecord(options.revealOptions) ? knownTransition(options.revealOptions.transition) : undefined;
  const stacks: Slide[][] = [];
  let previous = { start: 0, end: 0, vertical: false };
  for (const next of [...breaks, { start: prose.text.length, end: prose.text.length, vertical: false }]) {
    if (next.start < previous.end) continue;
    const part = new Prose(prose.slice(previous.end, next.start));
    // A rule on the first line has no slide above it.
    if (stacks.length || part.text.trim() || !breaks.length || next.start === prose.text.length) {
      const vertical = (previous.vertical && stacks.length > 0) || undefined;
      const slide: Slide = {
        at: prose.lineAt(previous.end),
        settings: { vertical, transition },
        body: part.lines,
        notes: [],
      };
      const [marker] = find('notesSeparator', part, /^[ \t]{0,3}notes?:/gim);
      if (marker) slide.body = part.slice(0, marker.start);
      translate(slide, reading);
      if (marker) addNotes(slide, part.slice(marker.end, part.text.length));
      if (vertical) stacks.at(-1)!.push(slide);
      else stacks.push([slide]);
    }
    previous = next;
  }

  const slides = stacks.flat();
  linkSlides(slides, (target) => {
    const [, across, down] = /^#\/(\d*)(?:\/(\d+))?(?:\/\d+)?$/.exec(target) ?? [];
    return across === undefined ? /^#\/(.+)/.exec(target)?.[1] : stacks[Number(across)]?.[Number(down ?? 0)];
  });
  for (const path of [options.css].flat().flatMap((value) => textValue(value)?.split(/ *, */) ?? [])) {
    const sheet = /^https?:/.test(path) ? undefined : reading.load(path, placeOf('css'));
    if (sheet)
      slides[0]!.body.push(
        ...styleLines(slides[0]!.at, textOf(sheet).replace(/\.reveal +(\.slides +)?(?=[^\s{,])/g, '')),
      );
  }
  const theme = textValue(options.theme) ?? 'black';
  if (!/^(black|white)$/.test(theme)) warnOfTheme(theme, placeOf('theme'), reading);
  return { slides, theme: lightThemes.test(theme) ? 'light' : darkThemes.test(theme) ? 'dark' : undefined };
}

/** reveal-md puts a file in the place of a line `FILE: path`. */
function includeFiles(lines: Line[], reading: Reading): Line[] {
  const prose = new Prose(lines);
  return prose.replace(/^FILE: *(\S+\.md)[ \t]*$/gm, ([, path], { start }) =>
    reading.include(path!, prose.lineAt(start).origin, (all) =>
      includeFiles(assignRoles(splitHead(all).body), reading),
    ),
  );
}

function projectOptions({ file, files }: Reading): Record<string, unknown> {
  const bytes = files.read(join(dirname(file), 'reveal-md.json')) ?? files.read(join(files.root, 'reveal-md.json'));
  try {
    const options: unknown = bytes && JSON.parse(decode(bytes).text);
    return isRecord(options) ? options : {};
  } catch {
    return {}; // reveal-md also goes on without it.
  }
}

/** Where a separator stands outside code. The author's own pattern gets a second to run. */
function matches(prose: Prose, pattern: string | RegExp, at: Origin, reading: Reading): Span[] {
  const spanOf = (match: RegExpExecArray): Span => ({ start: match.index, end: match.index + match[0].length });
  if (typeof pattern !== 'string') return [...prose.masked.matchAll(pattern)].map(spanOf);
  try {
    const search = '[...text.matchAll(new RegExp(pattern, "gmi"))]';
    const found = runInNewContext(search, { text: prose.text, pattern }, { timeout: 1000 }) as RegExpExecArray[];
    const comments = new Set(prose.comments.map((comment) => comment.start));
    return Array.from(found, spanOf).filter(({ start, end }) => {
      const first = start + Math.max(0, prose.text.slice(start, end).search(/\S/));
      return (
        end > start && (comments.has(first) || (prose.lineAt(first).role === 'text' && prose.masked[first] !== mask))
      );
    });
  } catch {
    const message = `The separator "${pattern}" is not a valid regular expression, or takes too long to run.`;
    reading.report(at, 'error', message, 'Use a simple one, such as ^---$.');
    return [];
  }
}

function translate(slide: Slide, reading: Reading): void {
  const prose = new Prose(slide.body);
  const edits: Edit[] = [];
  for (const comment of prose.comments) {
    const [, kind, written] = /^\s*\.(slide|element):?(.*)$/s.exec(comment.content) ?? [];
    if (kind === 'slide') applySettings(slide, written!, prose.lineAt(comment.start), reading);
    if (kind) edits.push(kind === 'slide' ? { ...comment, text: '' } : markElement(prose, comment, written!));
  }
  for (const { name, attributes, start, end, partner } of findTags(prose)) {
    if (name !== 'aside' || !/\bnotes\b/.test(attributes.get('class') ?? '') || !partner) continue;
    addNotes(slide, prose.slice(end, partner.start));
    edits.push({ start, end: partner.end, text: '' });
  }
  edits.push(...listingsOf(prose));
  const marked = new Prose(doubleDollars(unquoteFormulas(prose.apply(edits))));
  const linked = marked.replace(/(?<=\]\(|src=["'])(?:\.?\/)?_assets\/[^\s"')]+/g, ([path]) =>
    withoutAlias(path!, reading),
  );
  slide.body = mapFences(assignRoles(linked), (fence) => {
    const [whole, first, steps] = /\[ *(?:(\d+):)? *([\d,| -]*)\]/.exec(fence.info) ?? [];
    if (!whole) return undefined;
    const ranges = steps!.replaceAll(' ', '').split('|');
    const marks = ranges.join('') && `{${ranges.map((range) => range || 'all').join('|')}}`;
    const info = [
      fence.info.replace(whole, '').trim() || 'text',
      marks,
      'showLineNumbers',
      first && `startLineNumber=${first}`,
    ];
    return writeFence({ ...fence, info: info.filter(Boolean).join(' ') });
  });
}

/** reveal-md serves the folder that it was started in as `_assets`. */
function withoutAlias(path: string, { file, files }: Reading): string {
  const plain = path.replace(/^.*?_assets\//, '');
  return [path, `./${plain}`, `../${plain}`].find((each) => files.exists(join(dirname(file), each))) ?? `./${plain}`;
}

/** `.element:` means the block whose text it ends, or else the element before it. */
function markElement(prose: Prose, comment: RawSpan, written: string): Edit {
  const { attributes } = readAttributes(written);
  const before = prose.before(comment.start).slice(-2000).trimEnd();
  const target = (text: string): 'parent' | 'previous' =>
    /!\[[^[\]]*\]\([^()]*\)$|<img [^<>]*>$|<\/\w+>$/.test(text) && !/^\s*([-*+]|\d+\.) /.test(text)
      ? 'previous'
      : 'parent';
  if (before) return { ...comment, text: attributesFor(target(before), attributes) };
  const above = prose.lines[prose.indexAt(comment.start) - 1];
  if (above?.role === 'text' && !isBlank(above) && !/^\s*[|<]/.test(above.text)) {
    const start = comment.start - prose.before(comment.start).length - 1;
    return {
      start,
      end: comment.end,
      text: ` ${attributesFor(target(above.text.slice(-2000).trimEnd()), attributes)}`,
    };
  }
  if (prose.after(comment.end).trim()) return { ...comment, text: attributesFor('parent', attributes) };
  return prose.block(comment, attributesFor('previous', attributes, 'div'), '');
}

function applySettings(slide: Slide, written: string, at: Line, reading: Reading): void {
  const { settings } = slide;
  for (const [attribute, value] of readAttributes(written).attributes) {
    const name = attribute.replace(/^data-/, '');
    if (/^(id|class|background-(color|size|position))$/.test(name)) settings[name] = value;
    else if (/^background(-image|-gradient)?$/.test(name))
      settings.background = value.includes('_assets/') ? withoutAlias(value, reading) : value;
    else if (name === 'transition') settings.transition = knownTransition(value);
    else if (name === 'auto-animate') settings.animate = true;
    else if (name === 'visibility') settings.hidden = value === 'hidden' || undefined;
    else if (name === 'notes') addNotes(slide, linesAt(at, value));
    else if (name === 'style') settings.color = /(?:^|;)\s*color: *([^;]+)/.exec(value)?.[1];
    else if (/^background-(video|iframe|opacity)$/.test(name)) {
      reading.notCarried(
        at.origin,
        `The slide setting ${attribute}`,
        'Use a background image, or put the element on the slide.',
      );
    }
  }
}
