// Gives the parts of a drawing colours that follow the page's theme.
import type { Element } from 'hast';

export type Paint = 'fill' | 'stroke';
export const paints: Paint[] = ['fill', 'stroke'];

/** Gives an element a colour for each theme. A browser without `light-dark()` uses the light one. */
export function setColours({ properties }: Element, paint: Paint, light: string, dark: string): void {
  properties[paint] = light;
  if (light === dark) return;
  const declarations = [properties.style, `${paint}:light-dark(${light},${dark})`];
  properties.style = declarations.filter(Boolean).join(';');
}

/** What a background becomes in the dark theme, so that light text can be read on it. */
export const dimmed = (colour: string): string => `color-mix(in srgb,${colour} 24%,var(--paper))`;

/** The lightness, from 0 to 1, that still shows: the highest on a light page, and the lowest on a dark one. */
const readable = { text: { light: 0.55, dark: 0.8 }, line: { light: 0.8, dark: 0.6 } };

/** Keeps the hue of an element's colour, and limits its lightness in each theme. */
export function keepReadable(element: Element, paint: Paint, use: keyof typeof readable): void {
  const colour = String(element.properties[paint]);
  const light = `oklch(from ${colour} min(l,${readable[use].light}) c h)`;
  const dark = `oklch(from ${colour} max(l,${readable[use].dark}) c h)`;
  setColours(element, paint, light, dark);
  // An older browser uses this.
  element.properties[paint] = colour;
}
