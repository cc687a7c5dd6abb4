// The requests from which `dev` learns which document its author is looking at.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Plugin } from 'vite';
import { documentOf, placeOfLine } from '../dev/place-of-line.ts';
import { seeRequestsFirst } from '../dev/see-requests-first.ts';
import { placePath } from '../dev/shown-place.ts';
import { isFromOtherOrigin, isToOwnAddress } from '../endpoint/guard.ts';
import { realPath } from '../files/paths.ts';
import type { Site } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';

export interface Showing {
  site(): Promise<Site> | undefined;
  /** Gets the path of an address that the author has opened, in a browser or in an editor. */
  opened(path: string): void;
}

/**
 * The paths that another site has asked for. It may hold a window of this site, which reloads itself after a save or
 * follows a redirect. So from then on, only what the author does by hand counts.
 */
const askedByOthers = new Set<string>();

/** Answers an editor that asks where a line is shown, and tells of each page that the author opens. */
export function showingPlugin(base: string, showing: Showing): Plugin {
  const take = (request: IncomingMessage, response: ServerResponse): boolean => {
    const address = URL.parse(`http://localhost${request.url}`);
    if (!address) return false;
    if (address.pathname === urlOf(base, placePath)) {
      answerEditor(request, response, address.searchParams, showing).catch(() => response.writeHead(500).end());
      return true;
    }
    if (!isAuthors(request)) askedByOthers.add(address.pathname);
    // The page comes first.
    else if (opensPage(request, address.pathname)) response.once('finish', () => showing.opened(address.pathname));
    return false;
  };
  return { name: 'lectern:showing', configureServer: (server) => seeRequestsFirst(server, take) };
}

/** Opening a page may run its snippets, so another site must not be able to do it. */
function isAuthors(request: IncomingMessage): boolean {
  const { referer, host } = request.headers;
  const isReferredByOther = referer !== undefined && URL.parse(referer)?.host !== host;
  return isToOwnAddress(request) && !isFromOtherOrigin(request) && !isReferredByOther;
}

/** A frame, a prefetch and a script's request do not count: a page that another site has opened can make those. */
function opensPage({ method, headers }: IncomingMessage, path: string): boolean {
  const destination = headers['sec-fetch-dest'] ?? 'document';
  if (headers['sec-fetch-site'] === 'same-origin') {
    // A browser also sends Sec-Fetch-User when a page reloads itself soon after a click, so that proves nothing here.
    if (askedByOthers.has(path)) return false;
    const isByScript = headers['sec-fetch-user'] === undefined;
    if (isByScript && askedByOthers.size > 0) return false;
  }
  return method === 'GET' && destination === 'document' && headers['sec-purpose'] === undefined;
}

async function answerEditor(
  request: IncomingMessage,
  response: ServerResponse,
  query: URLSearchParams,
  showing: Showing,
): Promise<void> {
  const send = (status: number, body: object): void => {
    response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify(body));
  };
  if (!isAuthors(request)) return send(403, { error: 'Use the address that the command printed.' });
  const [asked, line] = [query.get('file'), Number(query.get('line') ?? 1)];
  if (!asked || !Number.isInteger(line)) return send(400, { error: 'Give a "file", and a "line" as a number.' });
  const file = realPath(asked);
  const site = await showing.site();
  const document = site && documentOf(site, file);
  if (!site || !document) return send(404, { error: 'This file is not a document of the site.' });
  send(200, placeOfLine(site, document, { file, line }));
  showing.opened(document.url);
}
