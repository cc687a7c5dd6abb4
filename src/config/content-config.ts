// Astro's content config, in which a site's owner may give the collections a schema.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroUserConfig } from 'astro';
import { packageFile } from '../installation.ts';
import type { Project } from './project.ts';

type Config = AstroUserConfig | AstroConfig;

export const collectionsModule = 'astro-lectern/collections';

/** What an Astro config says of the content config. */
export function contentSettings(config: Config, root: string): Pick<Project, 'contentConfigPaths' | 'extendsAstro'> {
  const extendsAstro = Boolean(config.vite || config.env || config.integrations?.length);
  return { contentConfigPaths: pathsOf(config, root), extendsAstro };
}

/** The paths at which Astro looks for the content config, in its order. */
function pathsOf({ srcDir = 'src', legacy }: Config, root: string): string[] {
  const folder = typeof srcDir === 'string' ? resolve(root, srcDir) : fileURLToPath(srcDir);
  const names = ['mjs', 'js', 'mts', 'ts'].map((extension) => `content.config.${extension}`);
  if (legacy?.collectionsBackwardsCompat)
    names.push(...['ts', 'js', 'mjs', 'mts'].map((extension) => `content/config.${extension}`));
  return names.map((name) => join(folder, name));
}

/** Matches a file that holds only `export { collections } from '…'`, and captures the module. */
const onlyExport = /^\s*export\s*\{\s*collections\s*\}\s*from\s*['"]([^'"]+)['"];?\s*$/;

/** The content config, unless there is none or it only passes on Lectern's collections. */
export function ownContentConfig(paths: string[] = []): string | undefined {
  const file = paths.find(existsSync);
  if (!file) return undefined;
  const withoutComments = readFileSync(file, 'utf8').replace(/^\s*\/\/.*/gm, '');
  const source = onlyExport.exec(withoutComments)?.[1];
  if (!source) return file;
  const isLecterns =
    source === collectionsModule || resolve(dirname(file), source) === packageFile('src/collections.ts');
  return isLecterns ? undefined : file;
}
