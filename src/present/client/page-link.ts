import type { RevealApi } from 'reveal.js';
import { remember } from './environment.ts';

/** Keeps the link to the reading page at the place of the current slide. */
export function linkToPage(deck: RevealApi): void {
  const link = document.querySelector<HTMLAnchorElement>('[data-read]');
  // An exported file has no page.
  if (!link) return;
  for (const event of ['ready', 'slidechanged']) {
    deck.on(event, () => {
      const slide = deck.getCurrentSlide();
      if (slide) link.hash = slide.dataset.anchor ?? slide.id;
    });
  }
  // Several slides and steps may share one place on the page. This tells the page's "Present" which it was.
  link.addEventListener('click', () => {
    remember('sessionStorage', `left:${link.pathname}`, { page: link.hash, slide: `#${deck.getSlidePath()}` });
  });
}
