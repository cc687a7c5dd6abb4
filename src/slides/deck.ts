import type { Element } from 'hast';
import type { Context } from '../parse/context.ts';
import type { Ids } from '../model/ids.ts';
import { isScoped, takeStyles } from '../constructs/styles.ts';
import { isFrame } from '../model/canvas-theme.ts';
import type { Part } from '../model/parsed.ts';
import {
  type Content,
  div,
  element,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  text,
  textOf,
  walk,
} from '../model/tree.ts';
import { select } from '../constructs/one-view.ts';
import { takeNotes } from '../constructs/speaker.ts';
import { backgroundKind } from '../constructs/slide-settings.ts';
import type { Slide } from './slide.ts';

export interface DeckSlide extends Slide {
  /** What the page shows of it. */
  page: Content[];
  heading?: Element;
}

export function firstHeading(nodes: Content[]): Element | undefined {
  let found: Element | undefined;
  walk(nodes, (node) => {
    if (!found && isElement(node) && rankOf(node)) found = node;
    return !found && !isConstruct(node, 'speaker');
  });
  return found;
}

/** The attributes of every `::slide` in a part of a deck. */
function settingsIn(nodes: Content[]): Record<string, string> {
  const settings: Record<string, string> = {};
  walk(nodes, (node) => void (isConstruct(node, 'slide') && Object.assign(settings, node.attributes)));
  return settings;
}

/** One slide for each part of a deck, but for the hidden ones. Sheets for the whole deck go into `sheets`. */
export function cutDeck(parts: Part[], ids: Ids, sheets: Element[], context: Context): DeckSlide[] {
  const slides: DeckSlide[] = [];
  for (const { nodes, start } of parts) {
    const settings = settingsIn(nodes);
    if ('hidden' in settings) continue;
    const styled = takeStyles(nodes);
    sheets.push(...styled.sheets.filter((sheet) => !isScoped(sheet)));
    const { body, notes } = takeNotes(select(styled.body, 'slides').filter((node) => !isConstruct(node, 'slide')));
    const heading = firstHeading(body);
    const id = String(settings.id ?? heading?.properties.id ?? ids.claim(`slide-${slides.length + 1}`));
    const isCover =
      !slides.length &&
      rankOf(body[0]) === 1 &&
      body.length <= 4 &&
      body.every((node) => rankOf(node) || isElement(node, 'p'));
    if (!context.traits.keepsLayouts && !settings.layout) {
      if (isCover) settings.layout = 'cover';
      else if (body.length === 1 && rankOf(body[0])) settings.layout = 'section';
    }
    slides.push({
      id,
      anchor: id,
      title: heading ? oneLine(textOf(heading)) : '',
      place: heading?.position ? heading : (nodes.find((node) => node.position) ?? start ?? {}),
      settings,
      body,
      notes,
      sheets: styled.sheets.filter(isScoped),
      page: select(styled.body, 'page'),
      heading,
    });
  }
  return slides;
}

/** A slide as a section of the page. `title` is the heading that stands at the top of the page instead. */
export function deckSection(
  slide: DeckSlide,
  number: number,
  title: Element | undefined,
  { frontMatter, t }: Context,
): Element {
  const { id, settings, heading } = slide;
  const top = rankOf(heading);
  const body = rewrite(slide.page, (node) => {
    if (isFrame(node)) return node.properties.dataFrame ? div(node.properties.dataFrame, node.children) : node.children;
    if (!isElement(node) || !rankOf(node)) return node;
    const isOwn = node.properties === heading?.properties;
    if (isOwn && heading === title) return [];
    const rank = isOwn || heading === title ? 2 : Math.min(4, Math.max(3, 2 + rankOf(node) - (top || 2)));
    const own = node.properties.id === id ? undefined : node.properties.id;
    return {
      ...node,
      tagName: `h${heading ? rank : 2}`,
      properties: { ...node.properties, id: own, dataAnchor: isOwn ? id : own },
    };
  });
  const { background, layout = '' } = settings;
  const pictured = background && backgroundKind(background) === 'image' && (layout.startsWith('image') || !body.length);
  const label = [element('span', { className: ['slide-number'] }, [text(t('slideNumber', { number }))])];
  const href = `present/#/${encodeURIComponent(id)}`;
  if (frontMatter.present) label.push(element('a', { href }, [text(t('presentFromHere'))]));
  const className = ['slide'];
  if (layout === 'section') className.push('opener');
  if (layout === 'fact') className.push('layout-fact');
  return element('section', { id, className }, [
    element('p', { className: ['slide-label'] }, label),
    ...body,
    ...(pictured ? [element('p', {}, [element('img', { src: background, alt: '' })])] : []),
  ]);
}
