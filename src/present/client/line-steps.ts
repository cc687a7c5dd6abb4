import type { RevealApi } from 'reveal.js';

/** Puts in focus the lines of each listing's latest step. */
export function showLineSteps(root: ParentNode): void {
  for (const listing of root.querySelectorAll('.listing:has(> .line-step)')) {
    const step = [...listing.querySelectorAll<HTMLElement>('.line-step:is(.visible, :not(.fragment))')].at(-1);
    const focused = new Set(step?.dataset.lines?.split(' '));
    listing
      .querySelectorAll('.line')
      .forEach((line, index) => line.classList.toggle('focused', focused.has(String(index))));
  }
}

export function stepThroughLines(deck: RevealApi): void {
  for (const event of ['ready', 'slidechanged', 'fragmentshown', 'fragmenthidden'])
    deck.on(event, () => showLineSteps(deck.getCurrentSlide() ?? document));
  deck.on('pdf-ready', () => showLineSteps(document));
}
