import { join } from 'node:path';
import { type Bundle, BundleCache, modulesOf } from '../astro/bundle/bundle.ts';
import { BundleRenderer } from '../astro/bundle/renderer.ts';
import { writeSite } from '../astro/write-site.ts';
import { displayPath } from '../problems/print.ts';
import { publishPlayground } from '../playground/index.ts';
import { ContentError, hasErrors, type Problem, UsageError } from '../problems/problem.ts';
import { discover, documentsIn } from '../build/discover.ts';
import { buildAnyway } from '../check/build-anyway.ts';
import { type LoadOptions, loadSite } from '../build/load.ts';
import { exclusionOf } from '../site/exclusions.ts';
import type { Site } from '../site/model.ts';
import { planOf } from '../build/plan-of.ts';
import { linkPackages } from './link-packages.ts';
import type { Opened } from './open-project.ts';
import { progress } from './progress.ts';
import { isAstroProject, renderingOf } from './rendering.ts';
import { runAstro } from './run-astro.ts';
import { scratchFolder } from './scratch.ts';

export async function requireDocuments({ project }: Opened): Promise<void> {
  const plan = await planOf(project);
  if (discover(project, plan).length) return;
  const exclusion = documentsIn(project.contentRoot, project)
    .map((file) => exclusionOf(file, plan.exclusions))
    .find(Boolean);
  if (exclusion)
    throw new UsageError(
      `${displayPath(exclusion.configFile)} keeps the documents in ${displayPath(project.contentRoot)} out of the site. Change that config, or give the path of one file.`,
    );
  const hint = 'Names that start with _ or . are left out. "lectern init" starts a site.';
  throw new UsageError(`There are no Markdown or MDX files in ${displayPath(project.contentRoot)}. ${hint}`);
}

/**
 * Builds a site into a scratch folder that lasts as long as the command. Errors in the content are thrown together,
 * with its warnings, as a `ContentError`. `loaded` is the site, if the caller has loaded it already.
 */
export async function render(opened: Opened, loaded?: Site): Promise<{ site: Site; folder: string }> {
  const scratch = scratchFolder();
  const rendering = renderingOf(opened.found, loaded);
  if (!isAstroProject(rendering)) return renderItself(opened, scratch, loaded);

  // The documents compile on other threads, which leaves this one free to start Astro.
  const configured = Promise.withResolvers<void>();
  if (rendering !== 'astro-first') configured.resolve();
  const astroPages = Promise.withResolvers<(route: string) => boolean>();
  const loading = loaded
    ? Promise.resolve(loaded)
    : configured.promise.then(() => load(opened, { astroPages: astroPages.promise }));
  const building = runAstro(opened, {
    scratch,
    loading,
    wasLoaded: Boolean(loaded),
    configured: configured.resolve,
    foundPages: astroPages.resolve,
  });
  const [site] = await Promise.all([loading, building]);
  return { site, folder: join(scratch, 'dist') };
}

/** Renders a site that has no pages or settings of Astro's. The bundler runs only if the site's code has changed. */
async function renderItself(opened: Opened, scratch: string, loaded?: Site): Promise<{ site: Site; folder: string }> {
  const bundles = new BundleCache(opened.project);
  const last = bundles.read();
  const loading = Promise.withResolvers<Site>();
  let bundling: Promise<Bundle | undefined> | undefined;
  const startBundler = (): Promise<Bundle | undefined> =>
    (bundling ??= runAstro(opened, { scratch, loading: loading.promise, wantsBundle: true }));
  // If the bundler is sure to be needed, it starts while the documents compile. Its errors are met below.
  const startEarly = (): void => {
    if (!last && !bundling) startBundler().catch(() => undefined);
  };
  if (renderingOf(opened.found) === 'bundle') startEarly();
  loading.resolve(loaded ?? load(opened, { foundCode: startEarly }));
  const site = await loading.promise;

  const folder = join(scratch, 'site');
  if (!bundling && renderingOf(opened.found, site) === 'prebuilt') {
    await writeSite(site, folder, opened.lastOutput, undefined, opened.onlyPages);
    return { site, folder };
  }
  const bundle = last?.modules === modulesOf(site) ? last : await startBundler();
  if (!bundle) return { site, folder: join(scratch, 'dist') };
  if (bundle !== last) bundles.write(bundle);
  linkPackages(opened, scratch);
  const code = new BundleRenderer(bundle, site, join(scratch, 'bundle'));
  await writeSite(site, folder, opened.lastOutput, code, opened.onlyPages);
  return { site, folder };
}

/** Loads a site, and rejects if its content has errors. */
async function load({ project }: Opened, options: LoadOptions = {}): Promise<Site> {
  const compiling = progress('Compiling documents');
  const site = await loadSite(project, { ...options, progress: compiling, publishPlayground }).finally(compiling.end);
  if (hasErrors(site.problems)) throw new ContentError(site.problems);
  return site;
}

/** Like `render`, but a document whose components fail is built without them, and gets a warning. */
export async function renderDespiteComponents(opened: Opened): Promise<{ site: Site; folder: string }> {
  if (opened.host) return render(opened);
  const site = await load(opened);
  const everything = { selected: site.documents, documents: site.documents, isFirst: true };
  const { built, failures } = await buildAnyway(site, everything, {
    build: async () => (await render(opened, site)).folder,
  });
  if (!built) throw new ContentError([...site.problems, ...failures]);
  const fix = 'The page is built without its components.';
  site.problems.push(...failures.map((problem): Problem => ({ ...problem, severity: 'warning', fix })));
  return built;
}
