// Writes what Astro's build would, without running it.
import { hash } from 'node:crypto';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageFile } from '../installation.ts';
import { OutputFolder } from '../build/output-folder.ts';
import { routeKeys } from '../build/route-keys.ts';
import { searchFolder, startIndex } from '../build/search-index.ts';
import { searchedDocuments } from '../search/parts.ts';
import type { Document, Route, Site } from '../site/model.ts';
import type { BundleRenderer } from './bundle/renderer.ts';
import { writeStaticFiles } from './finish.ts';
import type { createRenderer } from './prebuilt/index.ts';
import { RenderedText } from './rendered-text.ts';

const loadPrebuilt = (): Promise<{ createRenderer: typeof createRenderer }> =>
  import(pathToFileURL(packageFile('lib/prebuilt/index.mjs')).href);

const fileOf = ({ path }: Route): string =>
  /^\/(404|500)\/$/.test(path) ? `${path.slice(1, -1)}.html` : `${path.slice(1)}index.html`;

const hasComponents = (route: Route): boolean => 'document' in route && Boolean(route.document.mdxModule);

/**
 * Pages that have not changed are taken from the folder `last`. `code` renders those that show the site's own code.
 * With `only`, the other pages are empty and there is no search index.
 */
export async function writeSite(
  site: Site,
  out: string,
  last?: string,
  code?: BundleRenderer,
  only?: Set<Route>,
): Promise<void> {
  // Pagefind works on other threads, and starts as soon as all text is known.
  const earlyIndex = only || site.routes.values().some(hasComponents) ? undefined : startIndex(searchedDocuments(site));
  const { publicDir } = site.project;
  const isPublic = (path: string): boolean => Boolean(publicDir && existsSync(join(publicDir, path)));
  const pages = new Map([...site.routes.values()].map((route) => [fileOf(route), route]));
  const mayReturn = (path: string): boolean =>
    (pages.has(path) || path.startsWith(`${searchFolder}/`)) && !isPublic(path);
  const output = new OutputFolder(out, last, mayReturn);
  if (publicDir) cpSync(publicDir, out, { recursive: true, dereference: true });

  const writer = new PageWriter(site, output, code, Boolean(last));
  const routes = [...pages.values()].filter((route) => !isPublic(fileOf(route)));
  const writeSearch = async (index: ReturnType<typeof startIndex>): Promise<void> => {
    for await (const [path, bytes] of index)
      await output.put(`${searchFolder}/${path}`, hash('sha1', bytes), () => bytes);
  };

  if (only) {
    await writer.write(routes.filter((route) => only.has(route)));
    for (const route of routes)
      if (!only.has(route)) await output.put(fileOf(route), undefined, () => new Uint8Array());
  } else if (earlyIndex) {
    await Promise.all([writeSearch(earlyIndex), writer.write(routes)]);
  } else {
    // Code that keeps state sees the pages in the same order in every build.
    await writer.write(routes.filter((route) => code?.isRepeatable(route) === false));
    const text = new RenderedText(site, out, (path) => output.digestOf(path));
    const ownRoutes = Map.groupBy(routes, (route) => ('document' in route ? route.document : undefined));
    const complete = async (documents: Document[]): Promise<Document[]> => {
      await writer.write(documents.flatMap((document) => ownRoutes.get(document) ?? []).filter(hasComponents));
      return text.complete(documents);
    };
    const plainRoutes = routes.filter((route) => !hasComponents(route));
    await Promise.all([writeSearch(startIndex(searchedDocuments(site), complete)), writer.write(plainRoutes)]);
    // Search leaves out some pages, such as unlisted ones.
    await writer.write(routes);
    text.save();
  }
  code?.throwFailures();
  for (const [path, bytes] of code?.bundle.client ?? []) await output.put(path, undefined, () => bytes);
  output.finish();
  await writeStaticFiles(site, out);
}

/** Puts pages into the output, each only once. */
class PageWriter {
  private readonly site: Site;
  private readonly output: OutputFolder;
  private readonly code: BundleRenderer | undefined;
  private readonly keyOf: ReturnType<typeof routeKeys> | undefined;
  private readonly written = new Set<Route>();
  private prebuilt: ReturnType<typeof createRenderer> | undefined;

  constructor(site: Site, output: OutputFolder, code: BundleRenderer | undefined, needsKeys: boolean) {
    this.site = site;
    this.output = output;
    this.code = code;
    this.keyOf = needsKeys ? routeKeys(site) : undefined;
  }

  async write(routes: Route[]): Promise<void> {
    for (const route of routes) {
      if (this.written.has(route)) continue;
      this.written.add(route);
      await this.output.put(fileOf(route), this.keyFor(route), () => this.render(route));
      // Pagefind's threads need their turn to be fed.
      await new Promise(setImmediate);
    }
  }

  private keyFor(route: Route): string | undefined {
    const { code, keyOf } = this;
    if (!code?.isNeededFor(route)) return keyOf?.(route);
    const key = code.isRepeatable(route) ? keyOf?.(route) : undefined;
    return key && key + code.bundle.id;
  }

  private async render(route: Route): Promise<Uint8Array> {
    if (this.code?.isNeededFor(route)) return this.code.render(route);
    this.prebuilt ??= loadPrebuilt().then((module) => module.createRenderer(this.site));
    const render = await this.prebuilt;
    return render(route);
  }
}
