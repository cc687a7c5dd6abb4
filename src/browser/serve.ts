import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { send } from '../dev/send.ts';
import { UsageError } from '../problems/problem.ts';
import { decode, namesIn, urlOf } from '../site/urls.ts';
import { isInside } from '../input/project-files.ts';

export interface StaticServer {
  /** Such as `http://127.0.0.1:4321`, without the base. */
  origin: string;
  server: Server;
  close(): void;
}

/** Sees each request before the files do, and returns whether it has taken it. */
type Intercept = (request: IncomingMessage, response: ServerResponse) => boolean;

export const portTaken = (port: number): UsageError =>
  new UsageError(`Port ${port} is in use. Choose another with --port.`);

/** The `404.html` that is nearest above a path. */
function notFoundPage(folder: string, path: string): string | undefined {
  const names = namesIn(path);
  for (let depth = names.length; depth >= 0; depth--) {
    const page = join(folder, names.slice(0, depth).join('/'), '404.html');
    if (isInside(folder, page) && existsSync(page)) return page;
  }
  return undefined;
}

/** Serves a built site on loopback, as a static host would. Port 0 means any that is free. The folder may change. */
export async function serve(
  built: string | (() => string),
  base: string,
  port = 0,
  intercept?: Intercept,
): Promise<StaticServer> {
  const prefix = urlOf(base, '');
  const server = createServer((request, response) => {
    if (intercept?.(request, response)) return;
    const folder = typeof built === 'string' ? built : built();
    const { pathname, search } = new URL(`http://localhost${request.url}`);
    const redirect = (location: string): void =>
      void response.writeHead(302, { location: location.replace(/^\/+/, '/') }).end();
    const notFound = (): void => {
      const page = notFoundPage(folder, pathname.startsWith(prefix) ? decode(pathname.slice(prefix.length)) : '');
      response
        .writeHead(404, { 'content-type': 'text/html; charset=utf-8' })
        .end(page ? readFileSync(page) : 'Not found');
    };
    if (!pathname.startsWith(prefix))
      return pathname === '/' || `${pathname}/` === prefix ? redirect(prefix) : notFound();
    const path = decode(pathname.slice(prefix.length - 1));
    if (path.includes('\0') || !isInside(folder, join(folder, path))) return notFound();
    if (!path.endsWith('/') && existsSync(join(folder, path)) && statSync(join(folder, path)).isDirectory())
      return redirect(`${pathname}/${search}`);
    const stem = path.replace(/\/$/, '');
    const names = [path, `${stem}/index.html`, ...(stem ? [`${stem}.html`] : [])];
    if (!names.some((name) => send(request, response, name, { file: join(folder, name) }))) notFound();
  });
  // On a busy machine, a connection that timed out could be closed just as a request goes out on it.
  server.keepAliveTimeout = 0;
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) =>
      reject(error.code === 'EADDRINUSE' ? portTaken(port) : error),
    );
    server.listen(port, '127.0.0.1', resolve);
  });
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    server,
    close: () => server.close().closeAllConnections(),
  };
}

/** Like `serve`, for a person. Unless they have named a port, it takes 4321, or else any that is free. */
export function serveOnUsualPort(
  folder: string,
  base: string,
  port: number | undefined,
  intercept?: Intercept,
): Promise<StaticServer> {
  if (port !== undefined) return serve(folder, base, port, intercept);
  return serve(folder, base, 4321, intercept).catch(() => serve(folder, base, 0, intercept));
}
