// Chooses where to cut a row of items, such as lines or list items, so that each piece fits on a slide.

/** The height in pixels that the first piece may have, and that of each later one. */
export interface Room {
  first: number;
  rest: number;
}

/** A room with some pixels less on each slide. */
export function reduced({ first, rest }: Room, pixels: number): Room {
  return { first: first - pixels, rest: Math.max(80, rest - pixels) };
}

interface Rules<Item> {
  heightOf(item: Item): number;
  /** How many pixels a piece may be too tall. Its slide then shrinks. */
  spare?: number;
  /** How bad it is to cut before the item with this index. One more slide costs 100. */
  costOfCut?(index: number): number;
}

const costs = { slide: 100, emptySlide: 60, mostShrinking: 150 };

/** What a piece costs. Empty room counts squared, so pieces of equal height are the cheapest. */
function costOfPiece(height: number, room: number, spare: number): number {
  if (height > room) return costs.slide + (costs.mostShrinking * (height - room)) / Math.max(spare, 1);
  const emptyShare = 1 - height / Math.max(room, 1);
  return costs.slide + costs.emptySlide * emptyShare ** 2;
}

/** Groups items into the pieces that cost least in all. An item that is too tall is a piece of its own. */
export function pack<Item>(items: Item[], room: Room, rules: Rules<Item>): Item[][] {
  const { spare = 0 } = rules;
  const heights = items.map((item) => rules.heightOf(item));
  // For each index, the cheapest way to pack the items from there on: its cost, and where its first piece ends.
  const best = new Map([[items.length, { cost: 0, end: items.length }]]);

  for (let start = items.length - 1; start >= 0; start--) {
    const limit = start === 0 ? room.first : room.rest;
    let cheapest = { cost: Infinity, end: start + 1 };
    let height = 0;
    for (let end = start + 1; end <= items.length; end++) {
      height += heights[end - 1] ?? 0;
      if (height > limit + spare && end > start + 1) break;
      const cost = costOfPiece(Math.min(height, limit + spare), limit, spare) + (best.get(end)?.cost ?? 0);
      if (cost <= cheapest.cost) cheapest = { cost, end };
    }
    if (start > 0) cheapest.cost += rules.costOfCut?.(start) ?? 0;
    best.set(start, cheapest);
  }

  const pieces: Item[][] = [];
  let start = 0;
  while (start < items.length) {
    const end = best.get(start)?.end ?? items.length;
    pieces.push(items.slice(start, end));
    start = end;
  }
  return pieces;
}
