// The author's place in a deck, kept from one version to the next whether the page is patched or reloaded.
import type { RevealApi } from 'reveal.js';
import { findSlide, type SlideMark } from './find-slide.ts';

export interface Bookmark {
  slides: SlideMark[];
  index: number;
  step?: number;
  /** A slide that a save took away. If it comes back before the author moves on, it is shown again. */
  lost?: { content: string; step?: number };
}

/** The slides of a page as the server wrote it. */
export function marksOf(root: HTMLElement): SlideMark[] {
  return [...root.querySelectorAll('.slides section[id]:not(:has(> section))')]
    .filter((slide) => slide.parentElement?.matches('.slides, .slides > section'))
    .map((slide) => {
      const pictures = [...slide.querySelectorAll('img')].map((image) => image.getAttribute('src'));
      const parts = [slide.textContent, ...pictures, slide.getAttribute('data-background-image')];
      return { id: slide.id, content: parts.join(' ').replace(/\s+/g, ' ').trim() };
    });
}

/** The place on show. `previous` is where the last save left it. */
export function takeBookmark(deck: RevealApi, slides: SlideMark[], previous: Bookmark | undefined): Bookmark {
  const index = slides.findIndex(({ id }) => id === deck.getCurrentSlide()?.id);
  const lost = previous?.index === index ? previous.lost : undefined;
  return { slides, index, step: deck.getIndices().f, lost };
}

/** The same place in another version of the deck. */
export function moveBookmark({ slides: before, index, step, lost }: Bookmark, slides: SlideMark[]): Bookmark {
  const indexOf = (content: string | undefined): number => slides.findIndex((slide) => slide.content === content);
  if (lost && indexOf(lost.content) >= 0) return { slides, index: indexOf(lost.content), step: lost.step };

  const content = before[index]?.content;
  const isLost = content !== undefined && slides.length < before.length && indexOf(content) < 0;
  return {
    slides,
    index: findSlide(before, index, slides),
    step,
    lost: lost ?? (isLost ? { content, step } : undefined),
  };
}

/** The indices by which reveal.js knows a bookmark's slide. */
export function indicesOf(deck: RevealApi, { slides, index }: Bookmark): { h: number; v: number } {
  const all = deck.getSlides();
  const { h, v = 0 } = deck.getIndices(all.find(({ id }) => id === slides[index]?.id) ?? all[0]);
  return { h, v };
}

const storageKey = `lectern-bookmark:${location.pathname}`;

export function storeBookmark(bookmark: Bookmark): void {
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(bookmark));
  } catch {
    // The address still holds the slide's id.
  }
}

/** The place from before a reload. An address that was typed or followed has its own. */
export function bookmarkBeforeReload(): Bookmark | undefined {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  try {
    const stored = navigation?.type === 'reload' ? sessionStorage.getItem(storageKey) : null;
    return stored ? (JSON.parse(stored) as Bookmark) : undefined;
  } catch {
    return undefined;
  }
}
