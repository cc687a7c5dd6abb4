import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import type { Project } from '../config/project.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';
import { exclusionOf } from '../site/exclusions.ts';
import type { Entry } from '../site/model.ts';
import type { Plan } from '../site/plan.ts';
import { documentExtension, routeOfPath } from '../site/urls.ts';

const pathFrom = (folder: string, file: string): string =>
  (file.startsWith(folder + sep) ? file.slice(folder.length + 1) : relative(folder, file)).replaceAll(sep, '/');

/** Matches the names of the files and folders that hold no documents of a site. */
const skippedName = /^[_.]|^node_modules$/;

/** Whether the search for documents in `outer` also covers a folder. */
function isSearched(folder: string, outer: string): boolean {
  const names = pathFrom(outer, folder).split('/');
  return isInside(outer, folder) && !names.some((name) => skippedName.test(name));
}

/** The documents of a site, in a fixed order. */
export function discover(project: Project, plan: Plan): Entry[] {
  const { contentRoot, file } = project;
  if (file) {
    const [source] = plan.editions[0].sources;
    return [{ file, path: basename(file), fileRoute: '/', isIndex: true, edition: '/', source, name: 'index' }];
  }
  if (!existsSync(contentRoot)) throw new UsageError(`There is no folder ${displayPath(contentRoot)}.`);

  const innermostFirst = plan.editions
    .flatMap(({ prefix, sources }) => sources.map((source) => ({ edition: prefix, source })))
    .sort(
      ({ source: a }, { source: b }) =>
        b.folder.length - a.folder.length || (b.suffix ?? '').length - (a.suffix ?? '').length,
    );
  const folders = [...new Set(innermostFirst.map(({ source }) => source.folder))].filter(existsSync);
  const outermost = folders.filter((folder) => !folders.some((other) => other !== folder && isSearched(folder, other)));
  const found = outermost.sort().flatMap((folder) => documentsIn(folder, project));
  const files = found.filter((each) => !exclusionOf(each, plan.exclusions));

  const stemOf = (each: string): string => each.replace(documentExtension, '');
  const indexed = new Set(found.filter((each) => /^index$/i.test(basename(stemOf(each)))).map(dirname));
  const isIndexName = (name: string, each: string): boolean =>
    (indexed.has(dirname(each)) ? /^index$/i : /^(index|readme)$/i).test(posix.basename(name));

  const borrowed = innermostFirst.flatMap((owner) =>
    Object.entries(owner.source.borrowed ?? {}).map(([name, file]): Entry => ({
      ...owner,
      file,
      path: pathFrom(contentRoot, file),
      name,
      isIndex: name === 'index',
    })),
  );
  const own = files.flatMap((each): Entry | [] => {
    const owner = innermostFirst.find(
      ({ source }) => each.startsWith(join(source.folder, sep)) && stemOf(each).endsWith(source.suffix ?? ''),
    );
    if (!owner) return [];
    const stem = stemOf(pathFrom(owner.source.folder, each));
    const name = stem.slice(0, stem.length - (owner.source.suffix ?? '').length);
    const path = pathFrom(contentRoot, each);
    const fileRoute = routeOfPath(isIndexName(stem, each) ? posix.dirname(path) : stemOf(path));
    const isInContent = !path.startsWith('../');
    return {
      ...owner,
      file: each,
      path,
      name,
      isIndex: isIndexName(name, each),
      fileRoute: isInContent ? fileRoute : undefined,
    };
  });
  return [...own, ...borrowed.filter((entry) => !own.some(({ file }) => file === entry.file))];
}

/** The documents below a folder. Names that start with `_` or `.` are left out. */
export const documentsIn = (folder: string, project: Project): string[] =>
  filesIn(folder, project, skippedName).filter((file) => documentExtension.test(file));

/** The files below a folder. A symbolic link to a folder is followed, unless it leaves the project or makes a circle. */
export function filesIn(folder: string, project: Project, skipped: RegExp, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (real === project.outDir || above.includes(real) || !isInside(project.projectRoot, real)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !skipped.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((child) => {
      const path = join(folder, child.name);
      const stats = child.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : child;
      if (stats?.isDirectory()) return filesIn(path, project, skipped, [...above, real]);
      return stats?.isFile() ? path : [];
    });
}
