import type { RevealApi } from 'reveal.js';
import { followLines } from './line-steps.ts';

/** A picture gives way to the text of its slide, but only down to this many pixels. */
const smallestPicture = 220;
/** Rather than shrink below this scale, a slide lets its code blocks scroll. */
const smallestScale = 0.7;
/** The least height, in pixels, of a code block that scrolls. */
const smallestBox = 130;

/** Prepares a slide's body, and returns the test of whether it fits. */
type Measure = (body: HTMLElement) => () => boolean;

/** What is placed by hand, such as an arrow, takes no room from the rest. So it is left out while measuring. */
let measure: Measure = (body) => {
  const blocks = [...body.querySelectorAll<HTMLElement>(':scope > *, :scope > :is(p, .fragment) > *')];
  const placed = blocks.filter((block) => getComputedStyle(block).position === 'absolute');
  return () => {
    for (const block of placed) block.classList.add('unmeasured');
    const fits = body.scrollHeight <= body.clientHeight + 1 && body.scrollWidth <= body.clientWidth + 1;
    for (const block of placed) block.classList.remove('unmeasured');
    return fits;
  };
};

export function measureWith(other: Measure): void {
  measure = other;
}

/** The largest value between `low` and `high` that passes the test, which is left applied. Else 0. */
function largest(low: number, high: number, passes: (value: number) => boolean): number {
  if (passes(high)) return high;
  for (let round = 0; round < 9; round++) {
    const middle = Math.sqrt(low * high);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  low = Math.floor(low * 1000) / 1000;
  return passes(low) ? low : 0;
}

/**
 * Makes all of a slide show, and records its scale as `data-fit`. The slide must be displayed.
 * A full slide first gets tighter type, then shrinks; where that would be unreadable, its code blocks scroll.
 * Steps only hide their content and never take its room, so one scale holds for all of them.
 */
export function fit(slide: HTMLElement): number {
  const body = slide.querySelector<HTMLElement>(':scope > .slide-body');
  if (!body?.offsetHeight) return 1;
  const fits = measure(body);
  const fitsAt = (scale: number): boolean => {
    body.style.setProperty('--fit', String(scale));
    return fits();
  };
  const fitsWithBoxes = (height: number): boolean => {
    body.style.setProperty('--box', `${height}px`);
    return fits();
  };
  body.classList.remove('tight', 'scrolls');
  for (const picture of body.querySelectorAll<HTMLElement>(':scope > :is(.picture, .diagram, img)')) {
    Object.assign(picture.style, { flexShrink: '0', minHeight: '' });
    Object.assign(picture.style, { minHeight: `${Math.min(picture.offsetHeight, smallestPicture)}px`, flexShrink: '' });
  }
  body.classList.toggle('tight', !fitsAt(1));

  // What sticks out at every scale, such as a block placed off the slide, is no reason to shrink the rest.
  let scale = largest(0.02, 1, fitsAt) || 1;
  if (scale < smallestScale) {
    body.classList.add('scrolls');
    fitsWithBoxes(smallestBox);
    const scrolling = largest(scale, 1, fitsAt);
    if (scrolling > scale * 1.05) {
      scale = scrolling;
      largest(smallestBox, body.clientHeight, fitsWithBoxes);
    } else body.classList.remove('scrolls');
  }
  fitsAt(scale);
  followLines(slide);
  slide.dataset.fit = String(scale);
  return scale;
}

export function keepFitted(deck: RevealApi): void {
  const fitShown = (): void => {
    const slides =
      deck.getConfig().view === 'print'
        ? document.querySelectorAll<HTMLElement>('.pdf-page > section')
        : [deck.getCurrentSlide()];
    for (const slide of slides) if (slide) fit(slide);
  };
  for (const event of ['ready', 'slidechanged', 'pdf-ready']) deck.on(event, fitShown);
  document.fonts.addEventListener('loadingdone', fitShown);
  for (const event of ['load', 'error', 'toggle', 'themechanged', 'islandresized'])
    document.addEventListener(event, fitShown, true);
}
