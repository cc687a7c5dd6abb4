import { dev as astroDev } from 'astro';
import { displayPath } from '../problems/print.ts';
import { messageOf } from '../problems/problem.ts';
import { loadSite } from '../site/load.ts';
import { urlOf } from '../site/urls.ts';
import { astroConfig } from './astro-config.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { realPath } from './output.ts';
import { scratchFolder } from './scratch.ts';
import { portTaken } from './serve.ts';

export async function dev(path: string | undefined, options: ProjectOptions & { port?: number }): Promise<void> {
  const opened = await openProject(path, { ...options, drafts: true, outDir: realPath('dist') });
  const config = astroConfig(opened, scratchFolder(), loadSite);
  const { port = 4321 } = options;
  const server = await astroDev({
    ...config,
    server: { host: '127.0.0.1', port },
    vite: { ...config.vite, server: { ...config.vite?.server, strictPort: options.port !== undefined } },
  }).catch((error: unknown) => Promise.reject(/in use/.test(messageOf(error)) ? portTaken(port) : error));
  const address = `http://127.0.0.1:${server.address.port}${urlOf(opened.project.base, '')}`;
  console.log(
    `Showing ${displayPath(opened.project.file ?? opened.project.contentRoot)} at ${address}\nSaved changes appear at once. Press Ctrl-C to stop.`,
  );
  await new Promise(() => undefined);
}
