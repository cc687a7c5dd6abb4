import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startFromSpare } from '../files/spare-folder.ts';
import { packageFile } from '../installation.ts';
import { LastOutput } from '../build/last-output.ts';
import { routeKeys } from '../build/route-keys.ts';
import { searchFolder, writeIndex } from '../build/search-index.ts';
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
  const { publicDir } = site.project;
  const routes = [...site.routes.values()].filter((route) => !publicDir || !existsSync(join(publicDir, fileOf(route))));
  if (last) startFromSpare(last, out, new Set(routes.map(fileOf)));
  else mkdirSync(out, { recursive: true });
  if (publicDir) cpSync(publicDir, out, { recursive: true, dereference: true });
  await Promise.all([
    writeIndex(searchedDocuments(site), join(out, searchFolder)),
    writePages(site, routes, out, last),
  ]);
}

async function writePages(site: Site, routes: Route[], out: string, last: string | undefined): Promise<void> {
  const render = await (await loadPrebuilt()).createRenderer(site);
  const output = new LastOutput(last);
  const keyOf = last ? routeKeys(site) : () => undefined;
  for (const route of routes) {
    const path = fileOf(route);
    await output.put(path, join(out, path), keyOf(route), () => render(route));
    // Pagefind works on another core meanwhile, and needs its turn to be fed.
    await new Promise(setImmediate);
  }
  output.save();
  await writeStaticFiles(site, out);
}
