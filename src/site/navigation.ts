import { titleOfName } from '../compile/title.ts';
import type { Document, NavigationItem } from './model.ts';
import { urlOf } from './urls.ts';

const collator = new Intl.Collator('en', { numeric: true });

/** The tree of folders and documents. `order` comes first, then documents before folders, then the file's name. */
export function buildNavigation(documents: Document[], base: string): NavigationItem {
  const items = new Map<string, NavigationItem>();
  const itemAt = (route: string): NavigationItem => {
    let item = items.get(route);
    if (!item) {
      const [, above = '', name = 'Home'] = /^(.*\/)([^/]+)\/$/s.exec(route) ?? [];
      items.set(route, (item = { label: titleOfName(name), route, url: urlOf(base, route), children: [] }));
      if (above) itemAt(above).children.push(item);
    }
    return item;
  };
  for (const document of documents)
    Object.assign(itemAt(document.route), { document, label: document.label ?? document.title });

  const orders = new Map<NavigationItem, number>();
  const sort = (item: NavigationItem): void => {
    item.children.forEach(sort);
    item.children.sort(
      (a, b) =>
        orders.get(a)! - orders.get(b)! ||
        Math.sign(a.children.length) - Math.sign(b.children.length) ||
        collator.compare(a.route, b.route),
    );
    const first = item.children[0] && orders.get(item.children[0]);
    orders.set(item, item.document?.frontMatter.order ?? first ?? Number.MAX_SAFE_INTEGER);
  };
  sort(itemAt('/'));
  return itemAt('/');
}

export const flatten = (item: NavigationItem): NavigationItem[] => [item, ...item.children.flatMap(flatten)];
