import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeSocialPictures } from '../build/social/write.ts';
import { clientFolder } from '../page/client-files.ts';
import { feedsOf } from '../site/feeds.ts';
import type { Site } from '../site/model.ts';
import { mayBeSameAddress, redirectHtml } from '../site/redirects.ts';
import { isNotFoundRoute } from '../site/routes.ts';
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
  // Many hosts answer a missing address with the nearest 404.html above it.
  for (const route of [...site.routes.values()].filter(isNotFoundRoute)) {
    const page = join(out, route.path, 'index.html');
    const file = existsSync(page) && freePlace(`${route.path.slice(0, -1)}.html`);
    if (file) copyFileSync(page, file);
  }
  const { publicDir } = site.project;
  for (const [address, redirect] of site.redirects) {
    const path = address.endsWith('/') ? `${address}index.html` : address;
    const page = join(out, redirect.route?.path ?? '', 'index.html');
    const isTwin = redirect.route && mayBeSameAddress(address, redirect.route.path) && existsSync(page);
    const isPublic = publicDir && existsSync(join(publicDir, path));
    const replaces = redirect.astroTarget && !isPublic && existsSync(join(out, path));
    const file = replaces ? join(out, path) : freePlace(path);
    // Where the two addresses are one, a redirect would go round in a circle. A copy of the page cannot.
    if (file) writeFileSync(file, isTwin ? readFileSync(page) : redirectHtml(redirect, site));
  }
  // Without .nojekyll, GitHub Pages hides folders whose names start with an underscore.
  for (const [name, text] of [...(await feedsOf(site)), ['.nojekyll', '']] as const)
    if (!existsSync(join(out, name))) writeFileSync(join(out, name), text);
}
