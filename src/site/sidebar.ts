import type { Translate } from '../i18n/label.ts';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import { flatten, itemOfDocument } from './folder-tree.ts';
import type { Edition, NavigationItem, Route } from './model.ts';
import { allPagesRoute, canonicalOf } from './routes.ts';
import { urlOf } from './urls.ts';

/**
 * Up to this many entries, every page holds the whole sidebar. Beyond, it holds only the way to itself and what lies
 * beside that way, and each other group is a link into it. So a page's weight does not grow with the site.
 */
const wholeUpTo = { folders: 41, written: 400 };

/** A longer list is cut into ranges, which fold like groups. */
const longestList = 150;
const rangeLength = 100;

interface Tree {
  items: NavigationItem[];
  isWhole: boolean;
  /** By route: its entry, and the groups around it. */
  ways: Map<string, NavigationItem[]>;
}

const trees = new WeakMap<Edition, Tree>();

function treeOf(edition: Edition): Tree {
  const known = trees.get(edition);
  if (known) return known;
  const { navigation, plan } = edition;
  const size = flatten(navigation).length;
  const isWhole = size <= (plan.sidebar ? wholeUpTo.written : wholeUpTo.folders);
  const tree: Tree = { items: isWhole ? navigation.children : inRanges(navigation.children), isWhole, ways: new Map() };
  const visit = (item: NavigationItem, above: NavigationItem[]): void => {
    if (item.route && !tree.ways.has(item.route)) tree.ways.set(item.route, [...above, item]);
    for (const child of item.children) visit(child, [...above, item]);
  };
  for (const item of tree.items) visit(item, []);
  trees.set(edition, tree);
  return tree;
}

function inRanges(items: NavigationItem[]): NavigationItem[] {
  const all = items.map((item) => ({ ...item, children: inRanges(item.children) }));
  if (all.length <= longestList) return all;
  const ranges = Object.values(Object.groupBy(all, (_, index) => Math.floor(index / rangeLength)));
  return ranges.map((children = []) => ({
    label: `${children[0]?.label} – ${children.at(-1)?.label}`,
    url: children[0]?.url ?? '',
    children,
  }));
}

/** A route's sidebar. Its groups fold without JavaScript. */
export function sidebarHtml(route: Route, base: string, t: Translate): string {
  const { edition } = route;
  const { items, isWhole, ways } = treeOf(edition);
  const current = 'document' in route ? route.document.route : canonicalOf(route);
  const way = ways.get(current) ?? [];
  const link = ({ url, label }: Pick<NavigationItem, 'url' | 'label'>, isCurrent: boolean): string =>
    `<a href="${escapeAttribute(url)}"${isCurrent ? ' aria-current="page"' : ''}>${escapeText(label)}</a>`;

  const entry = (item: NavigationItem): string => {
    const { label, children, collapsed } = item;
    const own = link(item, item === way.at(-1));
    if (!children.length) return `<li>${own}`;
    if (!isWhole && !way.includes(item)) return `<li class="folder closed">${own}`;
    const details = `<details${way.includes(item) || !collapsed ? ' open' : ''}>`;
    const list = `<ul>${children.map(entry).join('')}</ul></details>`;
    // A link may not stand inside the summary, which is a button.
    return item.route
      ? `<li class="folder">${own}${details}<summary aria-label="${escapeAttribute(label)}"></summary>${list}`
      : `<li class="folder">${details}<summary>${escapeText(label)}</summary>${list}`;
  };

  const home = edition.plan.sidebar
    ? ''
    : `<li>${link({ ...edition.navigation, label: t('home') }, current === edition.prefix)}`;
  const isAll = route.kind === 'all-pages';
  const rest = isAll
    ? `<ul>${edition.notInSidebar.map((document) => entry(itemOfDocument(document))).join('')}</ul>`
    : '';
  const all = link({ url: urlOf(base, allPagesRoute(edition)), label: t('allPages') }, isAll);
  return `<ul>${home}${items.map(entry).join('')}${edition.notInSidebar.length ? `<li class="all">${all}${rest}` : ''}</ul>`;
}
