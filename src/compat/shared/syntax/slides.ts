// What the readers of other tools' decks share.
import { slug } from 'github-slugger';
import { themeSchema } from '../../../config/front-matter.ts';
import { textValue } from '../../../input/values.ts';
import type { Sheet } from '../looks/sheets.ts';
import { directive, isDirective, type Part } from '../../../model/parsed.ts';
import { type Content, isElement, oneLine, rankOf, textOf, walk } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import type { SourceText } from '../../../parse/source-text.ts';
import type { RawSpan } from '../../../parse/survey.ts';
import type { Location } from '../../../problems/problem.ts';

/** One slide of another tool's deck, while it is being read. */
export interface ForeignSlide {
  /** Where it starts, or where its background is named. */
  at: Location;
  /** As the attributes of `::slide`. */
  settings: Record<string, string | boolean | undefined>;
  body: Content[];
}

export function toParts(slides: ForeignSlide[], context: Context): Part[] {
  return slides.map(({ at, settings, body }) => {
    const set = Object.entries(settings).filter(([, value]) => value);
    const attributes = Object.fromEntries(
      set.map(([key, value]) => [key, value === true ? '' : oneLine(String(value))]),
    );
    const start = { ...directive('slide', [], { attributes }), position: context.positionAt(at) };
    return { nodes: set.length ? [start, ...body] : body, start };
  });
}

/** A slide's comments, without those that hold options for Lectern. */
export const commentsOf = (source: SourceText): RawSpan[] =>
  source.raw('comment').filter(({ content }) => !/^\s*lectern\s/.test(source.at(content)));

/** A slide's `<style>` blocks. Those of an inline SVG are part of the picture. */
export function sheetsOf(source: SourceText): RawSpan[] {
  const { text } = source;
  return source
    .raw('style')
    .filter(({ start }) => text.lastIndexOf('<svg', start) <= text.lastIndexOf('</svg>', start));
}

/** A slide's `<style>` as a sheet of the deck's look. */
export const asSheet = ({ content }: RawSpan, source: SourceText): Sheet => ({
  css: source.at(content),
  at: source.locate(content.start),
});

/** Gives the deck Lectern's look, if its `theme` names one of Lectern's or of the site's. Returns whether it does. */
export function chooseTheme({ frontMatter, head, themes }: Context): boolean {
  const theme = themeSchema(themes).safeParse(head.data.theme).data;
  if (theme) frontMatter.theme = theme;
  return Boolean(theme);
}

/** The reveal.js transition that comes nearest to another tool's. */
export function knownTransition(value: unknown): string | undefined {
  const name = textValue(value);
  if (!name) return undefined;
  const same = /^(none|fade|slide|convex|concave|zoom)/.exec(name)?.[1];
  return same ?? (/^(push|cover|wipe|swipe)/.test(name) ? 'slide' : 'fade');
}

/** A background as `::slide` takes it, from CSS's way of writing one. */
export function backgroundOf(value: unknown): string | undefined {
  const css = textValue(value);
  if (!css || css === 'none') return undefined;
  return /url\(\s*["']?([^"')]+)/.exec(css)?.[1] ?? css;
}

export function headingOf({ body }: Pick<ForeignSlide, 'body'>): { text: string; depth: number } | undefined {
  let found: { text: string; depth: number } | undefined;
  walk(body, (node) => {
    const words = !found && rankOf(node) ? oneLine(textOf(node)) : '';
    if (words) found = { text: words, depth: rankOf(node) };
    return !found && !isDirective(node, 'speaker');
  });
  return found;
}

/**
 * Other tools link to slides by number, which means nothing on the page. Such links get the id of their slide, and
 * `find` says which slide or id a target means.
 */
export function linkSlides(slides: ForeignSlide[], find: (target: string) => ForeignSlide | string | undefined): void {
  const names = slides.map((slide) => slug(headingOf(slide)?.text ?? ''));
  const uses = Map.groupBy([...names, ...slides.map((slide) => slide.settings.id)], (name) => name);
  const idOf = (slide: ForeignSlide): string => {
    if (slide.settings.id) return String(slide.settings.id);
    const index = slides.indexOf(slide);
    const name = names[index] ?? '';
    const isOwn = /^\p{L}/u.test(name) && uses.get(name)?.length === 1;
    return (slide.settings.id = isOwn ? name : `slide-${index + 1}`);
  };
  for (const { body } of slides) {
    walk(body, (node) => {
      if (!isElement(node, 'a') || !/^([#/]|\d+$)/.test(String(node.properties.href))) return;
      const found = find(String(node.properties.href));
      if (found) node.properties.href = `#${typeof found === 'string' ? found : idOf(found)}`;
    });
  }
}

/** The content of the slides that are not hidden. */
export const shownNodes = (slides: ForeignSlide[]): Content[] =>
  slides.flatMap(({ settings, body }) => (settings.hidden ? [] : body));
