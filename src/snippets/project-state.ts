// What a cached pass depends on, besides the snippet itself.
import { createHash, randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entriesOf, followLinks } from '../files/paths.ts';
import { cacheFolder } from '../installation.ts';
import { documentExtension } from '../site/urls.ts';
import { foldersOfPath } from './find-program.ts';

const mostFiles = 150_000;

/** What tools write for themselves all the time. */
const workingFiles = new Set(['.git', '.hg', '.jj', '.svn', '.astro', '.cache', '.vite', '.DS_Store', '__pycache__']);

interface FolderState {
  /** Changes when one of the files does. */
  digest: string;
  /** The real paths of the files that the digest stands for. */
  files: Set<string>;
}

/**
 * Changes when a file is written or replaced. A program can keep a file's size and set its mtime back, as `cp -p`,
 * `rsync` and package managers do, but it cannot set the ctime.
 */
export function stateOfFile(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [path, ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return path;
  }
}

export interface ProjectState {
  digest: string;
  /** Whether the digest changes when this file does. */
  covers(file: string): boolean;
}

/** The project's files, and the packages that Node would find above it. A script may import or run any of them. */
export function stateOfProject(root: string): ProjectState {
  const folders = [root];
  for (let folder = root; dirname(folder) !== folder; folder = dirname(folder))
    folders.push(join(dirname(folder), 'node_modules'));
  const { digest, files } = stateOfFolders(folders);
  return { digest, covers: (file) => files.has(followed(file)) };
}

/** Changes when a program on the `PATH` is added, removed or replaced. */
export function stateOfPrograms(path: string): string[] {
  return foldersOfPath(path).flatMap((folder) => entriesOf(folder).map(({ name }) => stateOfFile(join(folder, name))));
}

/**
 * All files below some folders, other than documents. Links are followed, as a package may be one. Folders that are
 * too large to look through are never the same twice.
 */
export function stateOfFolders(roots: string[]): FolderState {
  const digest = createHash('sha256');
  const files = new Set<string>();
  const ownCache = followed(cacheFolder(''));
  // The loop also visits what it adds to the set, and each folder only once.
  const folders = new Set(roots.map(followed));
  for (const folder of folders) {
    if (folder === ownCache) continue;
    for (const entry of entriesOf(folder)) {
      if (workingFiles.has(entry.name)) continue;
      let path = join(folder, entry.name);
      let isFolder = entry.isDirectory();
      if (entry.isSymbolicLink()) {
        digest.update(path);
        path = followed(path);
        isFolder = entriesOf(path).length > 0;
      }
      if (isFolder) folders.add(path);
      else if (!documentExtension.test(entry.name)) {
        files.add(path);
        digest.update(stateOfFile(path));
      }
    }
    if (files.size > mostFiles) return { digest: randomUUID(), files: new Set() };
  }
  return { digest: digest.digest('hex'), files };
}

/** The real path, or the path itself if its links lead nowhere or in a circle. */
function followed(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return path;
  }
}
