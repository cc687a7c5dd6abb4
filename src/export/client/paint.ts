import type { Box, Colour, Line, Shape } from '../pptx/model.ts';

export const sides = ['left', 'right', 'top', 'bottom'] as const;
const colours = new Map<string, Colour>();

/** A computed colour of any colour space, in sRGB. */
export function colourOf(css: string): Colour {
  if (!colours.has(css)) {
    const probe = document.head.appendChild(document.createElement('meta'));
    probe.style.color = `color(from ${css} srgb r g b / alpha)`;
    const [red, green, blue, alpha = 1] = getComputedStyle(probe)
      .color.match(/-?[\d.]+(e-?\d+)?/g)!
      .map(Number);
    probe.remove();
    const bytes = [red!, green!, blue!].map((part) => Math.round(Math.min(1, Math.max(0, part)) * 255));
    colours.set(css, { hex: bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(''), alpha });
  }
  return colours.get(css)!;
}

export function fillOf(style: CSSStyleDeclaration): Colour | undefined {
  const colour = colourOf(style.backgroundColor);
  return colour.alpha ? colour : undefined;
}

export function boxOf(target: Element | Range): Box {
  const { x, y, width, height } = target.getBoundingClientRect();
  return { x, y, width, height };
}

/** How much larger an element shows than its styles say, as on a slide that shrank to fit. */
export function scaleOf(element: Element): number {
  let scale = element.currentCSSZoom;
  for (let each: Element | null = element; each; each = each.parentElement) {
    const style = getComputedStyle(each);
    const { a, b } = new DOMMatrix(style.transform);
    scale *= (parseFloat(style.scale) || 1) * Math.hypot(a, b);
  }
  return scale;
}

export const lengthOf = (style: CSSStyleDeclaration, name: string): number =>
  parseFloat(style.getPropertyValue(name)) || 0;

export function contentBoxOf(element: Element): Box {
  const [style, scale, { x, y, width, height }] = [getComputedStyle(element), scaleOf(element), boxOf(element)];
  const [left, right, top, bottom] = sides.map(
    (side) => (lengthOf(style, `padding-${side}`) + lengthOf(style, `border-${side}-width`)) * scale,
  ) as [number, number, number, number];
  return { x: x + left, y: y + top, width: width - left - right, height: height - top - bottom };
}

export function bordersOf(element: Element): (Line | undefined)[] {
  const style = getComputedStyle(element);
  return sides.map((side) => {
    const width = lengthOf(style, `border-${side}-width`);
    const colour = colourOf(style.getPropertyValue(`border-${side}-color`));
    const dashed = /dashed|dotted/.test(style.getPropertyValue(`border-${side}-style`));
    return width && colour.alpha ? { width: width * scaleOf(element), colour, dashed } : undefined;
  });
}

/** An element's background colour and borders, as shapes. */
export function paintOf(element: Element): Shape[] {
  const style = getComputedStyle(element);
  const [box, fill, borders] = [boxOf(element), fillOf(style), bordersOf(element)];
  const isFramed = borders.every((border) => border && JSON.stringify(border) === JSON.stringify(borders[0]));
  const corner = Math.min(lengthOf(style, 'border-top-left-radius'), lengthOf(style, 'border-bottom-right-radius'));
  const shapes: Shape[] = [];
  if (fill || isFramed)
    shapes.push({
      kind: 'panel',
      box,
      fill: fill && faded(fill, element),
      outline: isFramed ? borders[0] : undefined,
      radius: corner * scaleOf(element),
    });
  for (const [index, line] of isFramed ? [] : borders.entries()) {
    if (!line) continue;
    const along = index % 2 ? (index < 2 ? box.width : box.height) - line.width / 2 : line.width / 2;
    const place = index < 2 ? { x: box.x + along, width: 0 } : { y: box.y + along, height: 0 };
    shapes.push({ kind: 'rule', box: { ...box, ...place }, line });
  }
  return shapes;
}

/** Whether an element's own paint is more than a plain box can be. */
export function hasRichPaint(style: CSSStyleDeclaration): boolean {
  if (style.backgroundClip === 'text') return false;
  const isCut = style.clipPath !== 'none' || style.maskImage !== 'none';
  return style.backgroundImage !== 'none' || (isCut && Boolean(fillOf(style)));
}

/** A colour as it shows on an element that is partly transparent. */
export function faded(colour: Colour, element: Element): Colour {
  let { alpha } = colour;
  for (let each: Element | null = element; each; each = each.parentElement)
    alpha *= Number(getComputedStyle(each).opacity);
  return { ...colour, alpha };
}
