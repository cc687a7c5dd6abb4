// Finds the site that a file belongs to, and that site's own Lectern. It runs none of the site's code.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const documentExtensions = ['md', 'mdx', 'markdown', 'qmd'];

const packageName = 'astro-lectern';
const configNames = ['mjs', 'js', 'ts', 'mts'].map((extension) => `astro.config.${extension}`);

export interface Site {
  root: string;
  /** Missing if the site has not installed Lectern. */
  lectern?: Program;
}

export interface Program {
  node: string;
  script: string;
}

/** The site is the nearest folder above the file whose config or package.json names Lectern. */
export function findSite(file: string): Site | undefined {
  const namesLectern = (folder: string): boolean =>
    ['package.json', ...configNames].some((name) => textOf(join(folder, name)).includes(packageName));
  const root = foldersUp(dirname(file)).find(namesLectern);
  return root === undefined ? undefined : { root, lectern: findLectern(root) };
}

/** One line that says how a site gets Lectern. */
export function installAdvice({ root }: Site): string {
  const isListed = textOf(join(root, 'package.json')).includes(packageName);
  if (isListed) return `Lectern is not installed in this site: run "npm install" in ${root}.`;
  return `Lectern is not a dependency of this site: add the package ${packageName} to ${root}, as "lectern init" explains.`;
}

function findLectern(root: string): Program | undefined {
  for (const folder of foldersUp(root)) {
    const installed = join(folder, 'node_modules', packageName, 'bin/lectern.js');
    // Lectern's own repository is a site too.
    const script = (folder === root ? [installed, join(root, 'bin/lectern.js')] : [installed]).find(existsSync);
    if (script) return { node: nodeIn(folder), script };
  }
  return undefined;
}

/** The editor's own Node may be too old, so this is the one that `npm run` would use. */
function nodeIn(folder: string): string {
  const installed = join(folder, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return existsSync(installed) ? installed : 'node';
}

function foldersUp(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
