// Vite tells a page of a change only while the page is connected, and gives up if its first try to connect fails. So
// each page carries the version of the site that it shows, and compares it with the server's.
import { randomUUID } from 'node:crypto';
import type { FullReloadPayload, ViteDevServer } from 'vite';
import { assetFolder, urlOf } from '../site/urls.ts';
import { catchUpEvent } from './catch-up-event.ts';

const versionPath = `${assetFolder}/dev-version`;
/** Milliseconds between the questions of a page that is not connected. */
const askInterval = 1000;

/** A presentation knows this message, and patches its slides instead if it can. */
const reload: FullReloadPayload = { type: 'full-reload', triggeredBy: 'lectern' };

export class CatchUp {
  /** It is random, so that no two servers share one. */
  private version = randomUUID();

  attach(server: ViteDevServer): void {
    server.environments.client.hot.on(catchUpEvent, (shown: unknown, client) => {
      client.send(catchUpEvent);
      if (shown !== this.version) client.send(reload);
    });
    server.middlewares.use((request, response, next) => {
      if (!request.url?.endsWith(`/${versionPath}`)) return next();
      response.writeHead(200, { 'content-type': 'text/plain', 'cache-control': 'no-store' }).end(this.version);
    });
  }

  /** Outdates all pages, and tells those that are connected. */
  announceChange(server: ViteDevServer | undefined): void {
    this.version = randomUUID();
    server?.environments.client.hot.send({ ...reload });
  }

  /**
   * The script that asks for the version until its page is connected. It is inline, since a server that is starting
   * again serves no file. A page that was overtaken by a save while it was rendered is not `current`.
   */
  scriptFor(base: string, isCurrent: boolean): string {
    const address = JSON.stringify(urlOf(base, '') + versionPath);
    return `<script data-dev-version="${isCurrent ? this.version : ''}">{
const { dataset } = document.currentScript;
const ask = async () => {
  if (dataset.connected) return;
  const version = await fetch(${address}).then((response) => response.ok && response.text()).catch(() => false);
  if (dataset.connected) return;
  if (version && version !== dataset.devVersion) location.reload();
  else setTimeout(ask, ${askInterval});
};
setTimeout(ask, ${askInterval});
}</script>`;
  }
}
