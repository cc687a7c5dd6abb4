import { join, posix } from 'node:path';
import { titleOfName } from '../compile/title.ts';
import type { ProjectFiles } from '../input/project-files.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document, NavigationItem } from './model.ts';
import { wantedRoute } from './place-documents.ts';
import type { EditionPlan, FolderSettings, Plan } from './plan.ts';
import { routeOfPath, urlOf } from './urls.ts';

const collator = new Intl.Collator('en', { numeric: true });
const last = Number.MAX_SAFE_INTEGER;

/** Matches the 2 of `02-kettle`. */
const numberPrefix = /^(\d{1,3})[-_. ]+\D/;

export interface TreeContext {
  base: string;
  plan: Plan;
  files: ProjectFiles;
  problems: Problem[];
}

export const labelOfDocument = ({ label, title }: Document): string => label ?? title;

export const itemOfDocument = (document: Document, label = labelOfDocument(document)): NavigationItem => ({
  label,
  route: document.route,
  url: document.url,
  document,
  children: [],
});

/** The date of a blog's post, or its name, which may start with one. */
const dateOfPost = ({ document }: NavigationItem): string =>
  document?.source.isBlog ? (document.frontMatter.date ?? document.name) : '';

const isGroup = ({ children }: NavigationItem): boolean => children.length > 0;

interface Node {
  key: string;
  document?: Document;
  children: Node[];
  /** Whether it is an index document that does not stand for its folder. */
  isEntry?: boolean;
}

interface Placed {
  item: NavigationItem;
  key: string;
  order: number;
  /** The order that its owner wrote down, which a number in front of a name is not. */
  stated?: number;
}

/**
 * An edition's folders and documents, by their keys. The root's key is empty. `order` comes first, then documents
 * before folders, then the file's name. A translation takes the settings that it lacks from the folders of `original`.
 */
export function folderTree(
  documents: Document[],
  [edition, original]: [EditionPlan, EditionPlan],
  { base, plan, files, problems }: TreeContext,
): Map<string, NavigationItem> {
  const rules = plan.navigation;
  const nodes = new Map<string, Node>();
  const nodeAt = (key: string): Node => {
    let node = nodes.get(key);
    if (!node) {
      nodes.set(key, (node = { key, children: [] }));
      if (key) nodeAt(key.slice(0, Math.max(0, key.lastIndexOf('/')))).children.push(node);
    }
    return node;
  };
  for (const document of documents) nodeAt(document.key).document = document;

  const items = new Map<string, NavigationItem>();
  const settingsOf = (key: string): FolderSettings =>
    rules.readFolderSettings?.(join(edition.sources[0].folder, key), files, problems) ??
    (edition === original ? undefined : rules.readFolderSettings?.(join(original.sources[0].folder, key), files, [])) ??
    {};
  const routeOfFolder = (key: string): string => {
    if (!key) return edition.prefix;
    const source = edition.sources.find((each) => each.key && `${key}/`.startsWith(each.key)) ?? edition.sources[0];
    const name = posix.join(key.slice(source.key?.length ?? 0), 'index');
    return wantedRoute({ name, isIndex: true, data: {} }, source, plan.routing);
  };

  const build = (node: Node): Placed => {
    const { key } = node;
    const name = posix.basename(key);
    const prefixed = Number(numberPrefix.exec(name)?.[1] ?? last);
    // A folder that asks for a page that lists it keeps its index document as one of its entries.
    if (key && node.document?.isIndex && !node.isEntry && settingsOf(key).listing !== undefined) {
      const entry = { key: `${key}/index`, document: node.document, children: [], isEntry: true };
      return build({ key, children: [entry, ...node.children] });
    }
    if (node.document && !node.children.length && key) {
      const { label, order } = node.document.isIndex && !node.isEntry ? settingsOf(key) : ({} as FolderSettings);
      const item = itemOfDocument(node.document, label);
      items.set(key, item);
      const stated = order ?? node.document.frontMatter.order;
      return { item, key, order: stated ?? prefixed, stated };
    }

    const settings = settingsOf(key);
    const route = routeOfFolder(key);
    // A document that is on its folder's route, by its slug for example, stands for that folder.
    const standing =
      node.document || settings.listing !== undefined
        ? undefined
        : node.children.find(({ document, children }) => document?.route === route && !children.length);
    const document = node.document ?? standing?.document;
    const built = node.children.filter((child) => child !== standing).map(build);
    const positionOf = (child: { key: string }): number => {
      const names = settings.arrangement ?? [];
      const positions = [names.indexOf(posix.basename(child.key)), names.indexOf('...')];
      return positions.find((position) => position >= 0) ?? names.length;
    };
    built.sort(
      (a, b) =>
        positionOf(a) - positionOf(b) ||
        a.order - b.order ||
        collator.compare(dateOfPost(b.item), dateOfPost(a.item)) ||
        (rules.documentsFirst ? Number(isGroup(a.item)) - Number(isGroup(b.item)) : 0) ||
        (settings.isReversed ? -1 : 1) * collator.compare(`${a.key}/`, `${b.key}/`),
    );
    const children = built.map(({ item }) => item);
    const label = settings.label ?? titleOfName(name || 'Home');
    let item: NavigationItem;
    if (!document) {
      const listing =
        settings.listing === undefined ? route : edition.sources[0].route + routeOfPath(settings.listing).slice(1);
      item = { label, route: listing, url: urlOf(base, listing), children };
    } else if (key && rules.indexDocument === 'first-entry') {
      item = { label, url: document.url, children: [itemOfDocument(document), ...children] };
    } else item = { ...itemOfDocument(document, settings.label), children };
    item.collapsed = settings.collapsed ?? rules.collapsed;
    items.set(key, item);
    let stated = settings.order ?? document?.frontMatter.order;
    if (prefixed === last && rules.inheritsOrder) stated ??= built.find((child) => child.stated !== undefined)?.stated;
    return { item, key, order: stated ?? prefixed, stated };
  };
  build(nodeAt(''));
  return items;
}

export const flatten = (item: NavigationItem): NavigationItem[] => [item, ...item.children.flatMap(flatten)];
