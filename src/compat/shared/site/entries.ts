// Sidebars and menus, whose entries may have more entries as their `items`.
import { type Data, isData } from '../../../parse/javascript/values.ts';
import type { SidebarEntry } from '../../../site/plan.ts';

/** The pages that a sidebar names, at any depth. */
export const pagesOf = (entries: SidebarEntry[]): string[] =>
  entries.flatMap(({ page, items = [] }) => [...(page ? [page] : []), ...pagesOf(items)]);

/** The items of a site's header, with those of its menus. */
export function headerItems(items: unknown): Data[] {
  if (!Array.isArray(items)) return [];
  return items.filter(isData).flatMap((item) => [item, ...headerItems(item.items)]);
}
