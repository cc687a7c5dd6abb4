// The site's own components, which scripts/routes-build.ts compiles when the package is built.
import { experimental_AstroContainer as Container } from 'astro/container';
import type { Route, Site } from '../../site/model.ts';
import RouteView from '../RouteView.astro';

export async function createRenderer(site: Site): Promise<(route: Route) => Promise<string>> {
  const container = await Container.create();
  // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- Only `astro check` knows a component's type.
  return (route) => container.renderToString(RouteView, { props: { site, route }, partial: false });
}
