import type { Route, Site } from '../../site/model.ts';

/** A path below the base, as a route would spell it. */
export const asRoute = (path: string): string => path.replace(/(\/index\.html|\/)?$/, '/');

/** The route that a path below the base leads to, by itself or through a redirect. */
export function routeAt(site: Site, path: string): { route?: Route; isRedirect: boolean } {
  const redirect = site.redirects.get(asRoute(path)) ?? site.redirects.get(path);
  return { route: site.routes.get(asRoute(path)) ?? redirect?.route, isRedirect: Boolean(redirect) };
}
