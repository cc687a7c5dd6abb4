import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isStateOfModule, stateOfModule } from '../files/module-state.ts';
import { followLinks } from '../files/paths.ts';
import { unsavedBytes } from '../files/unsaved.ts';
import { limits } from './limits.ts';

export function isInside(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep) && isAbsolute(folder) && !path.includes('..')) return true;
  const below = relative(folder, path);
  return below !== '..' && !below.startsWith(`..${sep}`) && !isAbsolute(below);
}

function nearestWith(names: string[], folder: string): string | undefined {
  if (names.some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder ? undefined : nearestWith(names, dirname(folder));
}

/** The nearest folder at or above `folder` with package.json or .git. */
export const findPackageRoot = (folder: string): string | undefined => nearestWith(['package.json', '.git'], folder);

/**
 * The git repository that holds a folder, else its package, else the nearest folder with one of `rootFiles`, else the
 * folder itself. A repository of a user's own settings is no project.
 */
export function findProjectRoot(folder: string, rootFiles: string[] = []): string {
  const repository = nearestWith(['.git'], folder);
  if (repository && !isInside(repository, homedir())) return repository;
  return findPackageRoot(folder) ?? nearestWith(rootFiles, folder) ?? folder;
}

/** Ends the key under which a day is recorded, since the file's own path has the hash of its bytes. */
const dayMark = '#day';

const isPresence = (state: string): boolean => state === 'present' || state === 'absent';

/** Reads files for one document, keeps it inside the project, and records all that it asked for. */
export class ProjectFiles {
  /** The project's folder, with links resolved. */
  readonly root: string;
  /** The state of each file asked for, missing ones included. */
  readonly dependencies: Record<string, string> = {};
  private readonly presence = new Map<string, boolean>();
  private readonly modules = new Map<string, string>();

  constructor(root: string) {
    this.root = followLinks(root);
  }

  /** Whether the path, with its links resolved, lies outside the project. */
  escapes(path: string): boolean {
    try {
      return !isInside(this.root, followLinks(path));
    } catch {
      return !isInside(this.root, path);
    }
  }

  /** The file's bytes, unless it is missing, unreadable, too large or outside the project. */
  read(path: string): Buffer | undefined {
    const escapes = this.escapes(path);
    let bytes: Buffer | undefined;
    try {
      // Reading a pipe would wait for ever.
      const unsaved = escapes ? undefined : unsavedBytes(path);
      const stats = escapes || unsaved ? undefined : statSync(path);
      if (stats?.isFile() && stats.size <= limits.bytes) bytes = readFileSync(path);
      if (unsaved && unsaved.length <= limits.bytes) bytes = unsaved;
    } catch {
      // The caller reports it, at the line that asked for the file.
    }
    this.dependencies[path] = bytes ? hash('sha1', bytes) : `${escapes ? 'outside' : 'unread'} ${existsSync(path)}`;
    return bytes;
  }

  /** Whether something is at the path. The answer is recorded, as it can change what a document means. */
  exists(path: string): boolean {
    const found = existsSync(path);
    const state = this.dependencies[path];
    if (state === undefined || isPresence(state)) this.dependencies[path] = found ? 'present' : 'absent';
    return found;
  }

  /** The names in a folder of the project. */
  list(folder: string): string[] {
    let names: string[] = [];
    try {
      if (!this.escapes(folder)) names = readdirSync(folder).sort();
    } catch {
      // What is not there has no names.
    }
    this.dependencies[folder] = `folder ${hash('sha1', names.join('/'))}`;
    return names;
  }

  /** The local day, as `YYYY-MM-DD`, on which a file was last changed. Without a file, it is today. */
  day(file?: string): string {
    const time = (file && statSync(file, { throwIfNoEntry: false })?.mtime) || new Date();
    const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
    const day = local.toISOString().slice(0, 'YYYY-MM-DD'.length);
    this.dependencies[(file ?? this.root + sep) + dayMark] = `${file ? 'changed' : 'today'} ${day}`;
    return day;
  }

  /** Whether every file is still as `dependencies` recorded it. */
  matches(dependencies: Record<string, string>): boolean {
    return Object.entries(dependencies).every(([path, state]) => {
      if (isPresence(state)) return this.isPresent(path) === (state === 'present');
      if (isStateOfModule(state)) return this.stateOfModule(path) === state;
      if (state.startsWith('folder ')) this.list(path);
      else if (state.startsWith('today ')) this.day();
      else if (state.startsWith('changed ')) this.day(path.slice(0, -dayMark.length));
      else this.read(path);
      return this.dependencies[path] === state;
    });
  }

  /** Most documents look for the same config files, so each is looked for once. */
  private isPresent(path: string): boolean {
    const found = this.presence.get(path) ?? existsSync(path);
    this.presence.set(path, found);
    return found;
  }

  /** Many documents may depend on the same modules of a plugin, so each is read once. */
  private stateOfModule(path: string): string {
    const state = this.modules.get(path) ?? stateOfModule(path);
    this.modules.set(path, state);
    return state;
  }
}
