// Renders pages with a bundle, as Astro's build would. It loads nothing of Astro but what is in the bundle.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sortProblems } from '../../problems/print.ts';
import { ContentError, type Problem } from '../../problems/problem.ts';
import type { Route, Site } from '../../site/model.ts';
import { blame } from '../blame.ts';
import { providers } from '../registry.ts';
import type { Bundle } from './bundle.ts';

/** What the entry of Astro's bundle exports. These names are private to Astro. */
interface App {
  manifest: { routes: { routeData: { route: string } }[] };
  setInternals(internals: object): void;
  setOptions(options: object): void;
  render(request: Request, options: { routeData: unknown }): Promise<Response>;
}

/** The origin that Astro gives the pages of a site that names none. */
const localOrigin = 'http://localhost:4321';

export class BundleRenderer {
  readonly bundle: Bundle;
  private readonly site: Site;
  private readonly folder: string;
  private readonly failures: Problem[] = [];
  private app: Promise<App> | undefined;

  /** `folder` is where the modules may be written. The packages that they import must be found from there. */
  constructor(bundle: Bundle, site: Site, folder: string) {
    this.bundle = bundle;
    this.site = site;
    this.folder = folder;
  }

  /** Whether a route's HTML can differ from what Lectern's own components make of it. */
  isNeededFor(route: Route): boolean {
    const { project, customCssUrl } = this.site;
    const { components, reveal, customCss } = project.config;
    if (Object.values(components).some(Boolean) || reveal.plugins.length) return true;
    return (customCss.length > 0 && !customCssUrl) || ('document' in route && Boolean(route.document.mdxModule));
  }

  /** Whether a route's HTML follows from the bundle and from what Lectern's own components show. */
  isRepeatable(route: Route): boolean {
    // A replacement gets the whole site, and may show any of it.
    const { Home, ...onEveryPage } = this.site.project.config.components;
    if (Object.values(onEveryPage).some(Boolean) || (Home && route.path === '/')) return false;
    if (!('document' in route) || !route.document.mdxModule) return true;
    return this.bundle.repeatable.has((route.document.original ?? route.document).route);
  }

  async render(route: Route): Promise<Uint8Array> {
    const { origin = localOrigin, base } = this.site.project;
    const request = new Request(origin + encodeURI(base + route.path.slice(1)).replace(/[?#]/g, encodeURIComponent));
    try {
      const app = await (this.app ??= this.load());
      const { routeData } = app.manifest.routes.find((each) => each.routeData.route === '/[...lectern]')!;
      const response = await app.render(request, { routeData });
      return await response.bytes();
    } catch (error) {
      throw new ContentError([...this.site.problems, blame(error, this.site)]);
    }
  }

  /** Throws the errors of the documents' JavaScript, all together. */
  throwFailures(): void {
    if (this.failures.length) throw new ContentError([...this.site.problems, ...sortProblems(this.failures)]);
  }

  private async load(): Promise<App> {
    const { bundle, site, folder, failures } = this;
    for (const [path, bytes] of bundle.server) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
    providers.set(site.project.contentRoot, {
      site: () => Promise.resolve(site),
      routes: () => Promise.resolve([...site.routes.values()]),
      failed(error, current, document) {
        const problem = blame(error, current, document);
        failures.push(problem);
        return problem;
      },
    });
    // As under Astro. A framework picks its build by this variable.
    process.env.NODE_ENV ||= 'production';
    const entry = bundle.server.keys().find((path) => path.startsWith('prerender-entry'))!;
    const { app } = (await import(pathToFileURL(join(folder, entry)).href)) as { app: App };
    app.setInternals({ pagesByKeys: new Map(bundle.pageStyles), entrySpecifierToBundleMap: new Map() });
    app.setOptions({ settings: { scripts: [] }, logger: { options: { destination: { write: () => undefined } } } });
    return app;
  }
}
