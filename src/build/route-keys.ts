import { hash } from 'node:crypto';
import { digestOf } from '../model/html.ts';
import { flatten } from '../site/folder-tree.ts';
import type { Document, Route, Site } from '../site/model.ts';

const digest = (value: unknown, replacer?: (key: string, value: unknown) => unknown): string =>
  hash('sha1', JSON.stringify(value, replacer));

/** Naming what is left out makes a new field count by itself. */
const without = <Value extends object>(value: Value, ...keys: (keyof Value)[]): unknown =>
  (Object.keys(value) as (keyof Value)[]).filter((key) => !keys.includes(key)).map((key) => [key, value[key]]);

/** What any page may say of a document: in its sidebar, as a neighbour or as a translation. */
function outsideOf(document: Document): unknown {
  const { key, route, url, presentUrl, title, label, kind, language, frontMatter, original } = document;
  return [key, route, url, presentUrl, title, label, kind, language, frontMatter, original?.route];
}

/** All of a document. Its long lists were compiled with its HTML and never change, so the HTML's digest stands for them. */
function insideOf(document: Document): string {
  const rest = without(
    document,
    'html',
    'sections',
    'snippets',
    'otherSnippets',
    'landmarks',
    'outline',
    'headings',
    'slides',
    'ids',
    'references',
    'source',
    'original',
    'filesRead',
  );
  return digest([digestOf(document.html), rest]);
}

/** All of a site but the insides of its documents, and but what no page is made from. */
function frameOf(site: Site): string {
  const { project, plan, routes } = site;
  const otherFiles = ['redirects', 'assets', 'socialPictures', 'staticFiles'] as const;
  const rest = without(
    site,
    'project',
    'plan',
    'routes',
    'documents',
    'collected',
    'servedElsewhere',
    'inputs',
    'plugins',
    'problems',
    ...otherFiles,
  );
  const all = new Set<unknown>(site.editions.flatMap((edition) => [...edition.documents.values()]));
  const plain = (_: string, value: unknown): unknown => {
    if (all.has(value)) return (value as Document).route;
    return value instanceof Map || value instanceof Set ? [...value] : value;
  };
  const outsides = [...all].map((document) => outsideOf(document as Document));
  // A document's own `pdfUrl` says whether its PDF is missing.
  const settings = [without(project, 'extensions', 'withoutPdfs'), without(plan, 'inputs', 'problems', 'vitePlugins')];
  // Dates are written by Node's own locale data.
  return digest([process.version, settings, [...routes.keys()], outsides, rest], plain);
}

/**
 * Gives a route a key that differs whenever its HTML would: the site's frame, and the insides of its own document and
 * of those that it lists. The few routes that may list any document have no key.
 */
export function routeKeys(site: Site): (route: Route) => string | undefined {
  const frame = frameOf(site);
  const insides = new Map<Document, string>();
  const inside = (document: Document): string =>
    insides.get(document) ?? insides.set(document, insideOf(document)).get(document)!;
  return (route) => {
    if (!('document' in route || 'item' in route) || route.path === route.edition.prefix) return undefined;
    const own = 'document' in route ? [route.document] : [];
    const listed = 'item' in route ? flatten(route.item).flatMap(({ document }) => document ?? []) : [];
    return digest([frame, route.kind, ...[...own, ...listed].map(inside)]);
  };
}
