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
import type { Route, Site } from '../site/model.ts';
import type { BundleRenderer } from './bundle/renderer.ts';
import { writeStaticFiles } from './finish.ts';
import type { createRenderer } from './prebuilt/index.ts';
import { renderedDocuments } from './rendered-text.ts';

export const loadPrebuilt = (): Promise<{ createRenderer: typeof createRenderer }> =>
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

  const keyOf = last ? routeKeys(site) : undefined;
  let prebuilt: ReturnType<typeof createRenderer> | undefined;
  const writePage = async (path: string, route: Route): Promise<void> => {
    if (only && !only.has(route)) return output.put(path, undefined, () => new Uint8Array());
    const key = keyOf?.(route);
    if (code?.isNeededFor(route)) {
      const withCode = key && code.isRepeatable(route) ? key + code.bundle.id : undefined;
      return output.put(path, withCode, () => code.render(route));
    }
    prebuilt ??= loadPrebuilt().then((module) => module.createRenderer(site));
    const render = await prebuilt;
    return output.put(path, key, () => render(route));
  };
  const writePages = async (isWanted: (route: Route) => boolean): Promise<void> => {
    for (const [path, route] of pages) {
      if (!isWanted(route) || isPublic(path)) continue;
      await writePage(path, route);
      // Pagefind's threads need their turn to be fed.
      await new Promise(setImmediate);
    }
  };

  await writePages(hasComponents);
  code?.throwFailures();
  const startLate = async (): Promise<ReturnType<typeof startIndex>> =>
    startIndex(await renderedDocuments(site, out, (path) => output.digestOf(path)));
  const index = only ? [] : (earlyIndex ?? (await startLate()));
  const writeSearch = async (): Promise<void> => {
    for await (const [path, bytes] of index)
      await output.put(`${searchFolder}/${path}`, hash('sha1', bytes), () => bytes);
  };
  await Promise.all([writeSearch(), writePages((route) => !hasComponents(route))]);
  for (const [path, bytes] of code?.bundle.client ?? []) await output.put(path, undefined, () => bytes);
  output.finish();
  await writeStaticFiles(site, out);
}
