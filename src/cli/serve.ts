import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { serveOnUsualPort } from '../browser/serve.ts';
import { Endpoint } from '../endpoint/endpoint.ts';
import { realPath } from '../files/paths.ts';
import { formatProblems } from '../input/format-problems.ts';
import { hasLiveBlocks, LiveRunner } from '../java/live/live-runner.ts';
import { count, displayPath } from '../problems/print.ts';
import type { RoomOptions } from '../room/address.ts';
import { renderSite } from './build.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { roomFor } from './room-for.ts';

type ServeOptions = ProjectOptions & RoomOptions & { port?: number };

/** Builds the site into a scratch folder, and serves it with a runner for its Java until the process ends. */
export async function serve(path: string | undefined, options: ServeOptions): Promise<void> {
  const room = await roomFor(path, options);
  const opened = await openProject(path, { ...options, defaultOutDir: realPath('dist') });
  const { file, contentRoot, base } = opened.project;
  const { site, folder } = await renderSite(opened);
  if (site.problems.length) console.error(formatProblems(site.problems));

  const endpoint = new Endpoint(new LiveRunner(() => Promise.resolve(site)), room?.key);
  const serveStage = room && (await import('./serve-room.ts')).stageServer(room, site, folder);
  const port = room ? await room.sitePort() : options.port;
  const { origin, server } = await serveOnUsualPort(
    folder,
    base,
    port,
    (request, response) => endpoint.handle(request, response, base) || Boolean(serveStage?.(request, response)),
  );
  if (room) {
    room.show(site, () => folder);
    server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
      if (!room.connectWindow(request, socket, head)) socket.destroy();
    });
  }
  const invitation = room ? [await room.open(Number(new URL(origin).port || 80))] : [];
  const advice = hasLiveBlocks(site)
    ? 'Open that address to run Java. Do not share it: its key lets a page run code on this machine.'
    : 'No code block is live. To run Java, set java.live in the config, or add "live" to a code block.';
  const serving = `Serving ${count(site.documents.length, 'page')} from ${displayPath(file ?? contentRoot)}`;
  console.log([serving, endpoint.siteLine(origin, base), advice, ...invitation, 'Press Ctrl-C to stop.'].join('\n'));
  await new Promise(() => undefined);
}
