import type { RevealApi } from 'reveal.js';

/** The boxes of code or output that hold more lines than they show. */
export const scrollingBoxes = (root: ParentNode): HTMLElement[] =>
  [...root.querySelectorAll<HTMLElement>('.listing pre, .listing pre > code')].filter(
    (box) => box.scrollHeight > box.clientHeight + 8 && getComputedStyle(box).overflowY === 'auto',
  );

/**
 * Scrolls each long code block until the lines in focus are in the middle of its box, or the first of them at the top.
 */
export function followLines(root: ParentNode, behavior: ScrollBehavior = 'instant'): void {
  for (const box of scrollingBoxes(root)) {
    const focused = [...box.querySelectorAll<HTMLElement>('.focused')];
    const [first, last, start] = [focused[0], focused.at(-1), box.querySelector<HTMLElement>('.line')];
    box.tabIndex = 0;
    if (!first || !last || !start) continue;
    const spare = box.clientHeight - (last.offsetTop + 2 * last.offsetHeight - first.offsetTop);
    box.scrollTo({ top: first.offsetTop - start.offsetTop - Math.max(0, spare / 2), behavior });
  }
}

/** A step that is still to come. Other kinds of fragment show from the start. */
const waiting = '.fragment:not(.visible, [class*=-out], [class*=highlight], .grow, .shrink, .strike)';

/**
 * Puts in focus the lines of each code block's latest step, and shows each footnote once something on show cites it.
 */
export function showLineSteps(root: ParentNode): void {
  for (const note of root.querySelectorAll<HTMLLIElement>('.slide-body .footnotes > li')) {
    const marks = [...note.closest('.slide-body')!.querySelectorAll(`[data-cites="${note.value}"]`)];
    note.style.visibility = marks.length && marks.every((mark) => mark.closest(waiting)) ? 'hidden' : '';
  }
  for (const listing of root.querySelectorAll('.listing:has(>.line-step),.code-steps')) {
    const step = [...listing.querySelectorAll<HTMLElement>('.line-step:is(.visible, :not(.fragment))')].at(-1);
    const focused = new Set(step?.dataset.lines?.split(' '));
    listing
      .querySelectorAll('.line')
      .forEach((line, index) => line.classList.toggle('focused', focused.has(String(index))));
  }
}

export function stepThroughLines(deck: RevealApi): void {
  for (const event of ['ready', 'slidechanged', 'fragmentshown', 'fragmenthidden'])
    deck.on(event, () => {
      const slide = deck.getCurrentSlide() ?? document;
      showLineSteps(slide);
      followLines(slide, event.startsWith('fragment') ? 'auto' : 'instant');
    });
  deck.on('pdf-ready', () => showLineSteps(document));
}
