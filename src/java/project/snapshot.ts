// Tells whether anything that a project's build reads has changed, by its content.
import { readFileSync, statSync } from 'node:fs';
import { basename, relative, sep } from 'node:path';
import { stateOf } from '../../files/write-file.ts';
import { hash } from '../../snippets/cache.ts';
import { reachableFiles } from '../reachable-files.ts';
import type { Inputs } from './answer.ts';

/** The state of each file by its path, and of each environment variable by `$` and its name. */
export type Snapshot = Record<string, string>;

/** Matches the name of a source or build file, such as `Pot.java` or `libs.versions.toml`. */
const readByBuild = /\.(?:java|kts?|groovy|scala|gradle|toml|properties|config|lockfile)$|^(?:pom|extensions)\.xml$/;
const outputFolders = new Set(['target', 'build', 'out', 'dist']);

/** The variables that Maven and Gradle read by themselves. */
const toolVariable = /^(?:MAVEN_(?:OPTS|ARGS|CONFIG)$|GRADLE_(?:OPTS|USER_HOME)$|ORG_GRADLE_PROJECT_)/;
/** Matches `env.CI` in a POM, or `getenv("CI")` in a Gradle script, and captures the name. */
const variableUse = /(?:\benv\.|\b(?:getenv|environmentVariable)\(\s*["'])(\w+)/g;

export function filesOf({ moduleFolders, sourceFolders, files }: Inputs): string[] {
  const modules = [...new Set(moduleFolders)];
  const holdsModule = (folder: string): boolean => modules.some((each) => `${each}${sep}`.startsWith(folder + sep));
  // A build may take a licence from a folder that also holds its output and the documents.
  const sources = sourceFolders.flatMap((folder) =>
    holdsModule(folder) ? reachableFiles(folder, () => false).filter(isNoDocument) : reachableFiles(folder),
  );
  return [...new Set([...modules.flatMap(filesOfModule), ...sources, ...files])];
}

const isNoDocument = (file: string): boolean => !/\.mdx?$/.test(file);

/** A module's build files, and all in its `src` folders that a plugin could make code of. */
function filesOfModule(module: string): string[] {
  const isInSources = (path: string): boolean => relative(module, path).split(sep).includes('src');
  const enters = (folder: string): boolean => {
    const name = basename(folder);
    if (name.startsWith('.')) return name === '.mvn';
    return isInSources(folder) || !outputFolders.has(name);
  };
  const counts = (file: string): boolean =>
    readByBuild.test(basename(file)) || (isInSources(file) && isNoDocument(file));
  return reachableFiles(module, enters).filter(counts);
}

export function snapshotOf(files: string[]): Snapshot {
  const snapshot: Snapshot = {};
  const variables = Object.keys(process.env).filter((name) => toolVariable.test(name));
  for (const file of files) {
    const stats = statSync(file, { throwIfNoEntry: false });
    snapshot[file] = stats?.isDirectory() ? 'folder' : stateOf(file);
    if (stats?.isFile()) variables.push(...variablesIn(file));
  }
  // A variable may hold a password, so only its hash is kept.
  for (const name of variables) snapshot[`$${name}`] = hash(process.env[name]);
  return snapshot;
}

function variablesIn(file: string): string[] {
  const isBuildFile = /^(?:pom|settings)\.xml$|\.gradle(?:\.kts)?$/.test(basename(file));
  if (!isBuildFile) return [];
  return [...readFileSync(file, 'utf8').matchAll(variableUse)].flatMap(([, name]) => name ?? []);
}

export function isSame(a: Snapshot, b: Snapshot): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}

/** Goes by the time of the last change of any kind, which no program can set. */
export function changedSince(file: string, time: number): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats !== undefined && stats.ctimeMs >= time;
}

/** Less time than any build takes. */
const momentMilliseconds = 100;

/**
 * Whether a tool that goes by a file's date could miss that it has changed since a build began. It may have been saved
 * during that build, or have been given another date, as by `cp -p` or by unpacking an archive.
 */
export function hasHiddenChange(file: string, build: { began: number; ended: number }): boolean {
  if (!changedSince(file, build.began)) return false;
  const { ctimeMs, mtimeMs } = statSync(file);
  return ctimeMs <= build.ended || Math.abs(ctimeMs - mtimeMs) > momentMilliseconds;
}
