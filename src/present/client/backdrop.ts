// reveal.js puts a backdrop behind each slide, as large as the window, and copies the slide's classes to it.
// So a rule such as `.layout-cover { background: … }` paints both. stage.css hides the one that this marks.
import type { RevealApi } from 'reveal.js';

function markRepeats(slide: HTMLElement, backdrop: HTMLElement): void {
  delete slide.dataset.repeatsBackground;
  delete backdrop.dataset.repeatsBackground;
  delete backdrop.dataset.paintsSlide;
  const ofSlide = getComputedStyle(slide);
  const ofBackdrop = getComputedStyle(backdrop);
  if (ofSlide.backgroundImage !== ofBackdrop.backgroundImage) return;
  const hasImage = ofSlide.backgroundImage !== 'none';
  // A slide's own `background` would cover the backdrop's picture, so there the slide keeps it.
  if (backdrop.hasAttribute('data-background-hash')) {
    if (hasImage) backdrop.dataset.repeatsBackground = '';
  } else if (ofSlide.backgroundColor === ofBackdrop.backgroundColor) {
    slide.dataset.repeatsBackground = '';
    if (hasImage) backdrop.dataset.paintsSlide = '';
  }
}

/** Shows a background that comes from a class once, to the edges of the window. */
export function paintBackgroundsOnce(deck: RevealApi): void {
  const update = (): void => {
    const slide = deck.getCurrentSlide();
    const backdrop = slide && deck.getSlideBackground(slide);
    if (backdrop) markRepeats(slide, backdrop);
  };
  deck.on('ready', update);
  deck.on('slidechanged', update);
  document.addEventListener('themechanged', update);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', update);
  addEventListener('resize', update);
}
