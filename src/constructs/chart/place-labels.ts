// Finds places for the labels of points that stand above one another. All lengths are in em, and count downwards.

export interface Point {
  y: number;
  /** Whether its label is better below it, as where its line has a dip. */
  prefersBelow: boolean;
}

export interface Label {
  /** Of its middle. */
  y: number;
  /** Whether it is among so many that its place does not tell which point it names. */
  isCrowded: boolean;
}

export const labelHeight = 1.25;
/** From a point to the middle of the label next to it. */
const distance = 1;
const pointRadius = 0.4;

/** A label for each point, in the same order. No label covers another or a point. */
export function placeLabels(points: Point[]): Label[] {
  const order = points.toSorted((a, b) => a.y - b.y);
  const sorted = order.length > 1 ? order.map(towardsRoom) : order;
  // Points are joined into groups until each group has room for its labels above and below it.
  const groups: Point[][] = [];
  for (const point of sorted) {
    let group = [point];
    for (let above = groups.at(-1); above && touch(above, group); above = groups.at(-1)) {
      groups.pop();
      group = [...above, ...group];
    }
    groups.push(group);
  }
  const labels = groups.flatMap((group) => placesAround(group).map((y) => ({ y, isCrowded: group.length > 2 })));
  return points.flatMap((point) => labels[order.indexOf(point)] ?? []);
}

/** Among several points, a label goes to the side where the next point is further away. */
function towardsRoom({ y }: Point, index: number, sorted: Point[]): Point {
  const roomAbove = y - (sorted[index - 1]?.y ?? -Infinity);
  const roomBelow = (sorted[index + 1]?.y ?? Infinity) - y;
  return { y, prefersBelow: roomBelow > roomAbove };
}

/** The upper half of a group has its labels above it, and the lower half below. */
function placesAround(group: Point[]): number[] {
  const heights = group.map(({ y }) => y);
  const isBelow = group.length === 1 && group[0]?.prefersBelow;
  const above = isBelow ? 0 : Math.ceil(group.length / 2);
  return group.map((_, index) => {
    if (index < above) return Math.min(...heights) - distance - (above - 1 - index) * labelHeight;
    return Math.max(...heights) + distance + (index - above) * labelHeight;
  });
}

function touch(upper: Point[], lower: Point[]): boolean {
  const edgesOf = (group: Point[]): number[] => [
    ...placesAround(group).flatMap((y) => [y - labelHeight / 2, y + labelHeight / 2]),
    ...group.flatMap(({ y }) => [y - pointRadius, y + pointRadius]),
  ];
  return Math.min(...edgesOf(lower)) < Math.max(...edgesOf(upper));
}
