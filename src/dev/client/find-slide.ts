// Finds a slide again after a save. Its id is not enough: that of an untitled slide is its number, and slides with the
// same title are numbered too.

/** What a slide is known by. */
export interface SlideMark {
  id: string;
  /** Its text, and the addresses of its pictures. */
  content: string;
}

/** The index in `after` of the slide that had this index in `before`. For one that is gone, it is its neighbour's. */
export function findSlide(before: SlideMark[], index: number, after: SlideMark[]): number {
  const sameAtStart = countSame(before, after);
  if (index < sameAtStart) return index;
  const sameAtEnd = countSame(before.slice(sameAtStart).reverse(), after.slice(sameAtStart).reverse());
  if (index >= before.length - sameAtEnd) return index + after.length - before.length;

  // The save changed the slides in between. Those among them that only moved are not the one that was edited.
  const slide = before[index];
  const changed = after.slice(sameAtStart, after.length - sameAtEnd);
  const edited = changed.filter(({ content }) => !before.some((old) => old.content === content));
  const found =
    changed.find(({ content }) => content === slide?.content) ??
    edited.find(({ id }) => id === slide?.id && !endsInNumber(id)) ??
    mostAlike(slide?.content ?? '', edited);
  if (found) return after.indexOf(found);
  const lastChanged = Math.max(sameAtStart, after.length - sameAtEnd - 1);
  return Math.min(index, lastChanged, after.length - 1);
}

const endsInNumber = (id: string): boolean => /-\d+$/.test(id);

/** How many slides at the start of two lists are the same. */
function countSame(a: SlideMark[], b: SlideMark[]): number {
  const firstDifferent = a.findIndex(({ content }, index) => content !== b[index]?.content);
  return firstDifferent < 0 ? a.length : firstDifferent;
}

/** The slide that has most words in common with some content, if any has one. */
function mostAlike(content: string, slides: SlideMark[]): SlideMark | undefined {
  const words = new Set(content.split(' '));
  let best: SlideMark | undefined;
  let mostShared = 0;
  for (const slide of slides) {
    const shared = new Set(slide.content.split(' ').filter((word) => words.has(word))).size;
    if (shared <= mostShared) continue;
    best = slide;
    mostShared = shared;
  }
  return best;
}
