import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { clientFolder } from '../theme/client-files.ts';
import { feedsOf } from '../site/feeds.ts';
import type { Document, Site } from '../site/model.ts';
import { assetFolder } from '../site/urls.ts';

/** Writes all of a site that is not a page or its index. A file from `public` is never replaced. */
export async function writeStaticFiles(site: Site, out: string): Promise<void> {
  cpSync(clientFolder, join(out, assetFolder), { recursive: true });
  for (const [path, asset] of site.assets) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    if ('file' in asset) copyFileSync(asset.file, join(out, path));
    else writeFileSync(join(out, path), asset.bytes);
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
  return site.documents.map((document) =>
    document.program
      ? withRenderedText(document, { page: read(document.route), slides: read(`${document.route}present`) })
      : document,
  );
}
