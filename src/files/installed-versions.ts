// Lectern's dependencies can be updated without Lectern, and then a stored result may not be what they would make.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { followLinks } from './paths.ts';

interface Manifest {
  name?: string;
  version?: string;
  dependencies?: Record<string, string>;
}

/** Only their own versions count. They bring hundreds of packages, and nothing that those make is ever stored. */
const bundlers = new Set(['astro', '@astrojs/mdx']);

/** Finds packages as Node does. Most are asked for many times, and each command pays for the search. */
class PackageFinder {
  private readonly found = new Map<string, string | undefined>();

  /** The folder of the package that is loaded by that name from within a folder. */
  find(name: string, folder: string): string | undefined {
    const candidate = [folder, 'node_modules', name].join(sep);
    if (this.found.has(candidate)) return this.found.get(candidate);
    const parent = dirname(folder);
    let place: string | undefined;
    if (existsSync(candidate)) place = followLinks(candidate);
    else if (parent !== folder) place = this.find(name, parent);
    this.found.set(candidate, place);
    return place;
  }
}

function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  } catch {
    return {}; // Whatever imports this package reports that it is broken.
  }
}

/** `name@version` for the package in a folder, and for each that it depends on, directly or not. */
export function installedVersions(root: string): string[] {
  const finder = new PackageFinder();
  const versions: string[] = [];
  // The loop also visits the folders that it adds.
  const folders = new Set([root]);
  for (const folder of folders) {
    const { name = '', version, dependencies = {} } = readManifest(folder);
    versions.push(`${name}@${version}`);
    if (bundlers.has(name)) continue;
    for (const dependency of Object.keys(dependencies)) {
      const found = finder.find(dependency, folder);
      if (found) folders.add(found);
    }
  }
  return versions;
}
