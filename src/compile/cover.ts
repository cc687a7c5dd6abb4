import type { Element, Properties } from 'hast';
import { stylesFor } from '../constructs/on-demand-styles.ts';
import { anyListMark } from '../model/document-list.ts';
import type { CoverSlide } from '../model/talk.ts';
import { classesOf, type Content, element, hasClass, isElement, rewrite } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { Serialiser } from './serialise.ts';

/** A still copy of the first of the rendered slides, for the deck's card. `sheets` are the styles of all slides. */
export function coverOf(slides: Content[], sheets: Content[], context: Context): CoverSlide | undefined {
  const [first] = slides;
  if (!isElement(first)) return undefined;
  // A vertical stack has no id.
  const section = first.properties.id ? first : first.children[0];
  if (!isElement(section)) return undefined;

  const { properties } = section;
  const className = ['present', ...classesOf(section)];
  const style = ['display:flex', properties.style].filter(Boolean).join(';');
  const copy = element('section', { ...properties, className, style }, stillCopy(section.children));
  const writer = new Serialiser(context, false);
  const slide = writer.html([copy], 'slides').replace(anyListMark, '');
  return {
    styles: stylesFor(slide) + writer.html(stillCopy(sheets), 'slides'),
    backdrop: writer.html([backdropOf(section, className)], 'slides'),
    slide,
    colour: properties.dataBackgroundColor ? String(properties.dataBackgroundColor) : undefined,
  };
}

/** Leaves out the notes, and all that would run or play. A component may hide its children, so they go with it. */
function stillCopy(nodes: Content[]): Content[] {
  return rewrite(nodes, (node) => {
    if (node.type === 'jsx' || hasClass(node, 'notes')) return [];
    if (node.type === 'markup' && node.html.startsWith('<script')) return [];
    if (!isElement(node)) return node;
    if (['script', 'iframe', 'object', 'embed', 'audio'].includes(node.tagName)) return [];
    const playing = node.tagName === 'video' && { autoPlay: undefined, controls: undefined, preload: 'none' };
    return { ...node, data: undefined, properties: { ...node.properties, ...playing } };
  });
}

/** The elements that reveal.js makes of a slide's `data-background-…` attributes. */
function backdropOf({ properties }: Element, className: string[]): Element {
  const image = properties.dataBackgroundImage;
  const outer = styleOf({
    display: 'block',
    'background-color': properties.dataBackgroundColor,
    'background-image': properties.dataBackgroundGradient,
  });
  const inner = styleOf({
    'background-image': image && `url(${JSON.stringify(String(image))})`,
    'background-size': properties.dataBackgroundSize,
    'background-position': properties.dataBackgroundPosition,
    'background-repeat': properties['data-background-repeat'],
    opacity: properties['data-background-opacity'] ?? properties.dataBackgroundOpacity,
  });
  return element('div', { className: ['slide-background', ...className], style: outer }, [
    element('div', { className: ['slide-background-content'], style: inner }, []),
  ]);
}

function styleOf(declarations: Record<string, Properties[string]>): string | undefined {
  const given = Object.entries(declarations).filter(([, value]) => value);
  return given.map(([name, value]) => `${name}:${String(value)}`).join(';') || undefined;
}
