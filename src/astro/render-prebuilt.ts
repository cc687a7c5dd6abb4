import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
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
  /^\/(404|500)\/$/.test(path) ? `${path.slice(0, -1)}.html` : `${path}index.html`;

/**
 * Writes what Astro's build would, for a site that brings no code of its own to bundle. Pages that have not changed are
 * taken from the folder `last`.
 */
export async function renderPrebuilt(site: Site, out: string, last?: string): Promise<void> {
  const { publicDir } = site.project;
  mkdirSync(out, { recursive: true });
  if (publicDir) cpSync(publicDir, out, { recursive: true, dereference: true });
  await Promise.all([writeIndex(searchedDocuments(site), join(out, searchFolder)), writePages(site, out, last)]);
}

async function writePages(site: Site, out: string, last: string | undefined): Promise<void> {
  const render = await (await loadPrebuilt()).createRenderer(site);
  const reusing = last === undefined ? undefined : { output: new LastOutput(last), keyOf: routeKeys(site) };
  for (const route of site.routes.values()) {
    const path = fileOf(route);
    const file = join(out, path);
    if (site.project.publicDir && existsSync(file)) continue;
    mkdirSync(dirname(file), { recursive: true });
    const key = reusing?.keyOf(route);
    if (reusing && key) await reusing.output.put(path, file, key, () => render(route));
    else writeFileSync(file, await render(route));
    // Pagefind works on another core meanwhile, and needs its turn to be fed.
    await new Promise(setImmediate);
  }
  reusing?.output.save();
  await writeStaticFiles(site, out);
}
