/** Pixels that may be out of sight without a cue. They are only padding. */
const slack = 4;

/** Marks the edges of these boxes beyond which there is more. scroll-cues.css shades them. */
export function showScrollCues(selector: string): void {
  // The observer also reports each box at the start, and when a tab or a fold first shows it.
  const sizes = new ResizeObserver((entries) => markEdges(entries.map(({ target }) => target)));
  for (const box of document.querySelectorAll(selector)) {
    sizes.observe(box);
    box.addEventListener('scroll', () => markEdges([box]), { passive: true });
  }
}

function markEdges(boxes: Element[]): void {
  // All boxes are measured before any is changed, so that the page is laid out once.
  const measured = boxes.map((box) => ({ box, ...outOfSight(box) }));
  for (const { box, left, right } of measured) {
    box.toggleAttribute('data-more-left', left > slack);
    box.toggleAttribute('data-more-right', right > slack);
  }
}

function outOfSight(box: Element): { left: number; right: number } {
  const total = box.scrollWidth - box.clientWidth;
  // Right-to-left text starts at the right, and scrolls to negative positions.
  const left = getComputedStyle(box).direction === 'rtl' ? total + box.scrollLeft : box.scrollLeft;
  return { left, right: total - left };
}
