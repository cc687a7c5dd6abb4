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
import { writeStaticFiles } from './finish.ts';
import type { createRenderer } from './prebuilt/index.ts';

export const loadPrebuilt = (): Promise<{ createRenderer: typeof createRenderer }> =>
  import(pathToFileURL(packageFile('lib/prebuilt/index.mjs')).href);

const fileOf = ({ path }: Route): string =>
  /^\/(404|500)\/$/.test(path) ? `${path.slice(1, -1)}.html` : `${path.slice(1)}index.html`;

/**
 * Writes what Astro's build would, for a site that brings no code of its own to bundle. Pages that have not changed are
 * taken from the folder `last`.
 */
export async function renderPrebuilt(site: Site, out: string, last?: string): Promise<void> {
  const index = startIndex(searchedDocuments(site));
  const { publicDir } = site.project;
  const isPublic = (path: string): boolean => Boolean(publicDir && existsSync(join(publicDir, path)));
  const pages = new Map([...site.routes.values()].map((route) => [fileOf(route), route]));
  const mayReturn = (path: string): boolean =>
    (pages.has(path) || path.startsWith(`${searchFolder}/`)) && !isPublic(path);
  const output = new OutputFolder(out, last, mayReturn);
  if (publicDir) cpSync(publicDir, out, { recursive: true, dereference: true });

  const writePages = async (): Promise<void> => {
    const render = await (await loadPrebuilt()).createRenderer(site);
    const keyOf = last ? routeKeys(site) : undefined;
    for (const [path, route] of pages) {
      if (!isPublic(path)) await output.put(path, keyOf?.(route), () => render(route));
      // Pagefind works on other threads meanwhile, which need their turn to be fed.
      await new Promise(setImmediate);
    }
  };
  const writeSearch = async (): Promise<void> => {
    for await (const [path, bytes] of index)
      await output.put(`${searchFolder}/${path}`, hash('sha1', bytes), () => bytes);
  };
  await Promise.all([writeSearch(), writePages()]);
  output.finish();
  await writeStaticFiles(site, out);
}
