// The site's own components, which scripts/routes-build.ts compiles when the package is built.
import { experimental_AstroContainer as Container } from 'astro/container';
import type { Route, Site } from '../../site/model.ts';
import RouteView from '../RouteView.astro';

export async function createRenderer(site: Site): Promise<(route: Route) => Promise<Uint8Array>> {
  let container = await Container.create();
  const request = new Request('http://localhost/');
  let count = 0;
  return async (route) => {
    // A container lists all that it has rendered, and looks through that list for each page.
    if (++count % 64 === 0) container = await Container.create();
    // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- Only `astro check` knows a component's type.
    const response = await container.renderToResponse(RouteView, { props: { site, route }, partial: false, request });
    return response.bytes();
  };
}
