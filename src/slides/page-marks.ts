// An article's section may take several slides. The page gets an anchor where each of the later ones starts.
import { type Content, element } from '../model/tree.ts';
import type { Slide } from './slide.ts';

type Position = Content['position'];

/** Copies of a block, and the pieces that it is cut into, all share its position. */
function positionsOfBlocks(slide: Slide): Position[] {
  const blocks = slide.title ? slide.body.slice(1) : slide.body;
  return blocks.flatMap((block) => block.position ?? []);
}

/** Returns the page with those anchors, and makes each the `anchor` of its slide. */
export function markContinuedSlides(page: Content[], slides: Slide[]): Content[] {
  const onPage = new Set(page.map((block) => block.position));
  const marks = new Map<Position, string>();
  for (const [index, slide] of slides.entries()) {
    const previous = slides[index - 1];
    if (!previous || !slide.isContinued) continue;
    const [start] = positionsOfBlocks(slide);
    // A block that began on the slide before belongs to that one.
    const hasOwnStart = start && onPage.has(start) && !positionsOfBlocks(previous).includes(start);
    if (hasOwnStart) marks.set(start, slide.id);
    slide.anchor = hasOwnStart ? slide.id : previous.anchor;
  }
  if (!marks.size) return page;
  return page.flatMap((block) => {
    const id = marks.get(block.position);
    marks.delete(block.position);
    return id ? [element('div', { id, className: ['slide-continues'] }), block] : block;
  });
}
