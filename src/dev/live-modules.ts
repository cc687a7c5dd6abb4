import { existsSync } from 'node:fs';
import { dirname, isAbsolute, normalize, resolve } from 'node:path';
import type { DevEnvironment, Plugin, RunnableDevEnvironment, ViteDevServer } from 'vite';
import { packageFile } from '../installation.ts';
import { isInside } from '../input/project-files.ts';
import { generatedPattern } from '../astro/mdx-module.ts';
import { Snapshot } from './snapshot.ts';
import { toViteId } from '../astro/vite-ids.ts';

/** Whether a module is a file that the author may edit. Astro keeps its own working files in `.astro`. */
const isAuthors = (file: string): boolean =>
  isAbsolute(file) &&
  !/[\\/](node_modules|\.astro)[\\/]/.test(file) &&
  !generatedPattern.test(file) &&
  !isInside(packageFile('src'), file) &&
  !isInside(packageFile('lib'), file);

/** Astro lists the collections' modules in this file, and tells Vite nothing when it gains one. */
const isEntryList = (file: string): boolean => file.endsWith('/.astro/content-modules.mjs');

/**
 * Keeps Vite's modules true to the author's components and styles. Vite follows plain edits, but stops watching a file
 * that was deleted, and never tries a failed import again.
 */
export class LiveModules {
  private readonly files = new Snapshot();
  /** The folders in which an import found nothing. */
  private folders = new Snapshot();

  /** It notes each of the author's files before Vite reads it, and each import that no other plugin could resolve. */
  readonly plugins: Plugin[] = [
    {
      name: 'lectern:loaded',
      load: {
        order: 'pre',
        handler: (id: string): void => {
          const file = id.replace(/\?.*/, '');
          if (isAuthors(file) || isEntryList(file)) this.files.add(normalize(file));
        },
      },
    },
    {
      name: 'lectern:unresolved',
      enforce: 'post',
      resolveId: (source: string, importer: string | undefined): void => {
        if (!importer || !(source.startsWith('.') || isAbsolute(source))) return;
        const folder = dirname(resolve(dirname(importer), source));
        if (isAuthors(folder)) this.folders.add(folder);
      },
    },
  ];

  /** Takes note of an edit that Vite has seen, and so deals with itself. */
  seen(file: string): void {
    if (existsSync(file)) this.files.takeChanges([file]);
  }

  /** Drops the author's modules if Vite has missed a change, and then reloads the browser. */
  async refresh(server: ViteDevServer): Promise<void> {
    const changed = this.files.takeChanges();
    const [path] = [...changed, ...this.folders.takeChanges()];
    if (!path) return;
    this.folders = new Snapshot();
    server.watcher.add(changed.filter(existsSync));
    // Vite's resolver remembers which files were missing until it hears of a new one.
    for (const { pluginContainer } of Object.values<DevEnvironment>(server.environments))
      await pluginContainer.watchChange(toViteId(path), { event: 'create' });
    invalidate(server, (id) => generatedPattern.test(id) || isAuthors(id) || isEntryList(id));
    server.environments.client.hot.send({ type: 'full-reload' });
  }
}

/** Makes Vite load, resolve and run some modules again, and with them all that import them. */
export function invalidate(server: ViteDevServer, isStale: (id: string) => boolean): void {
  for (const environment of Object.values<DevEnvironment>(server.environments)) {
    const { moduleGraph } = environment;
    for (const [id, module] of moduleGraph.idToModuleMap) if (isStale(id)) moduleGraph.invalidateModule(module);
    if ('runner' in environment) forgetFailures(environment as RunnableDevEnvironment);
  }
}

/** A module whose import failed has no link to what it lacked, so nothing else would run it again. */
function forgetFailures({ runner: { evaluatedModules } }: RunnableDevEnvironment): void {
  for (const module of evaluatedModules.idToModuleMap.values())
    module.promise?.catch(() => evaluatedModules.invalidateModule(module));
}
