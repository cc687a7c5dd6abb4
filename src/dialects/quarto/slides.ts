import type { Element } from 'hast';
import { isRecord, isTrue, textValue, wordsOf } from '../../input/values.ts';
import { linesAt } from '../../input/lines.ts';
import {
  classesOf,
  type Content,
  element,
  isBlank,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  text,
  textOf,
  walk,
} from '../../model/tree.ts';
import type { Parser } from '../../parse/syntax.ts';
import { formatDate } from '../../i18n/format-date.ts';
import { plainText } from '../shared/inline.ts';
import { type ForeignSlide, knownTransition } from '../shared/slides.ts';
import type { Options } from './project.ts';
import { withPauses, withSteps } from './steps.ts';

/** Cuts a deck at each rule, and at each heading down to the slide level. */
export function cutSlides(nodes: Content[], options: Options, { context }: Parser): ForeignSlide[] {
  const level = Number(options['slide-level'] ?? 2);
  const slides: ForeignSlide[] = [];
  let isFresh = false;
  for (const node of nodes) {
    const isBreak = isConstruct(node, 'break');
    const heads = isElement(node) && rankOf(node) > 0 && rankOf(node) <= level;
    // A heading right below a rule belongs to the slide that the rule has started.
    if (isBreak ? !isFresh : (heads && !isFresh) || !slides.length)
      slides.push({ at: context.locate(node), settings: {}, body: [] });
    isFresh = isBreak;
    const slide = slides.at(-1);
    if (!slide || isBreak) continue;
    if (heads) applyHeading(slide, node, rankOf(node) < level);
    else slide.body.push(node);
  }
  for (const { body } of slides) {
    walk(body, (node) => {
      if (!isElement(node)) return true;
      if (node.tagName === 'svg') return false;
      if ((node.properties.visibility ?? node.properties.dataVisibility) !== 'hidden') return true;
      const fix = 'Only the heading that starts a slide can hide it. Close the element or div above this one.';
      context.report(node, 'error', 'This heading starts no slide, so what it should hide would be published.', fix);
      return false;
    });
  }
  return slides
    .filter(({ body, settings }) => body.length || Object.keys(settings).length)
    .map((slide) => finish(slide, options));
}

/** A heading's attributes are the settings of its slide. */
function applyHeading(slide: ForeignSlide, heading: Element, opensSection: boolean): void {
  const typed = Object.entries(heading.properties).map(([key, value]) => {
    const name = key.replace(/^data(?=[A-Z])/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return [name.replace(/^-/, ''), String(value)] as const;
  });
  const attributes = Object.fromEntries(typed);
  const classes = classesOf(heading);
  const centred = classes.includes('center') ? 'center' : undefined;
  slide.settings = {
    id: attributes.id,
    class: classes.filter((name) => name !== 'center').join(' '),
    layout: opensSection ? 'section' : centred,
    background: attributes['background-image'] ?? attributes['background-gradient'] ?? attributes.background,
    'background-color': attributes['background-color'],
    'background-size': attributes['background-size'],
    'background-position': attributes['background-position'],
    transition: knownTransition(attributes.transition),
    animate: isTrue(attributes['auto-animate']) || attributes['auto-animate'] === '',
    hidden: attributes.visibility === 'hidden',
  };
  if (!heading.children.every(isBlank))
    slide.body.push({ ...heading, properties: { style: heading.properties.style } });
}

function finish({ at, settings, body }: ForeignSlide, options: Options): ForeignSlide {
  let footer = plainText(textValue(options.footer) ?? '');
  const shown = rewrite(body, (node) => {
    if (!isElement(node) || !node.properties.dataFooter) return node;
    footer = oneLine(textOf(node));
    return [];
  });
  const classes = [...wordsOf(settings.class), ...(isTrue(options.smaller) ? ['smaller'] : [])];
  const transition = settings.transition ?? knownTransition(options.transition);
  // A section's title has its slide to itself, or stands above its text like any other.
  const layout =
    settings.layout === 'section' &&
    shown.filter((node) => node.type !== 'directive' || node.name !== 'speaker').length > 2
      ? undefined
      : settings.layout;
  const stepped = isTrue(options.incremental) ? withSteps(shown) : shown;
  return {
    at,
    settings: { ...settings, layout, footer, transition, class: classes.join(' ') },
    body: withPauses(stepped, true),
  };
}

/** The slide that Quarto makes of the front matter. */
export async function titleSlide(options: Options, parser: Parser): Promise<ForeignSlide[]> {
  const { context } = parser;
  const { title, authors, date, lang = 'en' } = context.frontMatter;
  if (!title) return [];
  const at = context.head.places.get('title') ?? context.start;
  const line = async (tagName: string, value: unknown): Promise<Content[]> => {
    const typed = textValue(value);
    return typed ? [element(tagName, {}, await parser.inline(linesAt(at, oneLine(typed))))] : [];
  };
  const byline = [authors.join(', '), ...[options.institute].flat().map(textValue), date && formatDate(date, lang)];
  const body = [...(await line('h1', title)), ...(await line('p', options.subtitle))];
  const words = byline
    .filter(Boolean)
    .map((part) => plainText(part ?? ''))
    .join(' · ');
  if (words) body.push(element('p', { className: ['byline'] }, [text(words)]));
  const own = isRecord(options['title-slide-attributes']) ? options['title-slide-attributes'] : {};
  const settings = {
    layout: 'cover',
    background: textValue(own['data-background-image']),
    'background-color': textValue(own['data-background-color']),
    'background-size': textValue(own['data-background-size']),
  };
  // The title's markup is for the slide. Elsewhere it is plain text.
  context.frontMatter.title = oneLine(body.slice(0, 1).map(textOf).join('')) || title;
  return [{ at, settings, body }];
}
