import { isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, join, normalize, relative, resolve } from 'node:path';
import { packageOf } from '../config/imports.ts';
import { nearFile } from '../input/near-file.ts';
import { aliasTargets } from '../input/path-aliases.ts';
import { findPackageRoot, type ProjectFiles } from '../input/project-files.ts';
import { packageFile } from '../installation.ts';
import { didYouMean } from '../problems/near-match.ts';
import type { Advice } from '../problems/problem.ts';

const extensions = [
  '.js',
  '.mjs',
  '.ts',
  '.jsx',
  '.tsx',
  '.json',
  '/index.js',
  '/index.ts',
  '/index.jsx',
  '/index.tsx',
  '',
];

const fileAt = (path: string, files: ProjectFiles): string | undefined =>
  [...extensions.map((extension) => path + extension), path.replace(/\.js$/, '.ts')].find((each) => files.exists(each));

/** The project's own file that an import means, by a path or by an alias. */
export function localFileOf(specifier: string, file: string, files: ProjectFiles): string | undefined {
  const folder = dirname(file);
  if (specifier.startsWith('/src/')) return fileAt(join(findPackageRoot(folder) ?? files.root, specifier), files);
  const paths = specifier.startsWith('.')
    ? [resolve(folder, specifier)]
    : aliasTargets(specifier, folder, (config) => files.read(config));
  return paths.map((path) => fileAt(path, files)).find(Boolean);
}

/** What to do about an import of MDX that the bundler will not find. There is nothing to do if it will. */
export function importFix(specifier: string, file: string, files: ProjectFiles): string | Advice | undefined {
  const folder = dirname(file);
  if (specifier.startsWith('.') || (isAbsolute(specifier) && files.exists(specifier))) {
    const path = resolve(folder, specifier);
    const found = fileAt(path, files);
    if (found && files.escapes(found)) return 'It is outside the project. Copy it into the project.';
    if (found) return void files.read(found);
    const match = nearFile(path);
    return match ? didYouMean(basename(path), match) : 'Write its path relative to the folder of this document.';
  }
  if (isBuiltin(specifier) || /^(\w+:|[/#])/.test(specifier)) return undefined;
  const name = packageOf(specifier);
  const targets = aliasTargets(specifier, folder, (config) => files.read(config));
  if (targets.some((target) => fileAt(target, files))) return undefined;
  for (const start of [folder, packageFile('.')]) {
    for (let above = start; above !== dirname(above); above = dirname(above))
      if (files.exists(join(above, 'node_modules', name))) return undefined;
  }
  // The last target may come from `baseUrl`, which fits any name.
  const [aliased] = targets.filter((target) => !target.endsWith(normalize(specifier)));
  if (aliased) return `tsconfig.json maps it to ${relative(folder, aliased)}, but that file does not exist.`;
  return /^[@~]\/|^~|^@(site|theme)\//.test(specifier)
    ? 'Write its path relative to the folder of this document, starting with ./ or ../.'
    : `Install it with "npm install ${name}", or remove the import.`;
}
