import { flatten } from '../site/folder-tree.ts';
import type { Edition, NavigationItem } from '../site/model.ts';

/** Where a page stands among the entries of its group in the sidebar. */
export interface PlaceInGroup {
  /** Missing at the top of the sidebar. */
  group?: string;
  number: number;
  count: number;
  /** Whether the author has numbered the entries, as the parts of a course are. */
  isPart: boolean;
}

const known = new WeakMap<Edition, Map<NavigationItem, PlaceInGroup>>();

export function placeInGroup(item: NavigationItem, edition: Edition): PlaceInGroup | undefined {
  let places = known.get(edition);
  if (!places) {
    const root = edition.navigation;
    places = new Map(flatten(root).flatMap((group) => placesIn(group, group === root)));
    known.set(edition, places);
  }
  return places.get(item);
}

/** The 3 of "3. Streams" or "Part 3: Streams". */
function numberOf({ label }: NavigationItem): number | undefined {
  const digits = /^(?:\p{L}+ )?(\d+)[.:)]?(?: |$)/u.exec(label)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function placesIn({ label, children }: NavigationItem, isRoot: boolean): [NavigationItem, PlaceInGroup][] {
  // A course may have an introduction or an appendix without a number.
  const numbered = children.filter((child) => numberOf(child) !== undefined);
  const isPart = numbered.length > 1 && numbered.every((child, index) => numberOf(child) === index + 1);
  const pages = children.filter((child) => child.route !== undefined || child.children.length > 0);
  const counted = isPart ? numbered : pages;
  if (counted.length < 2 || (isRoot && !isPart)) return [];
  const group = isRoot ? undefined : label;
  return counted.map((child, index) => [child, { group, number: index + 1, count: counted.length, isPart }]);
}
