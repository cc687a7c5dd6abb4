import { isExternal } from '../compile/references.ts';
import { itemOfDocument } from './folder-tree.ts';
import type { Document, NavigationItem } from './model.ts';
import { translationOf } from './own-labels.ts';
import { factsOf } from './place-documents.ts';
import type { EditionPlan, Plan, SidebarEntry } from './plan.ts';
import { decode, documentExtension, matcherOf, namesIn, routeOfAddress, routeOfPath, splitUrl, urlOf } from './urls.ts';

/** Turns the entries that an owner wrote into those of one edition's sidebar. */
export class WrittenSidebar {
  /** The entries that name no page or folder of this edition. */
  readonly missing = new Set<SidebarEntry>();
  /** The entries whose links lead to no document. They may still lead to a generated page, or to a file. */
  readonly plainLinks = new Map<SidebarEntry, NavigationItem>();
  private readonly byName = new Map<string, Document>();
  private readonly byRoute = new Map<string, Document>();
  private readonly edition: EditionPlan;
  private readonly folders: Map<string, NavigationItem>;
  private readonly base: string;
  private readonly plan: Plan;

  constructor(
    edition: EditionPlan,
    documents: Document[],
    folders: Map<string, NavigationItem>,
    base: string,
    plan: Plan,
  ) {
    this.edition = edition;
    this.folders = folders;
    this.base = base;
    this.plan = plan;
    const pathOf = ({ source }: Document, name: string): string => (source.key ?? '') + name;
    // A later way to name a document wins over an earlier one.
    const namers = [
      (document: Document) => document.key,
      (document: Document) => pathOf(document, document.name),
      (document: Document) => pathOf(document, plan.navigation.idOf?.(factsOf(document)) ?? document.name),
    ];
    for (const nameOf of namers)
      for (const document of documents) this.byName.set(nameOf(document).normalize(), document);
    for (const document of documents) this.byRoute.set(document.route, document);
  }

  items(entries: SidebarEntry[]): NavigationItem[] {
    return entries.flatMap((entry) => this.itemsOf(entry));
  }

  private itemsOf(entry: SidebarEntry): NavigationItem[] {
    const { collapsed } = entry;
    const label = this.labelOf(entry);
    const children = [...this.items(entry.items ?? []), ...this.contentOf(entry)];
    const own = this.namesUnlisted(entry) ? undefined : this.pageOf(entry);
    if (own) return [Object.assign(own, { children, collapsed })];
    if (label === undefined) return children;
    return children[0] ? [{ label, url: children[0].url, children, collapsed }] : [];
  }

  private labelOf({ label, translations }: SidebarEntry): string | undefined {
    const { locale } = this.edition;
    if (!translations || !locale) return label;
    return translationOf(translations, locale.lang) ?? label;
  }

  private namesUnlisted({ page, link }: SidebarEntry): boolean {
    const document = page === undefined ? this.linked(link) : this.paged(page);
    return Boolean(document?.frontMatter.unlisted);
  }

  private contentOf(entry: SidebarEntry): NavigationItem[] {
    if (entry.folder === undefined) return [];
    const key = namesIn(entry.folder).join('/');
    const folder =
      this.folders.get(key) ?? [...this.folders].find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
    const holdsUnlisted = (): boolean =>
      [...this.byRoute.values()].some((page) => page.frontMatter.unlisted && `${page.key}/`.startsWith(`${key}/`));
    if (!folder && !holdsUnlisted()) this.missing.add(entry);
    const isOwnPage = entry.page !== undefined && this.named(entry.page) === folder?.document;
    const index = folder?.document && !isOwnPage ? [itemOfDocument(folder.document)] : [];
    // A blog and its like lie beside the documents, and have groups of their own.
    const apart = key ? [] : this.edition.sources.map((source) => this.folders.get(source.key?.slice(0, -1) ?? ''));
    return [...index, ...(folder?.children ?? []).filter((child) => !apart.includes(child))];
  }

  private pageOf(entry: SidebarEntry): NavigationItem | undefined {
    const { page, link, listing } = entry;
    const label = this.labelOf(entry);
    if (page !== undefined) {
      const document = this.paged(page);
      const item = document ? itemOfDocument(document, label) : this.generated(page, label);
      if (!item) this.missing.add(entry);
      return item;
    }
    if (listing !== undefined) {
      const route = this.edition.sources[0].route + routeOfPath(listing).slice(1);
      return { label: label ?? listing, route, url: urlOf(this.base, route), children: [] };
    }
    if (link === undefined) return undefined;
    if (isExternal(link)) return { label: label ?? link, url: link, children: [] };

    const { path, query, hash } = splitUrl(link);
    const rest = query + hash;
    const document = this.linked(link);
    if (document && !rest) return itemOfDocument(document, label);
    const item = {
      label: label ?? document?.title ?? link,
      url: (document?.url ?? urlOf(this.base, decode(path))) + rest,
      children: [],
    };
    if (!document) this.plainLinks.set(entry, item);
    return item;
  }

  /** A page that is not made from a document is still on the old site. */
  private generated(page: string, label = page): NavigationItem | undefined {
    const { oldAddress, otherPages } = this.plan.linking;
    const route = routeOfAddress(page.replace(documentExtension, '.html'));
    if (!oldAddress || !matcherOf(otherPages)(route)) return undefined;
    return { label, url: oldAddress.replace(/\/$/, '') + urlOf('/', route), children: [] };
  }

  private paged(page: string): Document | undefined {
    return this.named(page) ?? this.routed(page);
  }

  private linked(link: string | undefined): Document | undefined {
    if (link === undefined || isExternal(link)) return undefined;
    const path = decode(splitUrl(link).path);
    return this.routed(path) ?? this.named(path.replace(/\.html$/, ''));
  }

  private named(path: string): Document | undefined {
    const name = namesIn(path).join('/').normalize();
    return this.byName.get(name) ?? this.byName.get(name.replace(documentExtension, ''));
  }

  /** A route is taken to be within the edition first, so that one sidebar serves every language and version. */
  private routed(address: string): Document | undefined {
    const { route: own, oldRoute } = this.edition.sources[0];
    const routes = [routeOfPath(address), routeOfAddress(address.replace(documentExtension, '.html'))];
    const candidates = routes.flatMap((route) => [
      own + route.slice(1),
      route,
      ...(oldRoute && route.startsWith(oldRoute) ? [own + route.slice(oldRoute.length)] : []),
    ]);
    return candidates.map((route) => this.byRoute.get(route)).find(Boolean);
  }
}
