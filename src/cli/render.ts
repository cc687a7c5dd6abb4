import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { blame } from '../astro/blame.ts';
import { loadPrebuilt, renderPrebuilt } from '../astro/render-prebuilt.ts';
import { settingWarning } from '../config/astro-settings.ts';
import type { Project } from '../config/project.ts';
import { fullDiskError } from '../files/full-disk.ts';
import { displayPath } from '../problems/print.ts';
import { ContentError, hasErrors, type Problem, UsageError } from '../problems/problem.ts';
import { discover, documentsIn } from '../build/discover.ts';
import { buildAnyway } from '../check/build-anyway.ts';
import { loadSite } from '../build/load.ts';
import { exclusionOf } from '../site/exclusions.ts';
import type { Entry, Site } from '../site/model.ts';
import { planOf } from '../build/plan-of.ts';
import { ProjectFiles } from '../input/project-files.ts';
import type { Opened } from './open-project.ts';
import { progress } from './progress.ts';
import { scratchFolder } from './scratch.ts';

export async function requireDocuments({ project }: Opened): Promise<void> {
  const plan = await planOf(project);
  if (discover(project, plan).length) return;
  const exclusion = documentsIn(project.contentRoot, project)
    .map((file) => exclusionOf(file, plan.exclusions))
    .find(Boolean);
  if (exclusion)
    throw new UsageError(
      `${displayPath(exclusion.configFile)} keeps the documents in ${displayPath(project.contentRoot)} out of the site. Change it, or name one file.`,
    );
  const hint = 'Names that start with _ or . are left out. "lectern init" starts a site.';
  throw new UsageError(`There are no Markdown or MDX files in ${displayPath(project.contentRoot)}. ${hint}`);
}

/**
 * Builds a site into a scratch folder that lasts as long as the command. Errors in the content are thrown together,
 * with its warnings, as a `ContentError`. `loaded` is the site, if the caller has loaded it already.
 */
export async function render(opened: Opened, loaded?: Site): Promise<{ site: Site; folder: string }> {
  const astroPages = Promise.withResolvers<(route: string) => boolean>();
  const compiling = progress('Compiling documents');
  const entries = loaded ? [] : discover(opened.project, await planOf(opened.project));
  const load = async (): Promise<Site> => {
    // An integration may write documents before they are loaded.
    const options = {
      entries: waits ? undefined : entries,
      progress: compiling,
      astroPages: opened.host && astroPages.promise,
    };
    const site = await loadSite(opened.project, options).finally(compiling.end);
    if (hasErrors(site.problems)) throw new ContentError(site.problems);
    return site;
  };
  // The documents compile on other threads, which leaves this one free to start Astro. But an integration that is
  // not Astro's own may add plugins, and then they have to wait for it.
  const waits = !loaded && hasThirdPartyIntegration(opened);
  const configured = Promise.withResolvers<void>();
  if (!waits) configured.resolve();
  const loading = loaded ? Promise.resolve(loaded) : configured.promise.then(load);
  const { extensions } = opened.project;

  const scratch = scratchFolder();
  const folder = join(scratch, 'dist');
  if (!bringsCode(opened, entries)) {
    const [site] = await Promise.all([loading, loadPrebuilt()]);
    if (!site.documents.some(({ mdxModule }) => mdxModule)) {
      await renderPrebuilt(site, folder, opened.lastOutput);
      return { site, folder };
    }
  }

  const start = process.cwd();
  const building = async (): Promise<void> => {
    const [{ build }, { astroConfig }] = await Promise.all([import('astro'), import('./astro-config.ts')]);
    const config = astroConfig(opened, scratch, {
      load(project, options) {
        configured.resolve();
        if (loaded && !isDeepStrictEqual(project.extensions, extensions)) loaded.problems.push(lateExtensions(project));
        void options.astroPages?.then(astroPages.resolve);
        return loading;
      },
    });
    // Astro keeps its working files in the current folder if the output lies elsewhere.
    process.chdir(scratch);
    try {
      await build(config);
    } catch (error) {
      configured.resolve();
      astroPages.resolve(() => true);
      const site = await loading;
      // A full disk or a tool that failed is no mistake in the content.
      const outside = error instanceof UsageError ? error : fullDiskError(error);
      if (outside) throw outside;
      throw new ContentError([
        ...site.problems,
        ...(error instanceof ContentError ? error.problems : [blame(error, site)]),
      ]);
    }
  };
  try {
    const [site] = await Promise.all([loading, building()]);
    return { site, folder };
  } finally {
    process.chdir(start);
  }
}

/** Like `render`, but a document whose components fail is built without them, and gets a warning. */
export async function renderDespiteComponents(opened: Opened): Promise<{ site: Site; folder: string }> {
  if (opened.host) return render(opened);
  const compiling = progress('Compiling documents');
  const site = await loadSite(opened.project, { progress: compiling }).finally(compiling.end);
  if (hasErrors(site.problems)) throw new ContentError(site.problems);
  const everything = { selected: site.documents, documents: site.documents, isFirst: true };
  const { built, failures } = await buildAnyway(site, everything, {
    build: async () => (await render(opened, site)).folder,
  });
  if (!built) throw new ContentError([...site.problems, ...failures]);
  const fix = 'The page is built without its components.';
  site.problems.push(...failures.map((problem): Problem => ({ ...problem, severity: 'warning', fix })));
  return built;
}

const hasThirdPartyIntegration = ({ host }: Opened): boolean =>
  [host?.integrations].flat(3).some((integration) => integration && !integration.name.startsWith('@astrojs/'));

function lateExtensions({ root }: Project): Problem {
  const message = 'adds Markdown plugins or Shiki settings, which only build and dev apply.';
  return settingWarning(root, 'integrations', message, 'To have them here too, set them under markdown.');
}

/**
 * Whether Astro's bundler is sure to be needed, so that it can start before the documents are compiled. A miss costs
 * only that head start, so of a large site it reads a sample.
 */
function bringsCode({ project, host }: Opened, entries: Entry[]): boolean {
  const { customCss, components, reveal } = project.config;
  if (host || customCss.length || reveal.plugins.length || Object.values(components).some(Boolean)) return true;
  const importsComponent = ({ file }: { file: string }): boolean =>
    /\.mdx$/i.test(file) && /^import .*\.astro['"]/m.test(String(new ProjectFiles(project.projectRoot).read(file)));
  const stride = Math.ceil(entries.length / 50);
  return entries.some((entry, index) => index % stride === 0 && importsComponent(entry));
}
