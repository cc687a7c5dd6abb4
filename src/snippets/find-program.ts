import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { foldersUpFrom } from './folders-up.ts';

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The first of these programs that is on the `PATH`. */
export function findProgram(names: string[], path = process.env.PATH ?? ''): string | undefined {
  const folders = path.split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))))
    .find(isProgram);
}

/** The `PATH` with a project's own npm programs before it, as in its scripts. */
export function searchPath(root: string): string {
  const folders = foldersUpFrom(root).map((folder) => join(folder, 'node_modules', '.bin'));
  return [...folders.filter((folder) => existsSync(folder)), process.env.PATH ?? ''].join(delimiter);
}

/** Changes when a program is replaced. */
export function stateOfProgram(file: string): unknown {
  const { size, mtimeMs } = statSync(file);
  return [realpathSync(file), size, mtimeMs];
}
