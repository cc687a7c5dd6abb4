import type { IncomingMessage, ServerResponse } from 'node:http';
import { send } from '../dev/send.ts';
import { presentationAt, readPresentation } from '../room/deck.ts';
import type { Room } from '../room/room.ts';
import type { Site } from '../site/model.ts';

/**
 * Gives the function that takes a request to `serve` for a presentation or for the room's script, and returns whether
 * it was one. The built files know nothing of the room, so the script is added here.
 */
export function stageServer(room: Room, site: Site, folder: string) {
  return (request: IncomingMessage, response: ServerResponse): boolean => {
    if (room.serveStageFile(request, response, site.project.base)) return true;
    const [path = ''] = (request.url ?? '').split('?');
    // An address without its last slash is redirected first.
    const route = /\/(index\.html)?$/.test(path) && presentationAt(site, path);
    const built = route && readPresentation(folder, route.path);
    if (!route || !built) return false;
    const html = room.withStageScript(built, site, route);
    return send(request, response, 'index.html', { bytes: Buffer.from(html) });
  };
}
