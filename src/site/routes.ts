import { flatten, itemOfDocument } from './folder-tree.ts';
import type { Document, Edition, NavigationItem, Route } from './model.ts';
import { isListed, isNotFoundPage, presentRoute } from './place-documents.ts';
import type { Plan } from './plan.ts';
import { namesIn, routeOfPath } from './urls.ts';

export const searchRoute = ({ prefix }: Edition): string => `${prefix}search/`;
const notFoundRoute = ({ prefix }: Edition): string => `${prefix}404/`;
export const tagsRoute = ({ prefix }: Edition): string => `${prefix}tags/`;
export const allPagesRoute = ({ prefix }: Edition): string => `${prefix}all-pages/`;

/** Every route. Where a document has the route of a generated page, the document wins. */
export function buildRoutes(editions: [Edition, ...Edition[]], plan: Plan): Map<string, Route> {
  const [first] = editions;
  const all: Route[] = [
    { kind: 'search', path: '/search/', edition: first },
    { kind: 'not-found', path: '/404/', edition: first },
    ...editions.flatMap((edition): Route | [] =>
      edition.locale === first.locale ? [] : { kind: 'not-found', path: notFoundRoute(edition), edition },
    ),
    ...editions.toReversed().flatMap(generatedRoutes),
    ...editions.flatMap(documentRoutes),
  ];
  const routes = new Map(all.map((route) => [route.path, route]));
  const showAt = (path: string, route: Route | undefined): void => void (route && routes.set(path, { ...route, path }));

  for (const { prefix, navigation } of plan.navigation.opensAtFirstPage ? editions : []) {
    const opening = flatten(navigation).find(({ document }) => document)?.document;
    if (opening) showAt(prefix, routes.get(opening.route));
  }
  if (!routes.has('/')) showAt('/', routes.get(first.prefix));
  return routes;
}

function generatedRoutes(edition: Edition): Route[] {
  const { folders, navigation, tags, notInSidebar } = edition;
  const listings = [...flatten(folders), ...flatten(navigation)].flatMap((item): Route | [] =>
    item.route && !item.document ? { kind: 'folder', path: item.route, item, edition } : [],
  );
  return [
    ...listings,
    { kind: 'search', path: searchRoute(edition), edition },
    ...(notInSidebar.length ? [{ kind: 'all-pages', path: allPagesRoute(edition), edition } as const] : []),
    ...(tags.size ? [{ kind: 'tags', path: tagsRoute(edition), edition } as const] : []),
    ...[...tags.values()].map((tag): Route => ({ kind: 'tag', path: tag.route, tag, edition })),
  ];
}

function documentRoutes(edition: Edition): Route[] {
  const { navigation } = edition;
  const listed = new Map<Document, NavigationItem>();
  for (const item of flatten(navigation))
    if (item.document && !listed.has(item.document)) listed.set(item.document, item);
  const order = [...listed.keys()].filter(isListed);
  const positions = new Map(order.map((document, index) => [document, index]));
  return [...edition.documents.values()].flatMap((document): Route[] => {
    const position = positions.get(document) ?? NaN;
    const item = listed.get(document) ?? itemOfDocument(document);
    const [previous, next] = [order[position - 1], order[position + 1]];
    const page: Route = { kind: 'page', path: document.route, edition, item, document, previous, next };
    if (!document.presentUrl) return [page];
    return [page, { kind: 'presentation', path: presentRoute(document), edition, document }];
  });
}

/** The route that search engines should list for a page. */
export function canonicalOf(route: Route): string {
  if ('document' in route) return (route.document.original ?? route.document).route;
  return route.kind === 'folder' ? (route.item.route ?? route.path) : route.path;
}

export function isNotFoundRoute(route: Route): boolean {
  return route.kind === 'not-found' || (route.kind === 'page' && isNotFoundPage(route.document));
}

/** The page for an address that leads nowhere: that of the language and version in whose folder it lies. */
export function notFoundRouteFor(path: string, routes: Map<string, Route>): Route | undefined {
  const names = namesIn(path);
  for (let depth = names.length; depth >= 0; depth--) {
    const route = routes.get(routeOfPath([...names.slice(0, depth), '404'].join('/')));
    if (route && (isNotFoundRoute(route) || depth === 0)) return route;
  }
  return undefined;
}

export function isUnlistedRoute(route: Route): boolean {
  return 'document' in route && Boolean(route.document.frontMatter.unlisted);
}

/** Whether a route exists only while drafts are shown. */
export function isDraftRoute(route: Route): boolean {
  const areDrafts = (documents: Document[]): boolean =>
    documents.length > 0 && documents.every(({ frontMatter }) => frontMatter.draft);
  if (route.kind === 'page' || route.kind === 'folder')
    return (
      route.path !== route.edition.prefix && areDrafts(flatten(route.item).flatMap(({ document }) => document ?? []))
    );
  if (route.kind === 'presentation') return route.document.frontMatter.draft;
  if (route.kind === 'tag') return areDrafts(route.tag.documents);
  if (route.kind === 'author') return areDrafts(route.author.documents);
  return route.kind === 'tags' && areDrafts([...route.edition.tags.values()].flatMap(({ documents }) => documents));
}
