import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The path of a file that ships in the package, such as `src/dev/LiveRoute.astro`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** What a plugin imports from Lectern. A site that has not installed Lectern gets it from this copy. */
export const publicModule = 'astro-lectern/plugin';
export const publicModuleUrl = (): string => pathToFileURL(packageFile('lib/plugin.js')).href;

export function version(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}

/** A hash of Lectern's own source and package.json. Every cache key includes it. */
export function buildId(): string {
  return readFileSync(packageFile('lib/build-id'), 'utf8');
}

/** A folder for things that can be made again. It is never inside the user's content. */
export function cacheFolder(name: string): string {
  const { LECTERN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(LECTERN_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'lectern'), name);
}
