import type { RevealApi } from 'reveal.js';

/** Keeps the link to the reading page at the place of the current slide. */
export function linkToPage(deck: RevealApi): void {
  const link = document.querySelector<HTMLAnchorElement>('[data-read]')!;
  for (const event of ['ready', 'slidechanged']) {
    deck.on(event, () => {
      const slide = deck.getCurrentSlide();
      link.hash = slide.dataset.anchor ?? slide.id;
    });
  }
}
