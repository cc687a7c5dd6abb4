import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dev as astroDev } from 'astro';
import type { Plugin } from 'vite';
import type { LiveSite } from '../dev/live-site.ts';
import { problemsOfFailure } from '../dev/problems-of-failure.ts';
import { Snapshot } from '../dev/snapshot.ts';
import { withoutToolbar } from '../dev/without-toolbar.ts';
import { configFileIn } from '../config/site.ts';
import { realPath } from '../files/paths.ts';
import { formatProblems } from '../input/format-problems.ts';
import { displayPath } from '../problems/print.ts';
import { messageOf, type Problem } from '../problems/problem.ts';
import { loadSite } from '../build/load.ts';
import type { RoomOptions } from '../room/address.ts';
import { urlOf } from '../site/urls.ts';
import { astroConfig } from './astro-config.ts';
import { type DevCheckOptions, DevChecks } from './dev-checks.ts';
import { DevEndpoint } from './dev-endpoint.ts';
import { DevRoom } from './dev-room.ts';
import { type Opened, openProject, type ProjectOptions } from './open-project.ts';
import { roomFor } from './room-for.ts';
import { scratchFolder } from './scratch.ts';
import { portTaken } from '../browser/serve.ts';

interface Server {
  opened: Opened;
  port: number;
  stop(): Promise<void>;
}

type DevOptions = ProjectOptions & DevCheckOptions & RoomOptions & { port?: number };

/** Milliseconds between looks at the config's files. */
const lookInterval = 200;

/** Serves the site until the process ends, and starts again on the same port whenever its config changes. */
export async function dev(path: string | undefined, options: DevOptions): Promise<void> {
  const room = await roomFor(path, options);
  const devRoom = room && new DevRoom(room, { path, dialect: options.dialect });
  const checks = new DevChecks(path, options);
  // Astro would set this only after the config has run.
  process.env.NODE_ENV ||= 'development';
  const snapshot = new Snapshot();
  const open = async (): Promise<Opened> => {
    const configInputs = new Set<string>();
    const startedAt = Date.now();
    try {
      return await openProject(path, {
        ...options,
        drafts: true,
        live: true,
        defaultOutDir: realPath('dist'),
        configInputs,
      });
    } finally {
      for (const input of configInputs) snapshot.add(input, startedAt);
    }
  };

  let live: LiveSite | undefined;
  let failure: Problem[] = [];
  // The site of a new server takes over the message about the config.
  const serving = (site: LiveSite): void => {
    live = site;
    checks.follow(site);
    devRoom?.follow(site);
    if (failure.length) site.showConfigFailure(failure);
  };

  const endpoint = new DevEndpoint(room?.key);
  const startWithEndpoint = async (opened: Opened, port: number | undefined): Promise<Server> => {
    const { project } = opened;
    // A page finds the place of a finding by these.
    project.sourceLines = checks.isOn(project);
    const plugins = [endpoint.plugin(project), ...checks.plugins(project)];
    if (devRoom) plugins.push(devRoom.plugin(project));
    const started = await start(opened, port, serving, plugins);
    checks.listensAt(originOf(started));
    if (live) endpoint.follow(live, opened.project, originOf(started));
    return started;
  };

  let server = await startWithEndpoint(await open(), room ? await room.sitePort() : options.port);
  if (room) console.log(await room.open(server.port));
  console.log(`${addressLine(server)}\nSaved changes appear at once. Press Ctrl-C to stop.`);
  let reported = '';
  // What fixes a config may be a file that it only names, or a package, so a broken one is also tried unasked.
  let retryIn = Infinity;
  for (;;) {
    const { opened, port } = server;
    await nextChange(snapshot, opened, retryIn);
    try {
      const next = await open();
      await server.stop();
      failure = [];
      server = await startWithEndpoint(next, port).catch(async (error: unknown) => {
        server = await startWithEndpoint(opened, port);
        throw error;
      });
      console.log(`The config has changed. ${addressLine(server)}`);
      reported = '';
      retryIn = Infinity;
    } catch (error) {
      const { root } = opened.project;
      const isShown = failure.length > 0;
      failure = problemsOfFailure(error, configFileIn(root) ?? root);
      const text = formatProblems(failure);
      const isNews = text !== reported;
      if (isNews) console.error(`\n${text}\nThe last config that worked stays in use.`);
      if (isNews || !isShown) live?.showConfigFailure(failure);
      reported = text;
      retryIn = isNews ? 1000 : retryIn * 2;
      // Each try of a config that loops would hold up the preview until the time limit.
      if (failure.some(({ aboutRun }) => aboutRun)) retryIn = Infinity;
    }
  }
}

/** Waits until the config's files have changed and come to rest, `public` has come or gone, or the time is up. */
async function nextChange(snapshot: Snapshot, { project }: Opened, milliseconds: number): Promise<void> {
  const hasPublic = (): boolean => existsSync(project.publicDir ?? join(project.root, 'public'));
  const hadPublic = hasPublic();
  const end = Date.now() + milliseconds;
  while (!snapshot.takeChanges().length && hasPublic() === hadPublic && Date.now() < end) await sleep(lookInterval);
  do await sleep(lookInterval / 2);
  while (snapshot.takeChanges().length);
}

/** Without a port it takes the usual one, or the next that is free. */
async function start(
  opened: Opened,
  wanted: number | undefined,
  serving: (site: LiveSite) => void,
  ownPlugins: Plugin[],
): Promise<Server> {
  const config = astroConfig(opened, scratchFolder(), { load: loadSite, serving });
  // Astro would make this folder after the site has loaded. That would count as a change, and reload the first page.
  if (opened.host) mkdirSync(join(opened.project.root, '.astro'), { recursive: true });
  const port = wanted ?? 4321;
  const own = config.vite?.server;
  // Astro would restart on an event for a config, at the same time as this command does.
  const watch = { ...own?.watch, ignored: [own?.watch?.ignored ?? [], '**/astro.config.*'].flat() };
  const hasToolbar = config.devToolbar?.enabled !== false;
  const plugins = [ownPlugins, config.vite?.plugins, !hasToolbar && withoutToolbar];
  const server = await astroDev({
    ...config,
    server: { host: '127.0.0.1', port },
    vite: { ...config.vite, plugins, server: { ...own, watch, strictPort: wanted !== undefined } },
  }).catch((error: unknown) => Promise.reject(/in use/.test(messageOf(error)) ? portTaken(port) : error));
  return { opened, port: server.address.port, stop: () => server.stop() };
}

const originOf = ({ port }: Server): string => `http://127.0.0.1:${port}`;

function addressLine(server: Server): string {
  const { file, contentRoot, base } = server.opened.project;
  return `Showing ${displayPath(file ?? contentRoot)} at ${originOf(server)}${urlOf(base, '')}`;
}
