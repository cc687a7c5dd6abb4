// Works out how little of a site has to be built for a check.
import { isExternal } from '../compile/references.ts';
import { builtOrigin } from '../site/built-files.ts';
import type { Document, Route, Site } from '../site/model.ts';
import { decode, urlOf } from '../site/urls.ts';
import { routeAt } from './links/route-at.ts';
import type { Scope } from './scope.ts';

/** What may load any page of the site, or its search index. */
const mayLoadAnything = /<(script|iframe|object|embed)\b|background-iframe|<[^<>]*\son\w+\s*=|(?<!data-)pagefind/i;
const href = /\bhref\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/gi;

/**
 * The pages whose content the rules read: those of the scope, and those whose anchors they link to. Of any other page
 * they ask only whether it exists. Gives nothing if the whole site is needed, with its search index.
 */
export function neededPages(site: Site, scope: Scope): Set<Route> | undefined {
  const { config } = site.project;
  const hasOwnCode = Object.values(config.components).some(Boolean) || config.reveal.plugins.length > 0;
  // The frame's check opens the home page, whichever shard holds it.
  const opened = scope.hasFrame ? site.documents : scope.documents;
  if (hasOwnCode || opened.some(({ mdxModule }) => mdxModule)) return undefined;
  const settings = JSON.stringify([config, [...site.redirects.values()].map(({ url }) => url)]);
  if (mayLoadAnything.test(settings)) return undefined;

  const checked = new Set<Document>(opened);
  const needed = new Set<Route>(scope.hasFrame ? site.routes.values() : []);
  for (const route of site.routes.values()) {
    if (!('document' in route) || !checked.has(route.document)) continue;
    const html = route.document.html[route.kind === 'page' ? 'page' : 'slides'];
    if (mayLoadAnything.test(html)) return undefined;
    if (scope.hasFrame) continue;
    const targets = anchorTargets(site, route, html);
    if (!targets) return undefined;
    for (const each of [route, ...targets]) needed.add(each);
  }
  return needed;
}

/** The routes that a page links to with an anchor, or nothing if one of them cannot be told. */
function anchorTargets(site: Site, from: Route, html: string): Route[] | undefined {
  const { base } = site.project;
  const targets: Route[] = [];
  for (const [, ...spellings] of html.matchAll(href)) {
    const address = spellings.join('').trim();
    if (isExternal(address)) continue;
    // An entity may stand for any character.
    if (address.includes('&')) return undefined;
    const url = URL.parse(address, builtOrigin + urlOf(base, from.path));
    if (!url?.hash) continue;
    const target = routeAt(site, decode(url.pathname).slice(base.length - 1)).route;
    if (!target) return undefined;
    targets.push(target);
  }
  return targets;
}
