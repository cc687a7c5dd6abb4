import { dirname, join, relative, sep } from 'node:path';
import { isInside, type ProjectFiles } from '../../input/project-files.ts';
import { configNames } from '../shared/site/find-configs.ts';

/** An import of `@site/…` as a path from the file that holds it. Any other import stays as it is. */
export function withoutSiteAlias(specifier: string, file: string, files: ProjectFiles): string {
  if (!specifier.startsWith('@site/')) return specifier;
  const start = dirname(file);
  for (let folder = start; isInside(files.root, folder) && folder !== dirname(folder); folder = dirname(folder)) {
    if (!configNames.docusaurus.some((name) => files.exists(join(folder, name)))) continue;
    const path = relative(start, join(folder, specifier.slice('@site/'.length)));
    return `./${path.replaceAll(sep, '/')}`;
  }
  return specifier;
}
