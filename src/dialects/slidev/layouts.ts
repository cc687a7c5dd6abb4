import { isTrue, textValue, wordsOf } from '../../input/values.ts';
import { columnsOfContent } from '../../model/parsed.ts';
import { construct, type Content, element, text } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { backgroundOf, type ForeignSlide, headingOf, knownTransition } from '../shared/slides.ts';
import type { Page } from './pages.ts';
import { arrangeSlots, type Slots } from './slots.ts';
import { declarationsOf } from './utilities.ts';

const layouts = new Map(
  Object.entries({
    cover: 'cover',
    intro: 'cover',
    center: 'center',
    end: 'center',
    fact: 'center',
    statement: 'center',
    section: 'section',
    quote: 'quote',
    image: 'image',
    'image-left': 'image-left',
    'image-right': 'image-right',
  }),
);
const plainLayouts = /^(default|none|full|two-cols(-header)?|iframe(-left|-right)?)$/;

/** A slide from a page's front matter and its slots. */
export function layOut(page: Page, slots: Slots, context: Context): ForeignSlide {
  const { data, places } = page;
  const layout = textValue(data.layout) ?? 'default';
  // A theme's own layout often says what it is in its name: `new-section`, `intro-image`.
  const nearest = layouts.get(layout) ?? layouts.get(/\b(cover|intro|section|quote|center)\b/.exec(layout)?.[0] ?? '');
  const pictured = /^image(-left|-right)?$/.test(layout);
  const backgroundKey = pictured ? 'image' : 'background';
  const background = backgroundOf(data[backgroundKey]);
  // Lectern's layouts bring their own spacing, so of the utilities only those for text apply to a whole slide.
  const applies = (name: string): boolean =>
    name === 'text-white' ? Boolean(background) : /^(text|font)-/.test(name) || !declarationsOf(name);
  const slide: ForeignSlide = {
    at: (background ? places.get(backgroundKey) : undefined) ?? page.at,
    settings: {
      id: textValue(data.routeAlias),
      layout: pictured && !background ? undefined : nearest,
      background,
      'background-size': textValue(data.backgroundSize),
      class: wordsOf(data.class).filter(applies).join(' '),
      transition: knownTransition(data.transition),
      hidden: isTrue(data.hide) || isTrue(data.disabled),
    },
    body: withFrame(arrangeSlots(slots, layout), layout, textValue(data.url)),
  };
  if (layouts.has(layout) || plainLayouts.test(layout)) return slide;
  const fix = `The slide has the ${nearest ?? 'default'} layout.`;
  context.notCarried(places.get('layout') ?? page.at, `The layout "${layout}"`, fix);
  return { ...slide, body: withSettingsShown(slide, page, layout, context) };
}

function withFrame(body: Content[], layout: string, url: string | undefined): Content[] {
  if (!url || !layout.startsWith('iframe')) return body;
  const frame = element('iframe', { src: url, title: url, width: '100%', height: 560 });
  if (layout === 'iframe') return [...body, frame];
  return [layout === 'iframe-left' ? columnsOfContent([frame], body) : columnsOfContent(body, [frame])];
}

/** A theme's layout often shows a heading, a picture or a caption that it is given in the front matter. */
function withSettingsShown(slide: ForeignSlide, { data, places }: Page, layout: string, context: Context): Content[] {
  const body = [...slide.body];
  const heading = textValue(data.heading);
  if (heading && !headingOf(slide)) body.unshift(element('h1', {}, [text(heading)]));
  if (/^(toc|table-of-contents)$/.test(layout)) body.push(construct('contents', []));
  const shown: Content[] = [];
  for (const [key, typed] of Object.entries(data)) {
    const value = textValue(typed);
    const paragraph = (content: Content): Content => ({
      ...element('p', {}, [content]),
      position: context.positionAt(places.get(key) ?? slide.at),
    });
    if (value && /^(image|img|figure|media)(Url|Src)?$/.test(key))
      shown.unshift(paragraph(element('img', { src: value, alt: '' })));
    else if (value && /(caption|^subtitle|^quote|^author)$/i.test(key)) shown.push(paragraph(text(value)));
  }
  return shown.length && /side|right|left/.test(layout) ? [columnsOfContent(body, shown)] : [...body, ...shown];
}
