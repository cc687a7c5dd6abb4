import { scrollingBoxes } from '../../present/client/line-steps.ts';
import { type Finding, originOf } from './origin.ts';
import { showSlide, steps } from './settle.ts';

export interface Measurement {
  /** The least scale that the slide took. */
  fit: number;
  /** How far its content overflows at full size, in the slide's pixels. */
  excess: { width: number; height: number };
  cut?: Cut;
  scrolling?: Scrolling;
  /** The size of the smallest label in its diagrams, in the slide's pixels. */
  smallestLabel?: number;
}

/** A code block that shows only some of its lines at once. */
export interface Scrolling extends Finding {
  lines: number;
  shown: number;
}

export interface Cut extends Finding {
  /** The text that is cut off, or the name of the element. */
  what: string;
  pixels: number;
  edge: string;
  /** Whether a box inside the slide cuts it, not the slide's own edge. */
  byBox: boolean;
  step: number;
}

/** Shows each slide at each of its steps. Painting them, and telling the browser each address, would take most of the time. */
export async function measureSlides(ids: string[]): Promise<(Measurement | undefined)[]> {
  const measurements = [];
  history.replaceState = () => undefined;
  document.documentElement.style.opacity = '0';
  for (const id of ids) measurements.push(await measureSlide(id));
  document.documentElement.style.opacity = '';
  return measurements;
}

async function measureSlide(id: string): Promise<Measurement | undefined> {
  const slide = await showSlide(id);
  if (!slide) return undefined;
  const found: Measurement = { fit: 1, excess: { width: 0, height: 0 } };
  const measure = (step: number): void => {
    found.cut ??= worstCut(slide, step);
    found.scrolling ??= scrollingListing(slide);
    const fit = Number(slide.dataset.fit ?? 1);
    if (fit < found.fit) Object.assign(found, { fit, excess: excessOf(slide) });
  };
  measure(0);
  for await (const step of steps(slide)) measure(step);
  return { ...found, smallestLabel: smallestLabel(slide) };
}

function smallestLabel(slide: HTMLElement): number | undefined {
  const stage = slide.closest<HTMLElement>('.slides');
  const stageScale = stage ? stage.getBoundingClientRect().width / stage.offsetWidth : 1;
  const labels = [...slide.querySelectorAll<SVGTextElement>('.diagram > .drawing text')];
  const shown = labels.filter((label) => label.textContent.trim() && label.getBoundingClientRect().width > 0);
  const sizes = shown.map((label) => {
    const { a = 0, b = 0 } = label.getScreenCTM() ?? {};
    return (Number.parseFloat(getComputedStyle(label).fontSize) * Math.hypot(a, b)) / stageScale;
  });
  return sizes.length > 0 ? Math.round(Math.min(...sizes)) : undefined;
}

function scrollingListing(slide: HTMLElement): Scrolling | undefined {
  const [box] = scrollingBoxes(slide);
  if (!box) return undefined;
  const lines = box.textContent.split('\n').length;
  return { ...originOf(box), lines, shown: Math.floor((lines * box.clientHeight) / box.scrollHeight) };
}

function excessOf(slide: HTMLElement): Measurement['excess'] {
  const body = slide.querySelector<HTMLElement>(':scope > .slide-body')!;
  const fit = body.style.getPropertyValue('--fit');
  body.style.setProperty('--fit', '1');
  const excess = { width: body.scrollWidth - body.clientWidth, height: body.scrollHeight - body.clientHeight };
  body.style.setProperty('--fit', fit);
  return excess;
}

type Clip = { box: DOMRect; x: boolean; y: boolean; byBox: boolean };

function worstCut(slide: HTMLElement, step: number): Cut | undefined {
  const stage = slide.closest('.slides')!.getBoundingClientRect();
  const edges: Clip[] = [{ box: stage, x: true, y: true, byBox: false }];
  const range = document.createRange();
  const scrolling: Element[] = scrollingBoxes(slide);
  let worst: Cut | undefined;
  const compare = (rect: DOMRect, clips: Clip[], element: Element, text?: string): void => {
    if (!rect.width || !rect.height) return;
    for (const { box, x, y, byBox } of clips) {
      const over = {
        ...(x && { left: box.left - rect.left, right: rect.right - box.right }),
        ...(y && { top: box.top - rect.top, bottom: rect.bottom - box.bottom }),
      };
      for (const [edge, amount] of Object.entries(over)) {
        // A line's box reaches a little above and below its letters.
        const slack = text && /top|bottom/.test(edge) ? parseFloat(getComputedStyle(element).fontSize) / 3 : 2;
        const pixels = Math.round((amount * slide.offsetWidth) / stage.width);
        if (pixels > slack && pixels > (worst?.pixels ?? 0)) {
          const what = text ? `"${text.length > 30 ? `${text.slice(0, 30)}…` : text}"` : `<${element.localName}>`;
          worst = { ...originOf(element), what, pixels, edge, byBox, step };
        }
      }
    }
  };
  const visit = (element: Element, around: Clip[]): void => {
    const style = getComputedStyle(element);
    if (style.display === 'none' || style.opacity === '0') return;
    const shows = style.visibility === 'visible';
    // A box may crop a picture on purpose, and then only what is left of it counts.
    if (element.matches('img, svg, video, canvas, iframe, math')) {
      if (shows && around.length === 1) compare(element.getBoundingClientRect(), edges, element);
      return;
    }
    if (scrolling.includes(element)) return compare(element.getBoundingClientRect(), around, element);
    const [x, y] = [style.overflowX !== 'visible', style.overflowY !== 'visible'];
    const box = (x || y) && !/^(inline|contents)$/.test(style.display) ? element.getBoundingClientRect() : undefined;
    // Text for screen readers is kept in a box of one pixel.
    if (box && box.width <= 2 && box.height <= 2) return;
    const clips = box ? [...around, { box, x, y, byBox: true }] : around;
    for (const child of element.childNodes) {
      if (child instanceof Element) visit(child, clips);
      else if (shows && child instanceof Text && child.data.trim()) {
        // Spaces at the end of a line may hang over its edge.
        range.setStart(child, child.length - child.data.trimStart().length);
        range.setEnd(child, child.data.trimEnd().length);
        const rect = range.getBoundingClientRect();
        const isOut = ({ box }: Clip): boolean =>
          rect.left < box.left || rect.right > box.right || rect.top < box.top || rect.bottom > box.bottom;
        compare(rect, clips.filter(isOut), element, child.data.trim().replace(/\s+/g, ' '));
      }
    }
  };
  for (const child of slide.children) visit(child, edges);
  return worst;
}
