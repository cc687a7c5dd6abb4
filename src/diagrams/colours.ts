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
