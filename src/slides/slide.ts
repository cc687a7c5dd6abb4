import type { Element, Properties } from 'hast';
import type { Context, Place } from '../parse/context.ts';
import { factSize } from '../constructs/fact.ts';
import { withSlideFootnotes } from '../constructs/footnote-views.ts';
import { confine } from '../constructs/styles.ts';
import { type Content, div, element, hasClass, isBlank, isElement, rankOf, rewrite, text } from '../model/tree.ts';
import { forPage, forSlides } from '../constructs/views.ts';
import { backgroundKind } from '../constructs/slide-settings.ts';

export interface Slide {
  id: string;
  title: string;
  /** The id of its place on the page. */
  anchor: string;
  /** Whether it goes on with the section of the slide before it. */
  isContinued?: boolean;
  place: Place;
  /** The attributes of its `::slide`. */
  settings: Record<string, string>;
  /** Its share of the talk, if the author gave it one. */
  seconds?: number;
  body: Content[];
  notes: Content[];
  /** Style sheets for this slide alone. */
  sheets: Element[];
}

/** Settings that only a deck written for reveal.js has. */
const passedOn = [
  'state',
  ...['opacity', 'repeat', 'video', 'video-loop', 'video-muted', 'iframe'].map((name) => `background-${name}`),
];

/** The slides as reveal.js wants them: a `<section>` each, and one more around each vertical stack. */
export function renderSlides(slides: Slide[], footnotes: Element[], context: Context): Content[] {
  const stacks: Element[][] = [];
  for (const slide of slides) {
    const section = renderSlide(slide, footnotes, context);
    if ('vertical' in slide.settings && stacks.length) stacks.at(-1)!.push(section);
    else stacks.push([section]);
  }
  return stacks.flatMap((stack) => [stack.length > 1 ? element('section', {}, stack) : stack[0]!, text('\n')]);
}

function renderSlide(
  { id, anchor, settings, seconds, body, notes, sheets }: Slide,
  footnotes: Element[],
  context: Context,
): Element {
  const { layout = 'default', background, header, split, color } = settings;
  const kind = background && backgroundKind(background);
  const beside = kind === 'image' && layout.startsWith('image-');
  const filled = body.some((node) => !isBlank(node));
  const shaded =
    kind === 'image' && !beside && filled && layout !== 'default' && !color && !context.traits.brightPictures;
  const fact = layout === 'fact' && `--fact-size:${factSize(body)}px`;
  const properties: Properties = {
    id,
    className: [`layout-${layout}`, shaded && 'shaded', settings.class].filter((name) => typeof name === 'string'),
    style:
      [settings.style, color && `--slide-ink:${color}`, split && `--split:${split}`, fact].filter(Boolean).join(';') ||
      undefined,
    dataAnchor: anchor === id ? undefined : anchor,
    dataTransition: settings.transition,
    dataTiming: seconds,
    dataAutoAnimate: 'animate' in settings ? '' : undefined,
    dataBackgroundColor:
      kind === 'color' ? background : (settings['background-color'] ?? (shaded ? '#1c2027' : undefined)),
    dataBackgroundGradient: kind === 'gradient' ? background : undefined,
    ...(kind === 'image' &&
      !beside && {
        dataBackgroundImage: background,
        dataBackgroundSize: settings['background-size'],
        dataBackgroundPosition: settings['background-position'],
        dataBackgroundOpacity: shaded && layout !== 'image' ? '0.4' : undefined,
      }),
    ...Object.fromEntries(passedOn.flatMap((key) => (settings[key] ? [[`data-${key}`, settings[key]]] : []))),
  };
  const fit = /^(contain|auto|fit|\d)/.test(settings['background-size'] ?? '') ? ['contain'] : [];
  const withoutId = (nodes: Content[]): Content[] =>
    rewrite(nodes, (node) => {
      const repeats = isElement(node) && rankOf(node) && (node.properties.id === id || node.properties.id === anchor);
      return repeats ? { ...node, properties: { ...node.properties, id: undefined } } : node;
    });
  let tabs = 0;
  const spoken = forPage(withSlideFootnotes(notes, footnotes), () => `lectern-notes-${id}-${++tabs}`);
  const shown = forSlides(withSlideFootnotes(withoutId(body), footnotes));
  // It must not shrink with the body.
  const around = shown.filter((node) => isElement(node) && hasClass(node, 'slide-window'));
  return element('section', properties, [
    ...sheets.map((sheet) => confine(sheet)),
    ...(beside ? [element('img', { className: ['slide-picture', ...fit], src: background, alt: '' })] : []),
    ...(header ? [div('slide-header', [text(header)])] : []),
    div(
      'slide-body',
      shown.filter((node) => !around.includes(node)),
    ),
    ...around,
    ...footerOf(settings),
    // Steps inside notes would take key presses that show nothing.
    ...(spoken.length ? [element('aside', { className: ['notes'] }, spoken)] : []),
  ]);
}

/** A slide's own footer, even an empty one, replaces that of the whole talk. Search passes over the talk's. */
function footerOf({ footer, 'talk-footer': ofTalk }: Slide['settings']): Content[] {
  if (footer !== undefined) return footer ? [div('slide-footer', [text(footer)])] : [];
  return ofTalk ? [element('div', { className: ['slide-footer', 'talk-footer'] }, [text(ofTalk)])] : [];
}
