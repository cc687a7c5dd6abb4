import { isTrue, textValue } from '../../input/values.ts';
import { frame } from '../../model/canvas-theme.ts';
import { directive } from '../../model/parsed.ts';
import { classesOf, construct, type Content, element, isElement, text, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { backgroundOf, type ForeignSlide, headingOf, knownTransition } from '../shared/syntax/slides.ts';
import type { Page } from './pages.ts';
import type { Parts } from './parts.ts';
import type { Slots } from './slots.ts';
import type { Props } from './vue/script.ts';
import { camelCase } from './vue/template.ts';

/** The layouts that have a like one in Lectern's look. */
const ourLayouts = new Map(Object.entries({ cover: 'cover', intro: 'cover', section: 'section' }));
/** A theme's layout often says what it is in its name: `new-section`, `intro-image`. */
const tellingName = /\b(two-cols(-header)?|cover|intro|section|quote|center|fact|statement|end)\b/;

/** Matches the layout that puts `image` beside the text, in a name such as `intro-image-right`. */
const besideImage = /\bimage-(left|right)\b/;

/** The front matter as a layout's props. Every value was read as text. */
export function propsOf(data: Props): Props {
  const typed = (value: unknown): unknown => {
    if (value === 'true' || value === 'false') return value === 'true';
    return typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  };
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [camelCase(key), typed(value)]));
}

/** Makes frames of the elements that a layout has put around the slots. The rest of it is for the stage alone. */
function asFrames(nodes: Content[], content: Set<Content>): Content[] {
  return nodes.map((node) => {
    if (content.has(node) || !isElement(node)) return node;
    const holdsSlot = node.children.some((child) => content.has(child));
    const classes = classesOf(node);
    let onPage = classes.includes('two-columns') ? 'columns' : '';
    if (classes.includes('col-left') || classes.includes('col-right')) onPage = 'column';
    const properties = { ...node.properties, className: holdsSlot ? [...classes, 'slide-flow'] : classes };
    const children = asFrames(node.children, content);
    // A heading or a picture that the layout makes of the front matter belongs on the page too.
    const isBox = /^(div|main|section|header|footer|article|aside)$/.test(node.tagName);
    return isBox ? { ...frame(properties, children, onPage), tagName: node.tagName } : { ...node, children };
  });
}

/** For a layout that cannot be drawn: one of Slidev's that is like it, with the slots where that one wants them. */
function nearestLayout(name: string, slots: Slots): string {
  if (!slots.has('right')) return tellingName.exec(name)?.[0] ?? 'default';
  const above = ['title', 'header'].flatMap((each) => slots.get(each) ?? []);
  if (!above.length && !slots.has('left')) return 'two-cols';
  const [own, left] = [slots.get('default') ?? [], slots.get('left')];
  for (const each of ['title', 'header']) slots.delete(each);
  slots.set('default', left ? [...above, ...own] : above).set('left', left ?? own);
  return 'two-cols-header';
}

/** The built-in layout that can show the slide's `image` where the name of its own layout says, if there is one. */
function imageLayoutFor(name: string, { data }: Page, slots: Slots): string | undefined {
  if (!textValue(data.image) || slots.has('right')) return undefined;
  return besideImage.exec(name)?.[0];
}

