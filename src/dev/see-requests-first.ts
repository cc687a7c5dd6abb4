import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { ViteDevServer } from 'vite';

/**
 * Shows each request to a function before Vite can answer another origin or Astro can strip the base. The function
 * returns whether it has taken the request.
 */
export function seeRequestsFirst(
  { httpServer }: ViteDevServer,
  take: (request: IncomingMessage, response: ServerResponse) => boolean,
): void {
  if (!httpServer) return;
  const others = httpServer.listeners('request') as RequestListener[];
  httpServer.removeAllListeners('request');
  httpServer.on('request', (request: IncomingMessage, response: ServerResponse) => {
    if (take(request, response)) return;
    for (const listener of others) listener(request, response);
  });
}
