// Astro fills the collections only if it builds in the project's own folder, which is slow. Few sites need that.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { contentSettings } from '../config/content-config.ts';
import { moduleAt, specifiersIn } from '../config/imports.ts';
import { isFile, readIfFile } from '../files/paths.ts';
import { aliasTargets } from '../input/path-aliases.ts';
import type { FoundConfig } from './load-config.ts';

const answers = new WeakMap<FoundConfig, boolean>();

/** Whether an MDX document reads the collections, or a collection of Astro's own loaders has a schema to enforce. */
export function usesCollections(found: FoundConfig): boolean {
  const answer = answers.get(found) ?? findOut(found);
  answers.set(found, answer);
  return answer;
}

function findOut({ astro, root, config }: FoundConfig): boolean {
  const contentConfig = contentSettings(astro, root).contentConfigPaths?.find(existsSync);
  if (!contentConfig) return false;
  const text = readFileSync(contentConfig, 'utf8');
  if (text.includes('astro/loaders') && /schema/i.test(text)) return true;

  const documents = globSync('**/*.mdx', { cwd: config.content, exclude: (path) => basename(path) === 'node_modules' });
  // The loop also visits the files that it adds.
  const files = new Set(documents.map((path) => join(config.content, path)).filter(isFile));
  for (const file of files) {
    for (const specifier of specifiersIn(readFileSync(file, 'utf8'))) {
      if (specifier === 'astro:content') return true;
      const imported = localModule(specifier, dirname(file));
      if (imported) files.add(imported);
    }
  }
  return false;
}

function localModule(specifier: string, folder: string): string | undefined {
  const paths = specifier.startsWith('.') ? [resolve(folder, specifier)] : aliasTargets(specifier, folder, readIfFile);
  return paths.map(moduleAt).find(Boolean);
}
