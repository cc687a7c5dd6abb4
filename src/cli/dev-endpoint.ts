import type { Plugin } from 'vite';
import type { Project } from '../config/project.ts';
import type { LiveSite } from '../dev/live-site.ts';
import { seeRequestsFirst } from '../dev/see-requests-first.ts';
import { Endpoint } from '../endpoint/endpoint.ts';
import type { Key } from '../endpoint/guard.ts';
import { hasLiveBlocks, LiveRunner } from '../java/live/live-runner.ts';
import type { Site } from '../site/model.ts';

/**
 * The endpoint under `dev`. It is off until the site asks for live Java. Its key and its warm compiler outlast the
 * restarts that follow a change of the config.
 */
export class DevEndpoint {
  private endpoint?: Endpoint;
  private live?: LiveSite;
  private printed = '';
  private readonly roomKey?: Key;

  /** A room brings its key, and needs the endpoint from the start, since that hands the key to the stage. */
  constructor(roomKey?: Key) {
    this.roomKey = roomKey;
  }

  /** Shows each request to the endpoint first. */
  plugin({ base }: Project): Plugin {
    return {
      name: 'lectern:endpoint',
      configureServer: (server) =>
        seeRequestsFirst(server, (request, response) => this.endpoint?.handle(request, response, base) ?? false),
    };
  }

  /** Follows the site of a new server, and prints the address with the key once that site asks for it. */
  follow(live: LiveSite, { config, base }: Project, origin: string): void {
    this.live = live;
    const look = (site: Site): void => {
      if (hasLiveBlocks(site)) this.turnOn(live, origin, base);
    };
    if (config.java.live || this.roomKey) return this.turnOn(live, origin, base);
    live.followers.set('lectern:endpoint', look);
    live.site.then(look, () => undefined);
  }

  private turnOn(first: LiveSite, origin: string, base: string): void {
    this.endpoint ??= new Endpoint(new LiveRunner(() => (this.live ?? first).site), this.roomKey);
    const line = this.endpoint.siteLine(origin, base);
    if (line !== this.printed) console.log(line);
    this.printed = line;
  }
}
