import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { Project } from '../config/project.ts';
import { indexFiles, searchFolder } from '../build/search-index.ts';
import { searchedDocuments } from '../search/parts.ts';
import { clientFolder } from '../page/client-files.ts';
import { feedsOf } from '../site/feeds.ts';
import type { Site } from '../site/model.ts';
import { assetFolder, decode } from '../site/urls.ts';
import { isInside } from '../input/project-files.ts';
import type { LivePages } from './live-pages.ts';
import { send } from './send.ts';

const indexes = new WeakMap<Site, ReturnType<typeof indexFiles>>();

/** Serves under `dev` the files that a build would write beside the pages. Resolves to whether it answered. */
export async function serveLiveFile(
  request: IncomingMessage,
  response: ServerResponse,
  { base, publicDir }: Project,
  current: Promise<Site>,
  pages: LivePages,
): Promise<boolean> {
  const full = decode(new URL(`http://localhost${request.url}`).pathname);
  const path = full.slice(full.startsWith(base) ? base.length : 1);
  const [folder, ...rest] = path.split('/');
  if (folder === assetFolder) {
    const isClientFile = /^[\w.-]+$/.test(rest.join('/'));
    const asset = isClientFile
      ? { file: join(clientFolder, ...rest) }
      : ((await current).assets.get(path) ?? pages.earlierAsset(path));
    return asset ? send(request, response, path, asset, 'max-age=31536000, immutable') : false;
  }
  // Vite serves `public` from a list, which misses what was put there after the folder was replaced.
  const file = publicDir && join(publicDir, path);
  if (file && isInside(publicDir, file) && send(request, response, path, { file })) return true;

  // If the site cannot be loaded, its pages say why.
  const loaded = /^(@|node_modules\/)/.test(path) ? undefined : await current.catch(() => undefined);
  const address = `/${path.replace(/(^|\/)index\.html$/, '$1')}`;
  const redirect = loaded?.redirects.get(address) ?? loaded?.redirects.get(`${address}/`);
  if (redirect) return Boolean(response.writeHead(302, { location: redirect.url }).end());
  const name = path.endsWith('/') ? `${path}index.html` : path;
  const staticFile = loaded?.routes.has(address) ? undefined : loaded?.staticFiles.get(name);
  if (staticFile) return send(request, response, name, { file: staticFile });

  let made: Uint8Array | string | undefined;
  if (folder === searchFolder) {
    const site = await current;
    const index = indexes.get(site) ?? indexFiles(searchedDocuments(site));
    indexes.set(site, index);
    made = (await index).get(rest.join('/'));
  } else if (/^\w+\.(txt|xml)$/.test(path)) made = (await feedsOf(await current)).get(path);
  return made !== undefined && send(request, response, path, { bytes: Buffer.from(made) });
}
