import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { blame, modulePattern } from '../astro/program.ts';
import { displayPath } from '../problems/print.ts';
import { ContentError, hasErrors, messageOf, type Problem, UsageError } from '../problems/problem.ts';
import { discover } from '../site/discover.ts';
import { loadSite } from '../site/load.ts';
import type { Site } from '../site/model.ts';
import type { Opened } from './open-project.ts';
import { progress } from './progress.ts';
import { scratchFolder } from './scratch.ts';

export function requireDocuments({ project }: Opened): void {
  if (discover(project).length) return;
  const hint = 'Names that start with _ or . are left out. "lectern init" starts a site.';
  throw new UsageError(`There are no Markdown or MDX files in ${displayPath(project.contentRoot)}. ${hint}`);
}

/**
 * Builds a site into a scratch folder that lasts as long as the command. Errors in the content are thrown together,
 * with its warnings, as a `ContentError`. `loaded` is the site, if the caller has loaded it already.
 */
export async function render(opened: Opened, loaded?: Site): Promise<{ site: Site; folder: string }> {
  const foreignRoutes = Promise.withResolvers<(route: string) => boolean>();
  const compiling = progress('Compiling documents');
  // The documents compile on other threads while Astro starts on this one.
  const loading = (
    loaded
      ? Promise.resolve(loaded)
      : loadSite(opened.project, { progress: compiling, foreignRoutes: opened.host && foreignRoutes.promise })
  )
    .finally(compiling.end)
    .then((site) => (hasErrors(site.problems) && !loaded ? Promise.reject(new ContentError(site.problems)) : site));

  const scratch = scratchFolder();
  const start = process.cwd();
  const building = async (): Promise<void> => {
    const [{ build }, { astroConfig }] = await Promise.all([import('astro'), import('./astro-config.ts')]);
    const config = astroConfig(opened, scratch, (_, options) => {
      void options.foreignRoutes?.then(foreignRoutes.resolve);
      return loading;
    });
    // Astro keeps its working files in the current folder if the output lies elsewhere.
    process.chdir(scratch);
    try {
      await build(config);
    } catch (error) {
      foreignRoutes.resolve(() => true);
      const site = await loading;
      throw new ContentError([...site.problems, problemOf(error, site)]);
    }
  };
  try {
    const [site] = await Promise.all([loading, building()]);
    return { site, folder: join(scratch, 'dist') };
  } finally {
    process.chdir(start);
  }
}

interface BuildError {
  id?: string;
  stack?: string;
  loc?: { file?: string; line?: number; column?: number };
  errors?: BuildError[];
}

/** A fault in the author's JavaScript, at the nearest place in the author's files. */
function problemOf(thrown: unknown, { documents, project }: Site): Problem {
  const error = (thrown as BuildError).errors?.[0] ?? (thrown as BuildError);
  const said = stripVTControlCharacters(messageOf(error)).replace(/\.lectern-(page|slides)\.mdx/g, '');
  const message =
    said
      .split('\n')
      .find((line) => line.trim())
      ?.replace(/^\d+:\d+: /, '') ?? said;
  const file = (error.loc?.file ?? error.id ?? '').replace(/\?.*/, '');
  const base = { rule: 'source', severity: 'error', message: `This cannot be rendered: ${message}` } as const;
  if (file && !modulePattern.test(file) && existsSync(file) && !file.endsWith('Routes.astro'))
    return { ...base, file, line: error.loc?.line ?? 1, column: error.loc?.column || 1, fix: 'Mend the component.' };
  const programs = documents.filter(({ program }) => program);
  const { lecternRoute } = thrown as { lecternRoute?: string };
  const document =
    programs.find((each) => modulePattern.exec(file)?.[1] === each.file || said.includes(each.file)) ??
    programs.find((each) => each.route === lecternRoute || `${each.route}present/` === lecternRoute) ??
    (programs.length === 1 ? programs[0] : undefined);
  const fix = 'Mend the JavaScript. If it is meant as text, put it in backticks.';
  return document ? { ...base, ...blame(document, message), fix } : { ...base, file: project.root, line: 1, column: 1 };
}
