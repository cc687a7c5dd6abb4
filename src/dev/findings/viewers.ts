import type { ViteDevServer, WebSocketClient } from 'vite';
import { findingEvents, type Findings } from './finding.ts';

/** The open pages that want to hear of findings. */
export class Viewers {
  /** The path of each one's address. */
  private readonly paths = new Map<WebSocketClient, string>();

  listen({ ws }: ViteDevServer, joined: () => void): void {
    ws.on(findingEvents.follow, (path: unknown, client: WebSocketClient) => {
      if (typeof path !== 'string') return;
      if (!this.paths.has(client)) client.socket.once('close', () => this.paths.delete(client));
      this.paths.set(client, path);
      joined();
    });
  }

  get shownPaths(): string[] {
    return [...this.paths.values()];
  }

  tell(findingsAt: (path: string) => Findings): void {
    for (const [client, path] of this.paths) client.send(findingEvents.update, findingsAt(path));
  }
}
