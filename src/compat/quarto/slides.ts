import type { Element } from 'hast';
import { isFalse, isRecord, isTrue, textValue, wordsOf } from '../../input/values.ts';
import { linesAt } from '../../input/lines.ts';
import { isDirective } from '../../model/parsed.ts';
import {
  classesOf,
  type Content,
  div,
  element,
  isBlank,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  walk,
} from '../../model/tree.ts';
import type { Parser } from '../../parse/syntax.ts';
import { type ForeignSlide, knownTransition } from '../shared/syntax/slides.ts';
import { framed, withAsidesLast, withStretch } from './frames.ts';
import { quartoCanvas } from './look.ts';
import type { Options } from './project.ts';
import { withPauses, withSteps } from './steps.ts';

/** Cuts a deck at each rule, and at each heading down to the slide level. */
export function cutSlides(nodes: Content[], options: Options, { context }: Parser): ForeignSlide[] {
  const level = Number(options['slide-level'] ?? 2);
  const slides: ForeignSlide[] = [];
  let isFresh = false;
  // What is for the slides alone may start some, so it is taken apart.
  const blocks = nodes.flatMap((node) =>
    isDirective(node, 'slides') && node.children.some((child) => rankOf(child) || isElement(child, 'hr'))
      ? node.children.map((child) => ({
          node: child,
          keep: (each: Content): Content => ({ ...node, children: [each] }),
        }))
      : { node, keep: (each: Content): Content => each },
  );
  for (const { node, keep } of blocks) {
    // A rule that stood in a div for some format is a plain element.
    const isBreak = isConstruct(node, 'break') || isElement(node, 'hr');
    const heads = isElement(node) && rankOf(node) > 0 && rankOf(node) <= level;
    // A heading right below a rule belongs to the slide that the rule has started.
    if (isBreak ? !isFresh : (heads && !isFresh) || !slides.length)
      slides.push({ at: context.locate(node), settings: {}, body: [] });
    isFresh = isBreak;
    const slide = slides.at(-1);
    if (!slide || isBreak) continue;
    slide.body.push(...(heads ? applyHeading(slide, node, rankOf(node) < level) : [node]).map(keep));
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
  const filled = slides.filter(({ body, settings }) => body.length || Object.keys(settings).length);
  for (const { settings } of filled) settings.class ??= 'slide';
  return filled;
}

/** A heading's attributes are the settings of its slide. Returns what is left of it. */
function applyHeading(slide: ForeignSlide, heading: Element, opensSection: boolean): Content[] {
  const typed = Object.entries(heading.properties).map(([key, value]) => {
    const name = key.replace(/^data(?=[A-Z])/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return [name.replace(/^-/, ''), String(value)] as const;
  });
  const attributes = Object.fromEntries(typed);
  const classes = classesOf(heading);
  const centred = classes.includes('center') ? 'center' : undefined;
  slide.settings = {
    ...backgroundSettings(attributes),
    id: attributes.id,
    class: ['slide', `level${rankOf(heading)}`, ...(opensSection ? ['title-slide', 'center'] : []), ...classes].join(
      ' ',
    ),
    layout: opensSection ? 'section' : centred,
    style: attributes.style,
    footer: attributes.footer,
    transition: knownTransition(attributes.transition),
    animate: isTrue(attributes['auto-animate']) || attributes['auto-animate'] === '',
    hidden: attributes.visibility === 'hidden',
  };
  const properties = { className: classes.filter((name) => name === 'r-fit-text') };
  return heading.children.every(isBlank) ? [] : [{ ...heading, properties }];
}

/** The backgrounds among a slide's attributes, as its settings. */
export function backgroundSettings(attributes: Record<string, string | undefined>): ForeignSlide['settings'] {
  const kept = /^(state|background-(color|size|position|opacity|repeat|video(-loop|-muted)?|iframe))$/;
  return {
    ...Object.fromEntries(Object.entries(attributes).filter(([key]) => kept.test(key))),
    background: attributes['background-image'] ?? attributes['background-gradient'] ?? attributes.background,
  };
}

/** Gives a slide what the deck's options say: its steps, classes, footer and logo. */
export async function finish(slide: ForeignSlide, options: Options, parser: Parser): Promise<void> {
  const { settings } = slide;
  const at = parser.context.head.places.get('format') ?? parser.context.start;
  let footer = await parser.inline(linesAt(at, oneLine(textValue(options.footer) ?? '')));
  let body = rewrite(slide.body, (node) => {
    if (!isElement(node) || !node.properties.dataFooter) return node;
    footer = node.children;
    return [];
  });
  const classes = wordsOf(settings.class);
  if (isTrue(options.smaller)) classes.push('smaller');
  if (isTrue(options.center)) classes.push('center');
  if (!isFalse(options['auto-stretch']) && !classes.includes('nostretch')) body = withStretch(body);
  if (isTrue(options.incremental) && settings.id !== 'TOC') body = withSteps(body);
  // A section's title has its slide to itself, or stands above its text like any other.
  if (settings.layout === 'section' && body.filter((node) => !isDirective(node, 'speaker')).length > 2)
    delete settings.layout;
  settings.class = classes.join(' ');
  settings.transition ??= knownTransition(options.transition);

  const src = textValue(isRecord(options.logo) ? options.logo.path : options.logo);
  const logo = {
    ...element('img', { className: ['slide-logo'], src, alt: '' }),
    position: parser.context.positionAt(at),
  };
  const fixed = [
    ...(footer.length && !isFalse(settings.footer) ? [div('footer', footer)] : []),
    ...(src ? [logo] : []),
  ];
  delete settings.footer;
  slide.body = framed({ ...slide, body: withPauses(withAsidesLast(body), true) }, fixed, quartoCanvas(options));
}
