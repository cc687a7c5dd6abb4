// Reads a library's SVG, and makes it fit to stand in a page.
import type { Element, ElementContent } from 'hast';
import { raw } from 'hast-util-raw';
import { toHtml } from 'hast-util-to-html';
import { hasClass } from '../model/tree.ts';
import { type Drawing, drawingOf } from './drawing.ts';

/** Any other element is left out, since it could run code, load a file or style the whole page. */
const allowedElements = new Set(
  `svg g defs symbol use marker clipPath mask pattern linearGradient radialGradient stop path rect circle ellipse line
  polyline polygon text tspan textPath image filter feBlend feColorMatrix feDropShadow feFlood feComposite
  feGaussianBlur feOffset`.split(/\s+/),
);
const needlessAttribute = /^(on|data|aria|role$|cursor$|tabIndex$|className$)/i;
const outsideUrl = /url\(\s*(?!['"]?#)/i;
const ownTarget = /^(#|data:image\/)/;

export function parseSvg(svg: string): Element {
  const root = raw({ type: 'root', children: [{ type: 'raw', value: svg }] });
  const element = root.type === 'root' && root.children.find((child) => child.type === 'element');
  if (!element) throw new Error('its result is not SVG');
  return element;
}

export const childrenOf = (parent: Element): Element[] => parent.children.filter((child) => child.type === 'element');

/** All the elements below one, in the order of the text. */
export const descendantsOf = (parent: Element): Element[] =>
  childrenOf(parent).flatMap((child) => [child, ...descendantsOf(child)]);

/** The words in an element, with a space between its lines. */
export function wordsIn(node: ElementContent): string {
  if (node.type !== 'element') return node.type === 'text' ? node.value : '';
  const startsLine = node.tagName === 'text' || 'x' in node.properties;
  return (startsLine ? ' ' : '') + node.children.map(wordsIn).join('');
}

/** Every label of a drawing, as its description. */
export function labelsIn(svg: Element): string {
  const texts = descendantsOf(svg).filter(({ tagName }) => tagName === 'text');
  const labels = texts.map((text) => wordsIn(text).trim());
  return labels.filter(Boolean).join('; ');
}

/** `scale` turns the SVG's units into pixels. */
export function drawingFrom(svg: Element, scale: number, description: string): Drawing {
  const { viewBox, fontSize, fill } = svg.properties;
  const group: Element = { ...svg, tagName: 'g', properties: { fontSize, fill: fill ?? 'var(--ink)' } };
  const html = toHtml({ ...svg, properties: { viewBox }, children: cleaned(group) }, { space: 'svg' });
  return drawingOf(html, scale, description);
}

/** A node with only what draws it. A picture has nothing to click on, so a link gives way to its content. */
function cleaned(node: ElementContent): ElementContent[] {
  if (node.type !== 'element') return node.type === 'text' ? [node] : [];
  const tagName = node.tagName === 'a' ? 'g' : node.tagName;
  if (!allowedElements.has(tagName)) return [];
  const properties = Object.fromEntries(Object.entries(node.properties).filter(isKept));
  // A class like `fragment` or `note` would take on the page's styles.
  if (hasClass(node, 'node')) properties.className = ['node'];
  return [{ ...node, tagName, properties, children: node.children.flatMap(cleaned) }];
}

function isKept([name, value]: [string, unknown]): boolean {
  const text = String(value);
  if (needlessAttribute.test(name) || outsideUrl.test(text)) return false;
  if (/href$/i.test(name)) return ownTarget.test(text);
  // Labels are set in the site's font, except for code.
  if (name === 'fontFamily') return /mono|courier/i.test(text);
  return true;
}
