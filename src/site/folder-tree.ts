import { join, posix } from 'node:path';
import { titleOfName } from '../compile/title.ts';
import type { ProjectFiles } from '../input/project-files.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document, NavigationItem } from './model.ts';
import { wantedRoute } from './place-documents.ts';
import type { EditionPlan, FolderSettings, NavigationRules, Plan } from './plan.ts';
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
 * An edition's folders and documents, by their keys. The root's key is empty, and each folder comes after its content.
 * A translation takes the settings that it lacks from the folders of `original`.
 */
export function folderTree(
  documents: Document[],
  [edition, original]: [EditionPlan, EditionPlan],
  context: TreeContext,
): Map<string, NavigationItem> {
  const tree = new FolderTree(edition, original, context);
  tree.place(nest(documents));
  return tree.items;
}

/** Hangs each document below the folders that its key names. Returns the root. */
function nest(documents: Document[]): Node {
  const root: Node = { key: '', children: [] };
  const nodes = new Map([['', root]]);
  const nodeAt = (key: string): Node => {
    const known = nodes.get(key);
    if (known) return known;
    const node: Node = { key, children: [] };
    nodes.set(key, node);
    const parentKey = key.slice(0, Math.max(0, key.lastIndexOf('/')));
    nodeAt(parentKey).children.push(node);
    return node;
  };
  for (const document of documents) nodeAt(document.key).document = document;
  return root;
}

/** The number in front of a name, or else one that sorts last. */
const numberOf = (key: string): number => Number(numberPrefix.exec(posix.basename(key))?.[1] ?? last);

class FolderTree {
  readonly items = new Map<string, NavigationItem>();
  private readonly settings = new Map<string, FolderSettings>();
  private readonly edition: EditionPlan;
  private readonly original: EditionPlan;
  private readonly context: TreeContext;
  private readonly rules: NavigationRules;

  constructor(edition: EditionPlan, original: EditionPlan, context: TreeContext) {
    this.edition = edition;
    this.original = original;
    this.context = context;
    this.rules = context.plan.navigation;
  }

  /** Makes the items for a node and for all below it. */
  place(node: Node): Placed {
    const { key, document, children } = node;
    if (!key || !document) return this.placeFolder(node);
    const standsForFolder = document.isIndex && !node.isEntry;
    const settings = standsForFolder ? this.settingsOf(key) : {};
    // A folder that asks for a page that lists it keeps its index document as one of its entries.
    if (settings.listing !== undefined) {
      const entry = { key: `${key}/index`, document, children: [], isEntry: true };
      return this.placeFolder({ key, children: [entry, ...children] });
    }
    if (children.length) return this.placeFolder(node);
    return this.add(key, itemOfDocument(document, settings.label), settings.order ?? document.frontMatter.order);
  }

  private placeFolder(node: Node): Placed {
    const { key } = node;
    const settings = this.settingsOf(key);
    const head = this.childOnFolderRoute(node);
    const document = node.document ?? head?.document;
    const placed = node.children.filter((child) => child !== head).map((child) => this.place(child));
    placed.sort((a, b) => this.compare(a, b, settings));

    const children = placed.map(({ item }) => item);
    const item = this.groupOf(key, document, children);
    item.collapsed = settings.collapsed ?? this.rules.collapsed;

    let stated = settings.order ?? document?.frontMatter.order;
    const mayInherit = this.rules.inheritsOrder && numberOf(key) === last;
    if (mayInherit) stated ??= placed.find((child) => child.stated !== undefined)?.stated;
    return this.add(key, item, stated);
  }

  private add(key: string, item: NavigationItem, stated: number | undefined): Placed {
    this.items.set(key, item);
    return { item, key, order: stated ?? numberOf(key), stated };
  }

  /** A document that is on its folder's route, by its slug for example, stands for a folder that has no other page. */
  private childOnFolderRoute({ key, document, children }: Node): Node | undefined {
    if (document || this.settingsOf(key).listing !== undefined) return undefined;
    const route = this.routeOfFolder(key);
    return children.find((child) => child.document?.route === route && !child.children.length);
  }

  /** The item of a folder. Without a document, a page is generated that lists it. */
  private groupOf(key: string, document: Document | undefined, children: NavigationItem[]): NavigationItem {
    const settings = this.settingsOf(key);
    const label = settings.label ?? titleOfName(posix.basename(key) || 'Home');
    if (!document) {
      const route = this.routeOfListing(key);
      return { label, route, url: urlOf(this.context.base, route), children };
    }
    if (key && this.rules.indexDocument === 'first-entry')
      return { label, url: document.url, children: [itemOfDocument(document), ...children] };
    return { ...itemOfDocument(document, settings.label), children };
  }

  /** The folder's own list comes first, then `order`, a post's date, documents before folders, and the name. */
  private compare(a: Placed, b: Placed, { arrangement = [], isReversed }: FolderSettings): number {
    const positionOf = ({ key }: Placed): number => {
      const positions = [arrangement.indexOf(posix.basename(key)), arrangement.indexOf('...')];
      return positions.find((position) => position >= 0) ?? arrangement.length;
    };
    const rankOf = ({ item }: Placed): number => Number(this.rules.documentsFirst && isGroup(item));
    const direction = isReversed ? -1 : 1;
    return (
      positionOf(a) - positionOf(b) ||
      a.order - b.order ||
      collator.compare(dateOfPost(b.item), dateOfPost(a.item)) ||
      rankOf(a) - rankOf(b) ||
      direction * collator.compare(`${a.key}/`, `${b.key}/`)
    );
  }

  private settingsOf(key: string): FolderSettings {
    const { edition, original } = this;
    const { files, problems } = this.context;
    const readIn = ({ sources }: EditionPlan, found: Problem[]): FolderSettings | undefined =>
      this.rules.readFolderSettings?.(join(sources[0].folder, key), files, found);
    let settings = this.settings.get(key) ?? readIn(edition, problems);
    // The original reports the problems of its own files.
    if (edition !== original) settings ??= readIn(original, []);
    settings ??= {};
    this.settings.set(key, settings);
    return settings;
  }

  private routeOfListing(key: string): string {
    const { listing } = this.settingsOf(key);
    if (listing === undefined) return this.routeOfFolder(key);
    return this.edition.sources[0].route + routeOfPath(listing).slice(1);
  }

  /** The route that an index document in the folder would have. */
  private routeOfFolder(key: string): string {
    const { prefix, sources } = this.edition;
    if (!key) return prefix;
    const source = sources.find((each) => each.key && `${key}/`.startsWith(each.key)) ?? sources[0];
    const name = posix.join(key.slice(source.key?.length ?? 0), 'index');
    return wantedRoute({ name, isIndex: true, data: {} }, source, this.context.plan.routing);
  }
}

export const flatten = (item: NavigationItem): NavigationItem[] => [item, ...item.children.flatMap(flatten)];
