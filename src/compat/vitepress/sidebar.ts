// The sidebar of a VitePress theme's config.
import { posix } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import { titleOfName } from '../../compile/title.ts';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { SidebarEntry } from '../../site/plan.ts';
import { namesIn } from '../../site/urls.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { headerItems } from '../shared/site/entries.ts';

/** The sidebar of the pages in one folder. */
interface FolderSidebar {
  /** Without slashes around it, and so empty for the root. */
  path: string;
  items: SidebarEntry[];
}

/** A site may have a sidebar for each of its folders. Each then becomes a group, named as the header names it. */
export function sidebarOf({ sidebar, nav }: Data, reader: ConfigReader): SidebarEntry[] | undefined {
  const sidebars = distinctSidebars(sidebar, reader);
  if (sidebars.length < 2) return sidebars[0]?.items;

  const ofRoot = sidebars.filter(({ path }) => !path).flatMap(({ items }) => items);
  const groups = sidebars.filter(({ path }) => path).map((each) => groupOf(each, nav, reader));
  return [...ofRoot, ...groups];
}

/** The sidebars that have entries. Of several equal ones, only the first is kept. */
function distinctSidebars(written: unknown, reader: ConfigReader): FolderSidebar[] {
  const byPath = Array.isArray(written) ? { '/': written } : reader.record(written);
  const sidebars: FolderSidebar[] = [];
  const seen = new Set<string>();
  for (const [path, value] of Object.entries(byPath)) {
    const group = isData(value) ? value : { items: value };
    const { items = [] } = entryOf(group, '', reader);
    const key = JSON.stringify(items);
    if (!items.length || seen.has(key)) continue;
    seen.add(key);
    sidebars.push({ path: namesIn(path).join('/'), items });
  }
  return sidebars;
}

/** An entry with those below it. Their links start from the nearest `base`. */
function entryOf(value: unknown, outerBase: string, reader: ConfigReader): SidebarEntry {
  const item = reader.record(value);
  const base = reader.path(item.base) ?? outerBase;
  let link = reader.path(item.link);
  if (link !== undefined && !isExternal(link)) link = posix.join('/', base, link);
  return {
    label: reader.label(item.text),
    link,
    items: reader.list(item.items).map((each) => entryOf(each, base, reader)),
    collapsed: item.collapsed === true,
  };
}

/** A folder's sidebar as one closed group. */
function groupOf({ path, items }: FolderSidebar, nav: unknown, reader: ConfigReader): SidebarEntry {
  const [first] = items;
  const isOneGroup = items.length === 1 && first?.items?.length && first.label;
  if (isOneGroup) return { ...first, collapsed: true };

  const leadsIntoFolder = ({ link }: Data): boolean =>
    typeof link === 'string' && `${namesIn(link).join('/')}/`.startsWith(`${path}/`);
  const inHeader = headerItems(nav).find(leadsIntoFolder);
  const label = reader.label(inHeader?.text) ?? titleOfName(posix.basename(path));
  return { label, items, collapsed: true };
}
