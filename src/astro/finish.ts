import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeSocialPictures } from '../build/social/write.ts';
import { searchedDocuments } from '../search/parts.ts';
import { clientFolder } from '../theme/client-files.ts';
import { feedsOf } from '../site/feeds.ts';
import type { Document, Site } from '../site/model.ts';
import { redirectHtml } from '../site/redirects.ts';
import { assetFolder } from '../site/urls.ts';

/** Writes all of a site that is not a page or its index. A file from `public` is never replaced. */
export async function writeStaticFiles(site: Site, out: string): Promise<void> {
  cpSync(clientFolder, join(out, assetFolder), { recursive: true });
  for (const [path, asset] of site.assets) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    if ('file' in asset) copyFileSync(asset.file, join(out, path));
    else writeFileSync(join(out, path), asset.bytes);
  }
  await writeSocialPictures(site.socialPictures, out);
  /** Makes the folder for a file, and gives its path unless something is in its way. */
  const freePlace = (path: string): string | undefined => {
    const file = join(out, path);
    try {
      mkdirSync(dirname(file), { recursive: true });
    } catch {
      return undefined;
    }
    return existsSync(file) ? undefined : file;
  };
  for (const [path, source] of site.staticFiles) {
    const file = freePlace(path);
    if (file) copyFileSync(source, file);
  }
  for (const [path, redirect] of site.redirects) {
    const file = freePlace(path.endsWith('/') ? `${path}index.html` : path);
    const page = join(out, redirect.route?.path ?? '', 'index.html');
    // Some hosts answer /a/ with a.html, if there is one. A redirect from there to /a/ would go round in a circle.
    const isTwin = path.replace(/\.html$/, '/') === redirect.route?.path && existsSync(page);
    if (file) writeFileSync(file, isTwin ? readFileSync(page) : redirectHtml(redirect, site));
  }
  // Without .nojekyll, GitHub Pages hides folders whose names start with an underscore.
  for (const [name, text] of [...(await feedsOf(site)), ['.nojekyll', '']] as const)
    if (!existsSync(join(out, name))) writeFileSync(join(out, name), text);
}

/** The documents for the index, with the text of their components read back from the pages in `out`. */
export async function renderedDocuments(site: Site, out: string): Promise<Document[]> {
  const { withRenderedText } = await import('../search/rendered.ts');
  const read = (route: string): string => {
    const file = join(out, route, 'index.html');
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  };
  return searchedDocuments(site).map((document) => {
    const { route } = document.original ?? document;
    return document.program
      ? withRenderedText(document, { page: read(route), slides: read(`${route}present`) })
      : document;
  });
}
