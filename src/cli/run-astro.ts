import { isDeepStrictEqual } from 'node:util';
import { blame } from '../astro/blame.ts';
import type { Bundle } from '../astro/bundle/bundle.ts';
import { settingWarning } from '../config/astro-settings.ts';
import type { Project } from '../config/project.ts';
import { asUsageError } from '../files/full-disk.ts';
import { ContentError, type Problem } from '../problems/problem.ts';
import type { Site } from '../site/model.ts';
import type { Opened } from './open-project.ts';

export interface AstroRun {
  scratch: string;
  loading: Promise<Site>;
  /** Whether the site was loaded before Astro's integrations had their say. */
  wasLoaded?: boolean;
  /** Whether to stop after the bundling, if the site's code allows that. */
  wantsBundle?: boolean;
  /** Called when the config is final, or when Astro has failed. */
  configured?: () => void;
  /** Gets the test of whether the Astro project has a page of its own on a route. */
  foundPages?: (isAstroPage: (route: string) => boolean) => void;
}

/** Gives the bundle, or nothing if Astro has built the whole site into `dist` in the scratch folder. */
export async function runAstro(opened: Opened, run: AstroRun): Promise<Bundle | undefined> {
  const { scratch, loading } = run;
  const { extensions } = opened.project;
  const start = process.cwd();
  // The caller reports errors in the content at once, with paths from the current folder.
  let hasFailed = false;
  loading.catch(() => {
    hasFailed = true;
    process.chdir(start);
  });
  const [{ build }, { astroConfig }, { Bundler }] = await Promise.all([
    import('astro'),
    import('./astro-config.ts'),
    import('../astro/bundle/bundler.ts'),
  ]);
  if (hasFailed) await loading;

  const bundler = run.wantsBundle ? new Bundler(loading, Boolean(opened.host)) : undefined;
  const config = astroConfig(opened, scratch, {
    bundler,
    async load(project, options) {
      run.configured?.();
      void options.astroPages?.then(run.foundPages);
      const site = await loading;
      if (run.wasLoaded && !isDeepStrictEqual(project.extensions, extensions))
        site.problems.push(lateExtensions(project));
      return site;
    },
  });
  // Astro keeps its working files in the current folder if the output lies elsewhere.
  process.chdir(scratch);
  try {
    // A site that is only bundled has no collections, and Astro starts a server to look for them. The option is private.
    const options: object = { sync: !bundler };
    await build(config, options);
    return bundler?.bundle;
  } catch (error) {
    run.configured?.();
    run.foundPages?.(() => true);
    const site = await loading;
    const usageError = asUsageError(error);
    if (usageError) throw usageError;
    const problems = error instanceof ContentError ? error.problems : [blame(error, site)];
    throw new ContentError([...site.problems, ...problems]);
  } finally {
    if (!hasFailed) process.chdir(start);
  }
}

function lateExtensions({ root }: Project): Problem {
  const message = 'adds Markdown plugins or Shiki settings, which only build and dev apply.';
  return settingWarning(root, 'integrations', message, 'To have them here too, set them under markdown.');
}
