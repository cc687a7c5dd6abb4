import { posix } from 'node:path';
import { textValue } from '../input/values.ts';
import type { CompiledDocument } from '../model/document.ts';
import { extendDocument } from '../model/held-sections.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document, Entry } from './model.ts';
import { placeOfText } from './place-of-text.ts';
import type { EditionPlan, PageFacts, Plan, RoutingRules, Source } from './plan.ts';
import { routeOfPath, urlOf } from './urls.ts';

export type Unplaced = CompiledDocument & Entry & Pick<Document, 'language' | 'editUrl' | 'updated'>;

export const presentRoute = ({ route }: Pick<Document, 'route'>): string => `${route}present/`;

export const factsOf = ({ name, isIndex, ownData }: Unplaced): PageFacts => ({ name, isIndex, data: ownData });

/** `guide/start` for that document, and `guide` for `guide/index`. */
export const plainName = ({ name, isIndex }: Omit<PageFacts, 'data'>): string =>
  isIndex ? posix.dirname(name).replace(/^\.$/, '') : name;

/** The route that a page asks for, by the plan's rules or by its `slug`. */
export function wantedRoute(page: PageFacts, source: Source, routing: RoutingRules): string {
  const routeOf = source.routeOf ?? routing.routeOf;
  const slug = textValue(page.data.slug);
  const inner = routeOfPath(routeOf?.(page) ?? slug ?? plainName(page));
  // A translation's slug may name its language's folder or leave it out.
  return slug && !routeOf && inner.startsWith(source.route) ? inner : source.route + inner.slice(1);
}

export const isNotFoundPage = ({ key }: Pick<Document, 'key'>): boolean => key === '404';

/** Whether lists, search and feeds may lead to a document. */
export function isListed(document: Pick<Document, 'key' | 'frontMatter'>): boolean {
  return !document.frontMatter.unlisted && !isNotFoundPage(document);
}

/** Gives each document its route. One that asks in vain for another route than its file's keeps its file's. */
export function placeDocuments(all: Unplaced[], plan: Plan, base: string, problems: Problem[]): Document[] {
  const owners = new Map<string, Unplaced>();
  const routesOf = (document: Unplaced, route: string): string[] =>
    document.frontMatter.present ? [route, presentRoute({ route })] : [route];
  const takenFor = (document: Unplaced, route: string): string | undefined =>
    routesOf(document, route).find((each) => owners.has(each));

  const wishes = all.map((document) => {
    const key = posix.join(document.source.key ?? '', plainName(document)).replace(/^\.$|\/$/, '');
    const plain = document.source.route + routeOfPath(plainName(document)).slice(1);
    const isLost = isNotFoundPage({ key }) && document.edition === plan.editions[0].prefix;
    return {
      document,
      key,
      plain,
      route: isLost ? '/404/' : wantedRoute(factsOf(document), document.source, plan.routing),
    };
  });
  for (const wish of wishes.toSorted((a, b) => Number(a.route !== a.plain) - Number(b.route !== b.plain))) {
    const { document, plain } = wish;
    const taken = takenFor(document, wish.route);
    if (taken) {
      const spares = plan.routing.spareSuffixes.map((suffix) => `${plain.slice(0, -1)}${suffix}/`);
      const free = [plain, ...spares].find((route) => !takenFor(document, route));
      problems.push({
        ...placeOfText(document.file, 'slug:'),
        rule: 'source',
        severity: free ? 'warning' : 'error',
        message: `${document.path} and ${owners.get(taken)?.path} both have the route ${taken}.`,
        fix: free ? `This one gets the route ${free}. Give one of them another slug.` : 'Rename or remove one of them.',
      });
      if (!free) continue;
      wish.route = free;
    }
    for (const route of routesOf(document, wish.route)) owners.set(route, document);
  }
  return wishes.map(({ document, key, route }) =>
    extendDocument(document, {
      key,
      route,
      url: urlOf(base, route),
      presentUrl: document.frontMatter.present ? urlOf(base, presentRoute({ route })) : undefined,
    }),
  );
}

/** The edition that another is a translation of. */
export const originalEdition = (edition: EditionPlan, all: EditionPlan[]): EditionPlan =>
  all.find(({ version }) => version === edition.version) ?? edition;

/** A copy of each document that a language lacks, on the route that its translation would have. */
export function translationFallbacks(documents: Document[], plan: Plan, base: string): Document[] {
  const byEdition = Map.groupBy(documents, ({ edition }) => edition);
  const taken = new Set(documents.flatMap((document) => [document.route, presentRoute(document)]));
  return plan.editions.flatMap((edition) => {
    const from = originalEdition(edition, plan.editions);
    const translated = new Set(byEdition.get(edition.prefix)?.map(({ key }) => key));
    const [source] = edition.sources;
    return (byEdition.get(from.prefix) ?? []).flatMap((original): Document | [] => {
      if (translated.has(original.key) || original.source !== from.sources[0] || isNotFoundPage(original)) return [];
      const route = source.route + original.route.slice(original.source.route.length);
      if (taken.has(route)) return [];
      const slidesRoute = presentRoute({ route });
      const presentUrl = original.presentUrl && !taken.has(slidesRoute) ? urlOf(base, slidesRoute) : undefined;
      const place = { source, route, url: urlOf(base, route), presentUrl, edition: edition.prefix };
      return extendDocument(original, { original, ...place });
    });
  });
}
