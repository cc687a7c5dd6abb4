import { isExternal } from '../compile/references.ts';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import { wordsFor } from '../i18n/words.ts';
import type { Document, Redirect, Route, Site } from './model.ts';
import { presentRoute } from './place-documents.ts';
import { placeOfText } from './place-of-text.ts';
import { decode, routeOfAddress, routeOfPath, splitUrl, urlOf } from './urls.ts';

/** `/a/` for `a`, and `/a.html` for `a.html`, which is a file. */
function addressOf(path: string): string {
  const route = routeOfPath(path);
  if (!/\.html?$/.test(path)) return route;
  return route.slice(0, -1).replace(/\/index\.html$/, '/');
}

const aliasesOf = ({ ownData }: Document): string[] =>
  [ownData.aliases].flat().filter((alias): alias is string => typeof alias === 'string' && !isExternal(alias));

/** Fills in the old addresses. Where two want the same address, the earlier one gets it. */
export function addRedirects(site: Site): void {
  for (const document of site.documents) addFileRoutes(document, site);
  for (const document of site.documents) addAliases(document, site);
  for (const route of site.routes.values()) {
    for (const address of oldAddressesOf(route, site)) leadTo(route, address, site);
  }
  for (const [from, to] of site.plan.routing.redirects) addPlanned(addressOf(from), to, site);
}

/** Adds a redirect if its address is free. Returns whether the address now leads to the redirect's route. */
function add(address: string, redirect: Redirect, { routes, redirects }: Site): boolean {
  const isFree = !routes.has(address) && !routes.has(`${address}/`) && !redirects.has(address);
  if (isFree) redirects.set(address, redirect);
  const reached = routes.get(address) ?? redirects.get(address)?.route;
  return reached === redirect.route;
}

/** Returns false if the address belongs to another page. */
function leadTo(route: Route | undefined, address: string, site: Site): boolean {
  if (!route) return true;
  return add(address, { url: urlOf(site.project.base, route.path), route }, site);
}

/** The route that a document's path would give it leads to it, whatever its slug. */
function addFileRoutes(document: Document, site: Site): void {
  const { fileRoute } = document;
  if (!fileRoute) return;
  leadTo(site.routes.get(document.route), fileRoute, site);
  if (document.presentUrl) leadTo(site.routes.get(presentRoute(document)), presentRoute({ route: fileRoute }), site);
}

function addAliases(document: Document, site: Site): void {
  const { edition } = document;
  for (const alias of aliasesOf(document)) {
    let address = addressOf(decode(alias));
    // A translation often keeps the front matter of its original.
    if (edition !== site.editions[0].prefix && !address.startsWith(edition)) address = edition + address.slice(1);
    if (leadTo(site.routes.get(document.route), address, site)) continue;
    site.problems.push({
      ...placeOfText(document.file, alias),
      rule: 'source',
      severity: 'warning',
      message: `The alias "${alias}" is the address of another page.`,
      fix: 'Remove the alias.',
    });
  }
}

/** One of the plan's redirects. It is dropped if it leads neither to a page nor to a web address. */
function addPlanned(address: string, to: string, site: Site): void {
  const { path, hash } = splitUrl(to);
  const route = isExternal(to) ? undefined : routeAt(site, decode(path));
  if (route) add(address, { url: urlOf(site.project.base, route.path) + hash, route }, site);
  else if (/^https?:\/\//.test(to)) add(address, { url: to }, site);
}

/** The addresses that a page had on the old site. */
function oldAddressesOf(route: Route, { plan, project }: Site): string[] {
  if (route.kind !== 'page' && route.kind !== 'folder') return [];
  const { olderRoutesOf, hasHtmlAddresses } = plan.routing;
  const source = 'document' in route ? route.document.source : route.edition.plan.sources[0];
  const oldRoute = (source.oldRoute ?? source.route) + route.path.slice(source.route.length);
  const addresses: string[] = [];

  // Under `--base /docs/`, the old routes are the new ones.
  const servedAt = project.base + source.route.slice(1);
  const hasMoved = source.oldRoute && !servedAt.endsWith(source.oldRoute);
  if (hasMoved && route.path.startsWith(source.route)) addresses.push(oldRoute);

  const withoutSlash = oldRoute.replace(/(?<=.)\/$/, '');
  for (const older of olderRoutesOf?.(withoutSlash) ?? []) addresses.push(addressOf(older));

  if (hasHtmlAddresses && route.kind === 'page' && !route.document.isIndex && !route.path.endsWith('/404/'))
    addresses.push(`${route.document.route.slice(0, -1)}.html`);
  return addresses;
}

/** The page at an address of the site, old or new. */
export function routeAt({ routes, redirects, plan }: Site, path: string): Route | undefined {
  const addresses = [routeOfPath(path), routeOfAddress(path), addressOf(path)];
  const found =
    addresses.map((each) => routes.get(each)).find(Boolean) ??
    addresses.map((each) => redirects.get(each)?.route).find(Boolean);
  if (found || !plan.routing.ignoresCase) return found;
  return inLowerCase(routes).get(routeOfAddress(path).toLowerCase());
}

const lowerCased = new WeakMap<Site['routes'], Site['routes']>();

/** A site's routes by their paths in lower case, collected once. */
function inLowerCase(routes: Site['routes']): Site['routes'] {
  const known = lowerCased.get(routes) ?? new Map([...routes].map(([path, route]) => [path.toLowerCase(), route]));
  lowerCased.set(routes, known);
  return known;
}

/** Whether some hosts take an old address for a route: those that ignore case, or that answer `/a/` with `a.html`. */
export function mayBeSameAddress(address: string, route: string): boolean {
  return address.replace(/\.html$/, '/').toLowerCase() === route.toLowerCase();
}

/** A page that sends the reader on. With JavaScript, the place on the page is kept. */
export function redirectHtml({ url, route }: Redirect, { editions, project, client }: Site): string {
  const { lang, t } = wordsFor((route?.edition ?? editions[0]).lang, project.config.labels);
  const href = escapeAttribute(url);
  return [
    `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>${escapeText(t('moved'))}</title>`,
    `<meta name="robots" content="noindex"><link rel="canonical" href="${escapeAttribute(route ? (project.origin ?? '') : '')}${href}">`,
    `<script src="${escapeAttribute(client['redirect.js'])}" data-url="${href}"></script>`,
    `<meta http-equiv="refresh" content="0;url=${href}"><a href="${href}">${escapeText(t('moved'))}</a></html>\n`,
  ].join('');
}
