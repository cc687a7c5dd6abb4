import type { RevealApi } from 'reveal.js';

/** A picture gives way to the text of its slide, but only down to this many pixels. */
const smallestPicture = 220;
/** The slides that may get larger type. The parts of one section keep one size. */
const plain = '.reveal:not([data-dialect]) .layout-default:not([data-anchor], :has(+ [data-anchor]))';

/**
 * Gives a sparse slide larger type, or shrinks a full one until all of it shows, and records the scale as `data-fit`. The slide must be displayed.
 * Steps only hide their content and never take its room, so one scale holds for all of them.
 */
export function fit(slide: HTMLElement): number {
  const body = slide.querySelector<HTMLElement>(':scope > .slide-body');
  if (!body?.offsetHeight) return 1;
  const fitsAt = (scale: number): boolean => {
    body.style.setProperty('--fit', String(scale));
    return body.scrollHeight <= body.clientHeight + 1 && body.scrollWidth <= body.clientWidth + 1;
  };
  body.classList.toggle('roomy', slide.matches(plain) && !body.querySelector('img, svg, .trace'));
  const wraps = (line: HTMLElement): boolean => line.offsetHeight > 50;
  if (!fitsAt(1) || [...body.querySelectorAll<HTMLElement>('.line')].some(wraps)) body.classList.remove('roomy');
  for (const picture of body.querySelectorAll<HTMLElement>(':scope > :is(.picture, .diagram, img)')) {
    Object.assign(picture.style, { flexShrink: '0', minHeight: '' });
    Object.assign(picture.style, { minHeight: `${Math.min(picture.offsetHeight, smallestPicture)}px`, flexShrink: '' });
  }

  let scale = 1;
  if (!fitsAt(1)) {
    let [low, high] = [0.02, 1];
    for (let round = 0; round < 9; round++) {
      const middle = Math.sqrt(low * high);
      if (fitsAt(middle)) low = middle;
      else high = middle;
    }
    // What sticks out at every scale, such as a block placed off the slide, is no reason to shrink the rest.
    scale = fitsAt(low) ? Math.floor(low * 1000) / 1000 : 1;
    fitsAt(scale);
  }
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
  for (const event of ['load', 'error', 'toggle']) document.addEventListener(event, fitShown, true);
}
