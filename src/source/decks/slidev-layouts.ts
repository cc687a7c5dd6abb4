import { columns } from '../containers.ts';
import { append, isBlank, type Line, linesAt } from '../../input/lines.ts';
import type { Reading } from '../../input/importer.ts';
import { literal, startTag } from '../tags.ts';
import { isTrue, textValue } from '../../input/yaml-block.ts';
import { headingOf } from './slide-links.ts';
import type { Slide } from './slide.ts';
import type { Page } from './slidev-split.ts';
import { contentsMarker } from './slidev-vue.ts';
import { backgroundOf, knownTransition } from './styles.ts';
import { declarationsOf } from '../../dialects/slidev/utilities.ts';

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

/** Turns a page's front matter and its `::slots::` into the slide's settings and columns. */
export function applyLayout(slide: Slide, page: Page, classes: Set<string>, reading: Reading): void {
  const { data, places } = page;
  const layout = textValue(data.layout) ?? 'default';
  // A theme's own layout often says what it is in its name: `new-section`, `intro-image`.
  const nearest = layouts.get(layout) ?? layouts.get(/\b(cover|intro|section|quote|center)\b/.exec(layout)?.[0] ?? '');
  const pictured = /^image(-left|-right)?$/.test(layout);
  const background = backgroundOf(pictured ? data.image : data.background);
  // Lectern's layouts bring their own spacing, so of the utilities only those for text apply to a whole slide.
  const own = [data.class]
    .flat()
    .flatMap((value) => textValue(value)?.split(/\s+/) ?? [])
    .filter((name) => (name === 'text-white' ? background : /^(text|font)-/.test(name) || !declarationsOf(name)));
  for (const name of own) classes.add(name);
  slide.settings = {
    id: textValue(data.routeAlias),
    layout: pictured && !background ? undefined : nearest,
    background,
    'background-size': textValue(data.backgroundSize),
    class: own.join(' '),
    transition: knownTransition(data.transition),
    hidden: isTrue(data.hide) || isTrue(data.disabled) || undefined,
  };
  const origin = places.get(pictured ? 'image' : 'background');
  if (background && origin) slide.at = { ...slide.at, origin };

  slide.body = fillSlots(slide, layout);
  const url = textValue(data.url);
  if (url && layout.startsWith('iframe')) {
    const frame = linesAt(
      slide.at,
      `${startTag('iframe', Object.entries({ src: url, title: url, width: '100%', height: '560' }))}</iframe>`,
      '',
    );
    if (layout === 'iframe') append(slide.body, [...linesAt(slide.at, ''), ...frame]);
    else
      slide.body =
        layout === 'iframe-left' ? columns(slide.at, frame, slide.body) : columns(slide.at, slide.body, frame);
  }
  if (layouts.has(layout) || plainLayouts.test(layout)) return;
  reading.notCarried(
    places.get('layout') ?? slide.at.origin,
    `The layout "${layout}"`,
    `The slide has the ${nearest ?? 'default'} layout.`,
  );
  showSettings(slide, page, layout);
}

function fillSlots({ at, body }: Slide, layout: string): Line[] {
  const slots = new Map<string, Line[]>([['default', []]]);
  let current = slots.get('default')!;
  for (const line of body) {
    const name = line.role === 'text' && /^:: *([\w.:-]+?) *::\s*$/.exec(line.text)?.[1];
    if (name && !slots.has(name)) slots.set(name, []);
    if (name) current = slots.get(name)!;
    current.push(name ? { ...line, text: '' } : line);
  }
  const take = (name: string): Line[] => {
    const lines = slots.get(name) ?? [];
    slots.delete(name);
    return lines;
  };
  if (!slots.has('right')) return [...slots.values()].flat();
  const above = [
    ...take('title'),
    ...take('header'),
    ...(layout !== 'two-cols' && slots.has('left') ? take('default') : []),
  ];
  const sides = [[...take('default'), ...take('left')], take('middle'), take('right')];
  const filled = sides.filter((side, index) => index !== 1 || !side.every(isBlank));
  return [...above, ...columns(at, ...filled), ...[...slots.values()].flat()];
}

/** A theme's layout often shows a heading, a picture or a caption that it is given in the front matter. */
function showSettings(slide: Slide, { data, places }: Page, layout: string): void {
  const heading = textValue(data.heading);
  if (heading && !headingOf(slide)) slide.body = [...linesAt(slide.at, `# ${literal(heading)}`, ''), ...slide.body];
  if (/^(toc|table-of-contents)$/.test(layout)) slide.body.push(...linesAt(slide.at, '', contentsMarker, ''));
  const shown: Line[] = [];
  for (const [key, typed] of Object.entries(data)) {
    const [value, at] = [textValue(typed), { ...slide.at, origin: places.get(key) ?? slide.at.origin }];
    if (value && /^(image|img|figure|media)(Url|Src)?$/.test(key))
      shown.unshift(...linesAt(at, '', `![](<${value}>)`, ''));
    else if (value && /(caption|^subtitle|^quote|^author)$/i.test(key))
      shown.push(...linesAt(at, '', literal(value), ''));
  }
  if (shown.length && /side|right|left/.test(layout)) slide.body = columns(slide.at, slide.body, shown);
  else append(slide.body, shown);
}
