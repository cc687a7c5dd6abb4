import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import type { Project } from '../config/project.ts';
import { unsavedTexts } from '../files/unsaved.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';
import { exclusionOf } from '../site/exclusions.ts';
import type { Entry } from '../site/model.ts';
import type { Plan, Source } from '../site/plan.ts';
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

  const owners = ownersOf(plan);
  const found = foldersToSearch(owners).flatMap((folder) => documentsIn(folder, project));
  const foldersWithIndex = new Set(found.filter((each) => /^index$/i.test(basename(stemOf(each)))).map(dirname));
  const own: Entry[] = [];
  for (const each of found) {
    if (exclusionOf(each, plan.exclusions)) continue;
    const owner = owners.find(({ source }) => holds(source, each));
    if (owner) own.push(entryOf(each, owner, contentRoot, foldersWithIndex.has(dirname(each))));
  }
  const borrowed = owners.flatMap((owner) => borrowedEntries(owner, contentRoot));
  return [...own, ...borrowed.filter((entry) => !own.some(({ file }) => file === entry.file))];
}

/** A source, and the edition that it belongs to. */
type Owner = Pick<Entry, 'edition' | 'source'>;

const stemOf = (path: string): string => path.replace(documentExtension, '');

/** The sources of a plan, in the order in which they claim a file: the innermost first, then the longest suffix. */
function ownersOf({ editions }: Plan): Owner[] {
  const owners = editions.flatMap(({ prefix, sources }) => sources.map((source) => ({ edition: prefix, source })));
  const depthOf = ({ source }: Owner): number => source.folder.length;
  const suffixLengthOf = ({ source }: Owner): number => source.suffix?.length ?? 0;
  return owners.sort((a, b) => depthOf(b) - depthOf(a) || suffixLengthOf(b) - suffixLengthOf(a));
}

/** The sources' folders, without those that the search of another one covers. */
function foldersToSearch(owners: Owner[]): string[] {
  const folders = [...new Set(owners.map(({ source }) => source.folder))].filter(existsSync);
  const isCovered = (folder: string): boolean => folders.some((other) => other !== folder && isSearched(folder, other));
  return folders.filter((folder) => !isCovered(folder)).sort();
}

function holds({ folder, suffix = '' }: Source, file: string): boolean {
  return file.startsWith(join(folder, sep)) && stemOf(file).endsWith(suffix);
}

/** `hasIndex` says whether the file's folder has an index document. If not, its README stands for it. */
function entryOf(file: string, owner: Owner, contentRoot: string, hasIndex: boolean): Entry {
  const { folder, suffix = '' } = owner.source;
  const indexName = hasIndex ? /^index$/i : /^(index|readme)$/i;
  const isIndex = (name: string): boolean => indexName.test(posix.basename(name));
  const stem = stemOf(pathFrom(folder, file));
  const name = stem.slice(0, stem.length - suffix.length);
  const path = pathFrom(contentRoot, file);
  const route = routeOfPath(isIndex(stem) ? posix.dirname(path) : stemOf(path));
  const isInContent = !path.startsWith('../');
  return { ...owner, file, path, name, isIndex: isIndex(name), fileRoute: isInContent ? route : undefined };
}

function borrowedEntries(owner: Owner, contentRoot: string): Entry[] {
  return Object.entries(owner.source.borrowed ?? {}).map(([name, file]) => {
    return { ...owner, file, path: pathFrom(contentRoot, file), name, isIndex: name === 'index' };
  });
}

/** The documents below a folder. Names that start with `_` or `.` are left out. */
export function documentsIn(folder: string, project: Project): string[] {
  const neverSaved = [...unsavedTexts.keys()].filter((file) => isSearched(file, folder) && !existsSync(file));
  return [...filesIn(folder, project, skippedName), ...neverSaved].filter((file) => documentExtension.test(file));
}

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
