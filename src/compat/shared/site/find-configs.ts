// Every command runs this, so it only looks for files. The code that reads them loads when there is one.
import { dirname, join } from 'node:path';
import type { Project } from '../../../config/project.ts';
import { configNames as astroConfigNames } from '../../../config/site.ts';
import { isInside, type ProjectFiles } from '../../../input/project-files.ts';

const scripts = (name: string, ...more: string[]): string[] =>
  ['ts', 'mts', 'js', 'mjs', ...more].map((extension) => `${name}.${extension}`);

/** The names that each tool's config may have, from the folder that the tool is run in. */
export const configNames = {
  docusaurus: [...scripts('docusaurus.config', 'cjs'), ...scripts('sidebars', 'cjs', 'json')],
  vitePress: [...scripts('.vitepress/config'), ...scripts('.vitepress/config/index')],
  mkDocs: ['mkdocs.yml', 'mkdocs.yaml'],
  mdBook: ['book.toml', 'SUMMARY.md'],
  jekyll: ['_config.yml', '_config.yaml', '_config.toml'],
};

/** Where repositories keep their sites. */
const siteFolders = ['docs', 'doc', 'documentation', 'website', 'site', 'www', 'book', 'guide', 'docs-site'].flatMap(
  (name) => [name, ...['apps', 'packages', 'docs'].map((parent) => join(parent, name))],
);

/** The folders that a config for the named one may be in: itself, those above, and the usual ones below and beside. */
export function rootsFor({ contentRoot, projectRoot }: Project): string[] {
  const upward = [contentRoot];
  let folder = contentRoot;
  while (folder !== projectRoot && isInside(projectRoot, folder) && upward.length < 4) {
    folder = dirname(folder);
    upward.push(folder);
  }
  const around = upward.slice(0, 2).flatMap((each) => siteFolders.map((name) => join(each, name)));
  return [...new Set([...upward, ...around])];
}

/** Whether some tool has a config near a project's documents. `files` records where this looked. */
export function hasToolConfig(project: Project, files: ProjectFiles): boolean {
  const names = Object.values(configNames).flat();
  // Lectern's own config has the same name as Starlight's.
  const usesStarlight = (file: string): boolean =>
    files.exists(file) && Boolean(files.read(file)?.includes('@astrojs/starlight'));
  const hasConfig = (root: string): boolean =>
    names.some((name) => files.exists(join(root, name))) ||
    astroConfigNames.some((name) => usesStarlight(join(root, name)));
  return rootsFor(project).some((root) => files.exists(root) && hasConfig(root));
}
