// The room's own port, which is all that phones can reach. It knows neither the site's server nor the runner.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';
import { type Body, send } from '../dev/send.ts';
import type { Key } from '../endpoint/guard.ts';
import { decode } from '../site/urls.ts';
import { isForRoom, isLoopback } from './address.ts';
import type { Hub } from './hub.ts';
import { limits } from './limits.ts';
import { type Seat, seats, stagePaths } from './messages.ts';
import { roomFiles } from './page-parts.ts';

interface Options {
  hub: Hub;
  secrets: Record<Seat, Key>;
  publicUrl?: URL;
  waitingPage(seat: Seat): string;
}

/** What a request with a right secret asks for. */
interface Asked {
  seat: Seat;
  secret: string;
  /** After the secret and its slash. It is missing if the address has no such slash. */
  path?: string;
  hasQuery: boolean;
}

const commonHeaders = new Map([
  ['x-content-type-options', 'nosniff'],
  // The path holds a secret, and a slide may show a picture from another server.
  ['referrer-policy', 'strict-origin'],
  ['x-robots-tag', 'noindex'],
  ['content-security-policy', "frame-ancestors 'none'"],
]);

/** Matches the paths whose names change with their content. */
const lastingPath = /^_(lectern|astro)\//;

export function createListener(options: Options): Server {
  const { hub, publicUrl } = options;
  const settings = { headersTimeout: limits.requestTime, requestTimeout: limits.requestTime };
  const server = createServer({ ...settings, connectionsCheckingInterval: limits.requestTime }, (request, response) =>
    answer(request, response, options),
  );
  // A browser opens up to six connections for files, beside its WebSocket.
  server.maxConnections = 7 * limits.connections.audience;
  if (!publicUrl) limitEachAddress(server);

  // With one message of a phone in each turn of the event loop, a flood cannot hold up the others.
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.messageBytes,
    allowSynchronousEvents: false,
  });
  server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const asked = readRequest(request, options);
    if (!isForRoom(request.headers, publicUrl)) refuseUpgrade(socket, '403 Forbidden');
    else if (asked?.path !== 'socket') refuseUpgrade(socket, '404 Not Found');
    else if (hub.crowds[asked.seat].isFull) refuseUpgrade(socket, '503 Service Unavailable');
    else sockets.handleUpgrade(request, socket, head, (phone) => hub.addPhone(phone, asked.seat));
  });
  return server;
}

export function refuseUpgrade(socket: Duplex, status: string): void {
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
}

/** Keeps one device from taking all connections. */
function limitEachAddress(server: Server): void {
  const counts = new Map<string, number>();
  server.on('connection', (socket: Socket) => {
    const address = socket.remoteAddress ?? '';
    if (isLoopback(address)) return;
    const count = (counts.get(address) ?? 0) + 1;
    if (count > limits.connectionsOfAddress) return void socket.destroy();
    counts.set(address, count);
    socket.on('close', () => counts.set(address, (counts.get(address) ?? 1) - 1));
  });
}

function readRequest({ url = '' }: IncomingMessage, { secrets, publicUrl }: Options): Asked | undefined {
  const [whole = '', query] = url.split('?');
  // Some proxies take their own path off a request, and some leave it on.
  const publicPath = publicUrl?.pathname ?? '/';
  const own = whole.slice(whole.startsWith(publicPath) ? publicPath.length : 1);
  const [secret = '', ...names] = own.split('/');
  const seat = seats.find((each) => secrets[each].matches(secret));
  const path = names.length ? decode(names.join('/')) : undefined;
  return seat && { seat, secret, path, hasQuery: query !== undefined };
}

function answer(request: IncomingMessage, response: ServerResponse, options: Options): void {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
  response.setHeaders(commonHeaders);
  if (!isForRoom(request.headers, options.publicUrl))
    return refuse(403, 'The room does not know this name. The speaker can give it with --public-url.');
  const asked = readRequest(request, options);
  if (!asked) return refuse(404, 'There is no talk at this address. Scan the code on the screen.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'The room only shows a talk.');

  const { seat, secret, path, hasQuery } = asked;
  if (path === undefined) return void response.writeHead(302, { location: `./${secret}/` }).end();
  // A query could turn the page into a speaker window, or into the view for print.
  if (path === '' && hasQuery) return void response.writeHead(302, { location: './' }).end();

  const served = options.hub.deck?.served[seat];
  if (path === '') {
    const bytes = served?.page ?? Buffer.from(options.waitingPage(seat));
    return void sendPacked(request, response, 'index.html', { bytes }, 'no-store');
  }
  const ownFile = path.startsWith(stagePaths.folder) && roomFiles().get(path.slice(stagePaths.folder.length));
  const body = ownFile ? { bytes: ownFile } : served?.files.get(path);
  const caching = lastingPath.test(path) ? 'private, max-age=86400, immutable' : 'no-cache';
  if (!body || !sendPacked(request, response, path, body, caching)) refuse(404, 'Not found');
}

const packed = new WeakMap<Uint8Array, Buffer>();

/** All phones share one radio, so text is compressed. That is done once for each file. */
function sendPacked(
  request: IncomingMessage,
  response: ServerResponse,
  name: string,
  body: Body,
  caching: string,
): boolean {
  const takesGzip = String(request.headers['accept-encoding']).includes('gzip') && !request.headers.range;
  response.setHeader('vary', 'accept-encoding');
  if (!('bytes' in body) || !takesGzip) return send(request, response, name, body, caching);
  const bytes = packed.get(body.bytes) ?? gzipSync(body.bytes);
  packed.set(body.bytes, bytes);
  response.setHeader('content-encoding', 'gzip');
  return send(request, response, name, { bytes }, caching);
}
