import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageFile } from '../installation.ts';
import { searchFolder, writeIndex } from '../build/search-index.ts';
import { searchedDocuments } from '../search/parts.ts';
import type { Site } from '../site/model.ts';
import { writeStaticFiles } from './finish.ts';
import type { createRenderer } from './prebuilt/index.ts';

export const loadPrebuilt = (): Promise<{ createRenderer: typeof createRenderer }> =>
  import(pathToFileURL(packageFile('lib/prebuilt/index.mjs')).href);

/** Writes what Astro's build would, for a site that brings no code of its own to bundle. */
export async function renderPrebuilt(site: Site, out: string): Promise<void> {
  const { publicDir } = site.project;
  mkdirSync(out, { recursive: true });
  if (publicDir) cpSync(publicDir, out, { recursive: true, dereference: true });
  const writePages = async (): Promise<void> => {
    const render = await (await loadPrebuilt()).createRenderer(site);
    for (const route of site.routes.values()) {
      const file = join(
        out,
        /^\/(404|500)\/$/.test(route.path) ? `${route.path.slice(0, -1)}.html` : `${route.path}index.html`,
      );
      if (publicDir && existsSync(file)) continue;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, await render(route));
      // Pagefind works on another core meanwhile, and needs its turn to be fed.
      await new Promise(setImmediate);
    }
    await writeStaticFiles(site, out);
  };
  await Promise.all([writeIndex(searchedDocuments(site), join(out, searchFolder)), writePages()]);
}
