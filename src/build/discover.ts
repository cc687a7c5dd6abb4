import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Project } from '../config/project.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';
import type { Entry } from '../site/model.ts';
import { documentExtension, routeSegment } from '../site/urls.ts';

/** The documents of a site, in a fixed order. */
export function discover({ contentRoot, file, outDir, projectRoot }: Project): Entry[] {
  if (file) return [{ file, path: basename(file), route: '/', isIndex: true }];
  if (!existsSync(contentRoot)) throw new UsageError(`There is no folder ${displayPath(contentRoot)}.`);
  const entries: Entry[] = [];
  const visit = (folder: string, path: string, route: string, above: string[]): void => {
    const real = realpathSync(folder);
    if (real === outDir || above.includes(real) || !isInside(projectRoot, real)) return;
    const children = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !/^[_.]|^node_modules$/.test(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const stems = children
      .filter(({ name }) => documentExtension.test(name))
      .map(({ name }) => name.replace(documentExtension, ''));
    const index = stems.some((stem) => /^index$/i.test(stem)) ? /^index$/i : /^readme$/i;
    for (const child of children) {
      const { name } = child;
      const full = join(folder, name);
      const stats = child.isSymbolicLink() ? statSync(full, { throwIfNoEntry: false }) : child;
      const stem = name.replace(documentExtension, '');
      if (stats?.isDirectory()) visit(full, `${path}${name}/`, `${route}${routeSegment(name)}/`, [...above, real]);
      else if (stats?.isFile() && stem !== name) {
        const isIndex = index.test(stem);
        entries.push({
          file: full,
          path: path + name,
          route: isIndex ? route : `${route}${routeSegment(stem)}/`,
          isIndex,
        });
      }
    }
  };
  visit(contentRoot, '', '/', []);
  return entries;
}
