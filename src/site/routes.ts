import { slug } from 'github-slugger';
import type { Problem } from '../problems/problem.ts';
import type { Document, NavigationItem, Route, Tag } from './model.ts';
import { flatten } from './navigation.ts';
import { urlOf } from './urls.ts';

export const presentRoute = ({ route }: Document): string => `${route}present/`;

/** One error for each document that wants a route which another has. */
export function routeConflicts(documents: Document[]): Problem[] {
  const owners = new Map<string, Document>();
  return documents.flatMap((document) => {
    const wanted = [document.route, ...(document.presentUrl ? [presentRoute(document)] : [])];
    const taken = wanted.find((route) => owners.has(route));
    if (!taken) {
      for (const route of wanted) owners.set(route, document);
      return [];
    }
    const message = `${document.path} and ${owners.get(taken)!.path} are both on the route ${taken}.`;
    return {
      file: document.file,
      line: 1,
      column: 1,
      rule: 'source',
      severity: 'error',
      message,
      fix: 'Rename or remove one of them.',
    };
  });
}

/** Tags that differ only in letter case are one. `C`, `C++` and `C#` are three. */
export function collectTags(documents: Document[], base: string): Map<string, Tag> {
  const taken = new Set(documents.flatMap((document) => [document.route, presentRoute(document)]));
  const byKey = new Map<string, Tag>();
  const byName = new Map<string, Tag>();
  for (const document of documents) {
    for (const name of document.frontMatter.tags) {
      let tag = byKey.get(name.toLowerCase());
      if (!tag) {
        const stem = slug(name).slice(0, 60) || 'tag';
        let route = `/tags/${stem}/`;
        for (let number = 2; taken.has(route); number++) route = `/tags/${stem}-${number}/`;
        taken.add(route);
        byKey.set(name.toLowerCase(), (tag = { name, route, url: urlOf(base, route), documents: [] }));
      }
      if (tag.documents.at(-1) !== document) tag.documents.push(document);
      byName.set(name, tag);
    }
  }
  return byName;
}

/** Every route. Where a document has the route of a generated page, the document wins. */
export function buildRoutes(navigation: NavigationItem, tags: Map<string, Tag>): Map<string, Route> {
  const items = flatten(navigation);
  const pages = items.flatMap((item) => (item.document ? { item, document: item.document } : []));
  const routes: Route[] = [
    ...items.map((item): Route => ({ kind: 'folder', path: item.route, item })),
    { kind: 'search', path: '/search/' },
    { kind: 'not-found', path: '/404/' },
    ...(tags.size ? [{ kind: 'tags', path: '/tags/' } as const] : []),
    ...[...tags.values()].map((tag): Route => ({ kind: 'tag', path: tag.route, tag })),
    ...pages.flatMap(({ item, document }, index): Route[] => [
      {
        kind: 'page',
        path: item.route,
        item,
        document,
        previous: pages[index - 1]?.document,
        next: pages[index + 1]?.document,
      },
      ...(document.presentUrl ? [{ kind: 'presentation', path: presentRoute(document), document } as const] : []),
    ]),
  ];
  return new Map(routes.map((route) => [route.path, route]));
}
