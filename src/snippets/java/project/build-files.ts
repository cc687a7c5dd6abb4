import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stateOf } from '../../../files/write-file.ts';
import { hash } from '../../cache.ts';
import { foldersUpFrom } from '../../folders-up.ts';

const names = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

export function buildFileIn(folder: string): string | undefined {
  return names.map((name) => join(folder, name)).find((file) => existsSync(file));
}

export function buildFileNear(file: string): string | undefined {
  return foldersUpFrom(dirname(file)).map(buildFileIn).find(Boolean);
}

/** Matches the name of a source or build file, such as `Pot.java` or `libs.versions.toml`. */
const readByBuild = /\.(?:java|kts?|groovy|scala|gradle|toml|properties|config|lockfile)$|^(?:pom|extensions)\.xml$/;

/** The files that decide what a project's build gives. */
export function buildInputs(folder: string, inSources = false): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const { name } = entry;
    const path = join(folder, name);
    if (!entry.isDirectory()) {
      const counts = readByBuild.test(name) || (inSources && !/\.mdx?$/.test(name));
      return counts && entry.isFile() ? [path] : [];
    }
    const isOutput = !inSources && /^(?:target|build|out|dist)$/.test(name);
    if (isOutput || name === 'node_modules' || (name.startsWith('.') && name !== '.mvn')) return [];
    return buildInputs(path, inSources || name === 'src');
  });
}

/** Changes when the name or the content of one of the files does. */
export const stateOfFiles = (files: string[]): string => hash(files.toSorted().map((file) => [file, stateOf(file)]));
