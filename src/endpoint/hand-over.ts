// How the key gets from the printed address into the browser. No built page knows of it, so any page can be the first.
import { type IncomingMessage, get, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { liveKey } from '../model/live.ts';

/** Its path after the base. It is a file of its own, because a Content Security Policy may forbid inline scripts. */
export const keyScriptPath = '_lectern/live/key.js';

/** It reads the key from the address, and so holds no secret itself. Unlike a cookie, storage belongs to one port. */
export const keyScript = `{
  const address = new URL(location.href);
  const key = address.searchParams.get('${liveKey.parameter}');
  if (key) {
    address.searchParams.delete('${liveKey.parameter}');
    history.replaceState(history.state, '', address);
    localStorage.setItem('${liveKey.storage}', key);
  }
}
`;

/** Matches the start of a page, up to the first place where a script can stand. */
const pageStart = /^(?:[^]*?<head(?:\s[^>]*)?>|\s*<!doctype[^>]*>|)/i;

/**
 * Answers a request whose address has the key. The page comes from the same server, which is asked without the key,
 * and gets the script added. `address` is the request's, and `prefix` the base as it is written in an address.
 */
export async function handOverKey(
  request: IncomingMessage,
  response: ServerResponse,
  address: URL,
  prefix: string,
): Promise<void> {
  const key = address.searchParams.get(liveKey.parameter) ?? '';
  const withoutKey = new URL(address);
  withoutKey.searchParams.delete(liveKey.parameter);
  const page = await askOwnServer(request, withoutKey.pathname + withoutKey.search);
  let body = await buffer(page);

  // Until the script has run, the page's address would be the Referer of all that it loads.
  const headers = { ...page.headers, 'referrer-policy': 'strict-origin', 'cache-control': 'no-store' };
  delete headers['transfer-encoding'];
  delete headers.etag;
  const target = headers.location === undefined ? undefined : new URL(headers.location, withoutKey);
  if (target?.origin === address.origin) {
    target.searchParams.set(liveKey.parameter, key);
    headers.location = target.href;
  } else if (headers['content-type']?.startsWith('text/html')) {
    const script = `<script src="${prefix}${keyScriptPath}"></script>`;
    // Latin-1 gives back each byte as it was.
    const html = body.toString('latin1').replace(pageStart, (start) => start + script);
    body = Buffer.from(html, 'latin1');
  }
  response.writeHead(page.statusCode ?? 200, { ...headers, 'content-length': body.length }).end(body);
}

function askOwnServer({ socket, headers }: IncomingMessage, path: string): Promise<IncomingMessage> {
  const options = { host: socket.localAddress, port: socket.localPort, path, agent: false };
  return new Promise((resolve, reject) => {
    get({ ...options, headers: { accept: headers.accept ?? '*/*' } }, resolve).on('error', reject);
  });
}
