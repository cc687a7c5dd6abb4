// The links that a site's config names are written once, and lead each reader to their own language.
import { isExternal } from '../compile/references.ts';
import { languagesOf } from './editions.ts';
import type { Edition, Site } from './model.ts';
import { labelIn } from './own-labels.ts';
import { presentRoute } from './place-documents.ts';
import { routeAt } from './redirects.ts';
import { isUnlistedRoute } from './routes.ts';
import { decode, splitUrl, urlOf } from './urls.ts';

/** The URL of a page of the default language, in the language of `reader`. Undefined for any other address. */
export function translatedUrl(address: string, reader: Edition, site: Site): string | undefined {
  const [original] = site.editions;
  if (reader.locale === original.locale) return undefined;
  const { path, query, hash } = splitUrl(address);
  const route = routeAt(site, decode(path));
  if (!route || route.edition.locale !== original.locale) return undefined;
  const edition = languagesOf(site, route.edition).find(({ locale }) => locale === reader.locale);
  if (!edition) return undefined;

  // `/` and `/search/` also serve a default language that has a folder.
  const { prefix } = route.edition;
  let wanted = edition.prefix + route.path.slice(route.path.startsWith(prefix) ? prefix.length : 1);
  if ('document' in route) {
    const translation = edition.documents.get(route.document.key);
    if (!translation) return undefined;
    wanted = route.kind === 'presentation' ? presentRoute(translation) : translation.route;
  }
  const target = site.routes.get(wanted);
  if (!target || (isUnlistedRoute(target) && !isUnlistedRoute(route))) return undefined;
  return urlOf(site.project.base, wanted) + query + hash;
}

/** Puts the option `links` in the place of the plan's links. */
export function addOwnLinks(site: Site): void {
  const { config, base } = site.project;
  if (!config.links.length) return;
  for (const edition of site.editions) {
    const urlFor = (href: string): string => {
      if (isExternal(href)) return href;
      const address = href.replace(/^\.?\//, '');
      return translatedUrl(address, edition, site) ?? urlOf(base, '') + address;
    };
    edition.links = config.links.map(({ label, href }) => ({
      label: labelIn(label, config, edition.lang),
      href: urlFor(href),
    }));
  }
  site.links = site.editions[0].links;
}
