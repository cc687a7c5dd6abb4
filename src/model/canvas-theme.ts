import type { Element, Properties } from 'hast';
import { type Content, element } from './tree.ts';

/** A theme that comes with its deck, and has a canvas of its own size. Its styles are in the HTML of its slides. */
export interface CanvasTheme {
  /** What the speaker sees it called. */
  label: string;
  /** The size of a slide, in the pixels that its author wrote for. */
  width: number;
  height: number;
  /** The share of the window that stays free around a slide. With any, backgrounds fill a window of 16:9. */
  margin: number;
  /** Whether the deck asks for it by name. It then wins over the site's `theme`. */
  isChosen: boolean;
}

/** The value of `data-theme` while a deck shows its canvas theme. */
export const originalTheme = 'original';

/** The width of an exported slide, whose height is 720 pixels. */
export function sheetWidth(theme: CanvasTheme | undefined): number {
  const width = theme && !theme.margin ? Math.round((720 * theme.width) / theme.height) : 1280;
  return Math.abs(width - 1280) < 8 ? 1280 : width;
}

/** An element that arranges a slide for a canvas theme. The page has only its children, or a `div` of class `onPage`. */
export function frame(properties: Properties, children: Content[], onPage = ''): Element {
  return element('div', { ...properties, dataFrame: onPage }, children);
}

export const isFrame = (node: Content): node is Element & { properties: { dataFrame: string } } =>
  node.type === 'element' && node.properties.dataFrame !== undefined;

/** Holds what a theme places against the window, outside the canvas. It is a window of 1280×720 around the slide. */
export function windowOf(
  { width, height, margin }: Pick<CanvasTheme, 'width' | 'height' | 'margin'>,
  children: Content[],
): Element {
  const scale = (1 - margin) * Math.min(1280 / width, 720 / height);
  const style = `--canvas-scale:${scale.toFixed(4)};--canvas-x:${width / 2}px;--canvas-y:${height / 2}px`;
  return element('div', { className: ['slide-window'], style }, children);
}
