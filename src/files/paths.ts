import {
  type Dirent,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Whether an error says that nothing is at a path. */
export const isMissing = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error));

/** What is at a path, without following a symbolic link. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Whether a path leads to a file that may be looked at. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The bytes at a path, if it leads to a file that can be read. */
export function readIfFile(path: string): Buffer | undefined {
  try {
    return isFile(path) ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** As `realpathSync`. The system's own call is quicker, but elsewhere than on Linux it also changes a path's spelling. */
export const followLinks = (path: string): string =>
  process.platform === 'linux' ? realpathSync.native(path) : realpathSync(path);

/** An absolute path with its symbolic links followed, even those that lead to something that does not exist yet. */
export function realPath(path: string): string {
  const full = resolve(path);
  try {
    return followLinks(full);
  } catch (error) {
    if (!isMissing(error) || dirname(full) === full) throw error;
  }
  const parent = realPath(dirname(full));
  const last = join(parent, basename(full));
  return entryAt(last)?.isSymbolicLink() ? realPath(resolve(parent, readlinkSync(last))) : last;
}

/** All below a folder that is not itself a folder, as sorted paths with forward slashes. Links are not followed. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : entry.name,
    )
    .sort();
}

/** The folders above a relative path, the outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersAbove(path: string): string[] {
  const names = path.split('/').slice(0, -1);
  return names.map((_, index) => names.slice(0, index + 1).join('/'));
}

/** What a folder holds. It is nothing if the folder is gone, is a file, or may not be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
