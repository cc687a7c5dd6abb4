import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import type { Project } from '../config/project.ts';
import { moveFolder } from '../files/move.ts';
import { packageFile } from '../installation.ts';
import { sortProblems } from '../problems/print.ts';
import { ContentError, type Problem } from '../problems/problem.ts';
import { searchFolder, writeIndex } from '../build/search-index.ts';
import { searchedDocuments } from '../search/parts.ts';
import type { LoadOptions } from '../build/load.ts';
import type { Site } from '../site/model.ts';
import { planOf } from '../build/plan-of.ts';
import { blame } from './blame.ts';
import type { Bundler } from './bundle/bundler.ts';
import { writeStaticFiles } from './finish.ts';
import type { LiveSite } from '../dev/live-site.ts';
import { finalSettings, spareMdxModules } from './markdown.ts';
import { type Provider, providers } from './registry.ts';
import { RenderedText } from './rendered-text.ts';
import { UncompiledMarkdown } from './uncompiled.ts';
import { vitePlugins } from './vite-plugin.ts';
import { adaptersOf } from '../build/adapter.ts';

// Astro closes the config's module runner before the hooks run, so late imports have to start here.
const late = { mdx: import('@astrojs/mdx'), live: import('../dev/live-site.ts') };

export interface Driver {
  project(config: AstroConfig): Project;
  /** Whether the user named Astro's default Shiki theme. Without it, the project's extensions stay as they are. */
  choseDefaultTheme?: (project: Project) => boolean | Promise<boolean>;
  /** The files whose change makes `dev` read the config again. */
  watched?(project: Project): string[];
  /** The site for a build. It rejects if the content has errors. */
  load(project: Project, options: LoadOptions): Promise<Site>;
  /** Adds to the output of a build, once the site is written. */
  finish?(site: Site, out: string): Promise<void>;
  /** If this takes the bundle, the build renders nothing, and its caller writes the site. */
  bundler?: Bundler;
  /** Called when `dev` begins to serve the site. */
  serving?(live: LiveSite): void;
}

/** Astro restarts with a new integration when its config changes, and tells the old one nothing. */
let served: LiveSite | undefined;

/** Astro would put a component's small script into the page, where a strict Content Security Policy blocks it. */
const keepScriptsInFiles = (file: string): false | undefined => (file.endsWith('.js') ? false : undefined);

