import { existsSync, globSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const isJar = (path: string): boolean => /\.jar$/i.test(path);
export const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** What a path puts on the class path: a jar, a folder with the jars in it, or all that a `*` matches. */
export function entriesAt(path: string): string[] {
  if (isFolder(path)) {
    const jars = readdirSync(path).filter(isJar).sort();
    return [path, ...jars.map((name) => join(path, name))];
  }
  if (existsSync(path)) return [path];
  if (!path.includes('*')) return [];
  // The folders before the first star are no pattern, whatever their names.
  let cwd = dirname(path);
  while (cwd.includes('*')) cwd = dirname(cwd);
  const pattern = path.slice(cwd.length).replaceAll('\\', '/').replace(/^\//, '');
  const matches = globSync(pattern, { cwd }).map((match) => join(cwd, match));
  // As for java, a last `*` means jars.
  return matches.filter((match) => isJar(match) || (basename(path) !== '*' && isFolder(match))).sort();
}
