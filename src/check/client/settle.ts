import type { RevealApi } from 'reveal.js';
import { hydrateIslands } from '../../page/client/islands/hydrated.ts';

export const deck = (): RevealApi => (window as unknown as { Reveal: RevealApi }).Reveal;

const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

/** Waits for the islands, pictures and fonts, and jumps to the end of every animation that has one. */
export async function settle(root: Element | Document = document): Promise<void> {
  await hydrateIslands(root);
  const waiting = [...root.querySelectorAll('img')].filter((image) => !image.complete);
  const lazy = waiting.filter((image) => image.loading === 'lazy');
  for (const image of lazy) image.loading = 'eager';
  await Promise.allSettled(waiting.map((image) => image.decode()));
  // Messages quote an image's tag, which must not depend on how quickly it came.
  for (const image of lazy) image.loading = 'lazy';
  // A font starts to load when layout first needs it.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  await nextTask();
  for (const animation of document.getAnimations())
    if (animation.playbackRate && animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
}

/** Makes a slide the current one, before its first step. */
export async function showSlide(id: string): Promise<HTMLElement | undefined> {
  const slide = deck()
    .getSlides()
    .find((each) => each.id === id);
  if (!slide) return undefined;
  const { h, v } = deck().getIndices(slide);
  deck().slide(h, v ?? 0, -1);
  await settle(slide);
  return slide;
}

/** Takes each step of the current slide in turn. */
export async function* steps(slide: HTMLElement): AsyncGenerator<number> {
  for (let step = 1; deck().availableFragments().next && deck().nextFragment(); step++) {
    await settle(slide);
    yield step;
  }
}
