import { isExternal } from '../compile/references.ts';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import { wordsFor } from '../i18n/words.ts';
import type { Document, Redirect, Route, Site } from './model.ts';
import { presentRoute } from './place-documents.ts';
import { placeOfText } from './place-of-text.ts';
import { decode, routeOfAddress, routeOfPath, splitUrl, urlOf } from './urls.ts';

/** `/a/` for `a`, and `/a.html` for `a.html`, which is a file. */
const addressOf = (path: string): string =>
  /\.html?$/.test(path)
    ? routeOfPath(path)
        .slice(0, -1)
        .replace(/\/index\.html$/, '/')
    : routeOfPath(path);

const aliasesOf = ({ ownData }: Document): string[] =>
  [ownData.aliases].flat().filter((alias): alias is string => typeof alias === 'string' && !isExternal(alias));

/** Fills in the old addresses: those of `aliases`, of the documents' paths, and of the plan. */
export function addRedirects(site: Site): void {
  const { routes, redirects, plan } = site;
  const { base } = site.project;
  const add = (address: string, to: Redirect): boolean => {
    const isFree = !routes.has(address) && !routes.has(`${address}/`) && !redirects.has(address);
    if (isFree) redirects.set(address, to);
    return isFree || (routes.get(address) ?? redirects.get(address)?.route) === to.route;
  };
  const lead = (address: string, route: Route | undefined): boolean =>
    !route || add(address, { url: urlOf(base, route.path), route });

  for (const document of site.documents) {
    if (!document.fileRoute) continue;
    lead(document.fileRoute, routes.get(document.route));
    if (document.presentUrl) lead(presentRoute({ route: document.fileRoute }), routes.get(presentRoute(document)));
  }
  for (const document of site.documents)
    for (const alias of aliasesOf(document)) {
      const address = addressOf(decode(alias));
      // A translation often keeps the front matter of its original.
      const isOutside = document.edition !== site.editions[0].prefix && !address.startsWith(document.edition);
      if (lead(isOutside ? document.edition + address.slice(1) : address, routes.get(document.route))) continue;
      site.problems.push({
        ...placeOfText(document.file, alias),
        rule: 'source',
        severity: 'warning',
        message: `The alias "${alias}" is the address of another page.`,
        fix: 'Remove the alias.',
      });
    }
  for (const route of routes.values()) for (const address of oldAddressesOf(route, site)) lead(address, route);

  for (const [from, to] of plan.routing.redirects) {
    const { path, hash } = splitUrl(to);
    const route = isExternal(to) ? undefined : routeAt(site, decode(path));
    if (route) add(addressOf(from), { url: urlOf(base, route.path) + hash, route });
    else if (/^https?:\/\//.test(to)) add(addressOf(from), { url: to });
  }
}

function oldAddressesOf(route: Route, { plan, project }: Site): string[] {
  const { olderRoutesOf, hasHtmlAddresses } = plan.routing;
  const source = 'document' in route ? route.document.source : route.edition.plan.sources[0];
  const addresses: string[] = [];
  if (route.kind !== 'page' && route.kind !== 'folder') return addresses;
  // Under `--base /docs/`, the old routes are the new ones.
  if (
    source.oldRoute &&
    route.path.startsWith(source.route) &&
    !(project.base + source.route.slice(1)).endsWith(source.oldRoute)
  )
    addresses.push(source.oldRoute + route.path.slice(source.route.length));
  const old = (source.oldRoute ?? source.route) + route.path.slice(source.route.length);
  addresses.push(...(olderRoutesOf?.(old.replace(/(?<=.)\/$/, '')) ?? []).map(addressOf));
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
  if (!lowerCased.has(routes))
    lowerCased.set(routes, new Map([...routes].map(([each, route]) => [each.toLowerCase(), route])));
  return lowerCased.get(routes)?.get(routeOfAddress(path).toLowerCase());
}

const lowerCased = new WeakMap<Site['routes'], Site['routes']>();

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
