import { type ChildProcess, fork } from 'node:child_process';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Plugin } from 'vite';
import type { Project } from '../config/project.ts';
import type { LiveSite } from '../dev/live-site.ts';
import { seeRequestsFirst } from '../dev/see-requests-first.ts';
import { packageFile } from '../installation.ts';
import type { Room } from '../room/room.ts';
import type { Site } from '../site/model.ts';

export interface RoomJob {
  /** The command's `PATH` and `--dialect`. */
  path?: string;
  dialect?: string;
  route: string;
}

export type RoomBuild = { folder: string } | { failure: string };

/** The room under `dev`. Phones get a real build of the stage's presentation, which is made again after each edit. */
export class DevRoom {
  private readonly room: Room;
  private readonly command: Omit<RoomJob, 'route'>;
  private site?: Site;
  /** Counts the changes of the site's files. */
  private edits = 0;
  /** What the last build was started for. */
  private tried?: { route: string; edits: number };
  private isBuilding = false;
  /** The last build that worked. Its folder lasts as long as its process. */
  private built?: { route: string; folder: string; worker: ChildProcess };

  constructor(room: Room, command: Omit<RoomJob, 'route'>) {
    this.room = room;
    this.command = command;
  }

  plugin({ base }: Project): Plugin {
    return {
      name: 'lectern:room',
      configureServer: (server) => {
        seeRequestsFirst(server, (request, response) => this.room.serveStageFile(request, response, base));
        server.httpServer?.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
          this.room.connectWindow(request, socket, head);
        });
        // A component or a style sheet is Vite's to watch.
        server.watcher.on('change', (file) => {
          const isModule = Object.values(server.environments).some(({ moduleGraph }) =>
            moduleGraph.getModulesByFile(file),
          );
          if (isModule && this.site && !this.site.inputs.has(file)) this.takeEdit(this.site);
        });
      },
    };
  }

  /** Follows the site of a new server. */
  follow(live: LiveSite): void {
    live.amend = (html, { site, path }) => {
      const route = site.routes.get(path);
      return route?.kind === 'presentation' ? this.room.withStageScript(html, site, route) : html;
    };
    const take = (site: Site): void => this.takeEdit(site);
    live.followers.set('lectern:room', take);
    live.site.then(take, () => undefined);
  }

  private takeEdit(site: Site): void {
    this.site = site;
    this.edits++;
    this.showSite();
  }

  private showSite(): void {
    if (this.site) this.room.show(this.site, ({ path }) => this.folderOf(path));
  }

  /** While a new build is under way, or has failed, phones keep the one before it. */
  private folderOf(route: string): string | undefined {
    const isTried = this.tried?.route === route && this.tried.edits === this.edits;
    if (!isTried && !this.isBuilding) this.build(route);
    return this.built?.route === route ? this.built.folder : undefined;
  }

  private build(route: string): void {
    this.tried = { route, edits: this.edits };
    this.isBuilding = true;
    const job: RoomJob = { ...this.command, route };
    const worker = fork(packageFile('lib/cli/room-worker.js'), [JSON.stringify(job)], {
      env: { ...process.env, NODE_ENV: 'production' },
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const finish = (result: RoomBuild): void => {
      worker.off('exit', onExit);
      this.isBuilding = false;
      const useless = 'folder' in result ? this.built?.worker : worker;
      if ('folder' in result) this.built = { route, folder: result.folder, worker };
      else console.error(`Phones do not get this version of ${route}, since it does not build. ${result.failure}`);
      this.showSite();
      if (useless?.connected) useless.disconnect();
    };
    const onExit = (): void => finish({ failure: 'Its process has ended.' });
    worker.once('message', finish).once('exit', onExit);
  }
}