/** A theme's layout often shows a heading, a picture or a caption that it is given in the front matter. */
function showSettings(slots: Slots, page: Page, layout: string, context: Context): void {
  const { at, data, places } = page;
  const isImageShown = Boolean(imageLayoutFor(layout, page, slots));
  const body = slots.get('default') ?? [];
  slots.set('default', body);
  const heading = textValue(data.heading);
  if (heading && !headingOf({ body })) body.unshift(element('h1', {}, [text(heading)]));
  if (/^(toc|table-of-contents)$/.test(layout)) body.push(construct('contents', []));
  const shown: Content[] = [];
  for (const [key, typed] of Object.entries(data)) {
    const value = textValue(typed);
    const paragraph = (content: Content): Content => ({
      ...element('p', {}, [content]),
      position: context.positionAt(places.get(key) ?? at),
    });
    const isPicture = /^(image|img|figure|media)(Url|Src)?$/.test(key) && !(key === 'image' && isImageShown);
    if (value && isPicture)
      shown.unshift(paragraph(element('img', { src: value, alt: '', className: ['max-h-90', 'mx-auto'] })));
    else if (value && /(caption|^subtitle|^quote|^author)$/i.test(key)) shown.push(paragraph(text(value)));
  }
  const hasFreeSide = /side|right|left/.test(layout) && !slots.has('right') && !isImageShown;
  if (shown.length && hasFreeSide) slots.set('right', shown);
  else body.push(...shown);
}

/** What a deck or its theme puts below or above every slide, in files such as `global-bottom.vue`. */
async function layer(side: 'bottom' | 'top', globals: Props, parts: Parts, context: Context): Promise<Content[]> {
  const nodes: Content[] = [];
  for (const name of [`global-${side}`, `slide-${side}`, ...(side === 'top' ? ['global'] : [])]) {
    const component = await parts.find([name]);
    const drawn = parts.draw(component, {}, globals);
    if (component && !drawn)
      context.notSupported(
        context.start,
        `The layer ${name}.vue`,
        'It needs Vue to run. Use only markup and simple expressions.',
      );
    nodes.push(...(drawn ?? []));
  }
  return nodes.length ? [directive('slides', nodes)] : [];
}

/** A slide from a page's front matter and its slots. `globals` are the values that every Vue file may read. */
export async function layOut(
  page: Page,
  slots: Slots,
  globals: Props,
  parts: Parts,
  context: Context,
): Promise<ForeignSlide> {
  const { data, places } = page;
  const props = propsOf(data);
  const content = new Set<Content>();
  const draw = (layout: string): Promise<Content[] | undefined> => {
    for (const node of [...slots.values()].flat()) content.add(node);
    return parts.layout(layout, props, globals, slots);
  };
  let name = textValue(data.layout) ?? 'default';
  let drawn = await draw(name);
  if (!drawn) {
    const written = name;
    showSettings(slots, page, written, context);
    name = imageLayoutFor(written, page, slots) ?? nearestLayout(written, slots);
    context.notSupported(
      places.get('layout') ?? page.at,
      `The layout "${written}"`,
      `The slide has the ${name} layout.`,
    );
    drawn = (await draw(name)) ?? [];
  }
  // Slidev drops a slot that its layout has no place for. Here it follows the last that has one.
  const frames = asFrames(drawn, content);
  let last = frames;
  walk(frames, (node) => void (isElement(node) && classesOf(node).includes('slide-flow') && (last = node.children)));
  const unplaced = [...slots.values()].flat();
  last.push(...(name === 'iframe' ? [directive('article', unplaced)] : unplaced));

  const pictureKey = name.startsWith('image') ? 'image' : 'background';
  const at = places.get(pictureKey) ?? page.at;
  const picture = pictureKey === 'image' && backgroundOf(data.image);
  const className = ['slidev-page', `slidev-page-${Number(globals.$page)}`];
  const style = Number(data.zoom) > 0 ? `--slidev-zoom:${Number(data.zoom)}` : undefined;
  const layers = [await layer('bottom', globals, parts, context), frames, await layer('top', globals, parts, context)];
  const body: Content[] = [frame({ className, style }, layers.flat())];
  if (picture) body.push(directive('article', [element('p', {}, [element('img', { src: picture, alt: '' })])]));
  return {
    at,
    settings: {
      id: textValue(data.routeAlias),
      layout: ourLayouts.get(name),
      transition: knownTransition(data.transition),
      hidden: isHidden(page),
    },
    body: body.map((node) => ({ ...node, position: context.positionAt(at) })),
  };
}

export const isHidden = ({ data }: Page): boolean => isTrue(data.hide) || isTrue(data.disabled);