/** The pipeline, in the order of Astro's hooks: load the site, render its routes, then add its files and its index. */
export function createIntegration(driver: Driver): AstroIntegration {
  let project: Project;
  let provider: Provider;
  let live: LiveSite | undefined;
  let uncompiled: UncompiledMarkdown;
  let index: Promise<string | undefined> | undefined;
  let astroPages = Promise.withResolvers<(route: string) => boolean>();
  /** Lets the documents be compiled, once the config is final. */
  let settle: () => void;
  const failures: Problem[] = [];
  let ownPages: RegExp[] = [];
  let staticPages: RegExp[] = [];
  const entrypoint = (command: string): string =>
    packageFile(command === 'dev' ? 'src/dev/LiveRoute.astro' : 'src/astro/StaticRoutes.astro');
  const matches = (patterns: RegExp[], route: string): boolean =>
    patterns.some((pattern) => pattern.test(route) || pattern.test(route.replace(/(?<=.)\/$/, '')));

  return {
    name: 'lectern',
    hooks: {
      async 'astro:config:setup'({ config, command, injectRoute, addMiddleware, updateConfig, addWatchFile }) {
        project = driver.project(config);
        astroPages = Promise.withResolvers();
        const settled = Promise.withResolvers<void>();
        const options = { astroPages: astroPages.promise };
        settle = settled.resolve;
        if (command === 'dev') for (const file of driver.watched?.(project) ?? []) addWatchFile(file);
        let built: Promise<Site> | undefined;
        live = command === 'dev' ? new (await late.live).LiveSite(project, options, settled.promise) : undefined;
        const site = (): Promise<Site> =>
          live?.site ?? (built ??= settled.promise.then(() => driver.load(project, options)));
        provider = {
          site,
          routes: async () => [...(await site()).routes.values()].filter(({ path }) => !matches(staticPages, path)),
          failed(error, current, document) {
            const problem = blame(error, current, document);
            if (!live) failures.push(problem);
            return problem;
          },
          finish: live?.finish.bind(live),
          shown: live?.prepareFor.bind(live),
          isChecked: (document) => live?.isChecked(project, document) ?? false,
          followers: live?.followers,
        };
        providers.set(project.contentRoot, provider);
        if (command === 'build' && !driver.bundler) {
          index = site().then(indexEarly);
          index.catch(() => undefined);
        }

        injectRoute({ pattern: '/[...lectern]', entrypoint: entrypoint(command), prerender: command !== 'dev' });
        if (live) addMiddleware({ entrypoint: packageFile('src/dev/live-middleware.ts'), order: 'post' });
        const readers = adaptersOf(project.config).map(({ documents }) => documents);
        uncompiled = new UncompiledMarkdown(project.contentRoot, command === 'dev', readers);
        const plan = await planOf(project);
        const hasMdx = config.integrations.some(({ name }) => name === '@astrojs/mdx');
        updateConfig({
          integrations: hasMdx ? [] : [(await late.mdx).default()],
          // Astro's server would refuse each of Lectern's addresses. A build writes the same files either way.
          ...(live && config.trailingSlash === 'never' && { trailingSlash: 'ignore' }),
          vite: {
            plugins: [vitePlugins(project, provider), uncompiled.plugin, plan.vitePlugins, live?.modules.plugins],
            build: { assetsInlineLimit: config.vite.build?.assetsInlineLimit ?? keepScriptsInFiles },
            server: { fs: { allow: [packageFile('.'), project.projectRoot] } },
          },
        });
      },

      async 'astro:config:done'({ config }) {
        const { choseDefaultTheme } = driver;
        if (choseDefaultTheme) Object.assign(project, await finalSettings(config, () => choseDefaultTheme(project)));
        spareMdxModules(config);
        uncompiled.watchProcessor(config);
        settle();
      },

      'astro:routes:resolved'({ routes }) {
        const others = routes.filter(({ origin, pattern }) => origin !== 'internal' && pattern !== '/[...lectern]');
        ownPages = others.map((route) => route.patternRegex);
        staticPages = others.filter((route) => !route.params.length).map((route) => route.patternRegex);
        astroPages.resolve((route) => matches(ownPages, route));
      },

      'astro:server:setup'({ server }) {
        if (!live) return;
        served?.close();
        served = live;
        live.attach(server);
        driver.serving?.(live);
      },

      'astro:server:done': () => live?.close(),

      async 'astro:build:done'({ dir }) {
        if (driver.bundler?.bundle) return;
        const [site, out] = [await provider.site(), fileURLToPath(dir)];
        failures.push(...uncompiled.problemsIn(out));
        if (failures.length) throw Object.assign(new ContentError(sortProblems(failures)), { stack: '' });
        await writeStaticFiles(site, out);
        const early = await index;
        if (early) moveFolder(early, join(out, searchFolder));
        else await indexRendered(site, out);
        await driver.finish?.(site, out);
      },
    },
  };
}

async function indexRendered(site: Site, out: string): Promise<void> {
  const text = new RenderedText(site, out);
  await writeIndex(searchedDocuments(site), join(out, searchFolder), (documents) => text.complete(documents));
  text.save();
}

/** Without components, all text is known before Astro renders it, and Pagefind can work on another core meanwhile. */
async function indexEarly(site: Site): Promise<string | undefined> {
  if (site.documents.some(({ mdxModule }) => mdxModule?.pieces.length)) return undefined;
  const scratch = mkdtempSync(join(tmpdir(), 'lectern-index-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  await writeIndex(searchedDocuments(site), join(scratch, searchFolder));
  return join(scratch, searchFolder);
}
