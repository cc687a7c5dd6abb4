import { accessSync, constants, existsSync, lstatSync, statSync } from 'node:fs';
import { delimiter, dirname, extname, join, resolve } from 'node:path';
import { foldersUpFrom } from './folders-up.ts';

const windowsEndings = ['.exe', '.cmd', '.bat'];

export function isProgram(file: string, platform = process.platform): boolean {
  try {
    // A program from the Microsoft Store is a link that Windows can start, but that Node may not follow.
    if (platform === 'win32') return !lstatSync(file).isDirectory();
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The folders that a `PATH` lists. Windows allows quotation marks around each. */
export function foldersOfPath(path: string, platform = process.platform): string[] {
  const folders = platform === 'win32' ? path.replaceAll('"', '').split(';') : path.split(':');
  return folders.filter(Boolean);
}

/** Every program on the `PATH` that has one of these names. Those with the first name come first. */
export function findPrograms(names: string[], path = process.env.PATH ?? '', platform = process.platform): string[] {
  const folders = foldersOfPath(path, platform);
  const candidates = names.flatMap((name) => {
    if (platform === 'win32') return candidatesOnWindows(name, folders);
    return folders.map((folder) => resolve(folder, name));
  });
  return candidates.filter((file) => isProgram(file, platform));
}

/** The first of these programs that is on the `PATH`. */
export function findProgram(names: string[], path?: string, platform?: NodeJS.Platform): string | undefined {
  return findPrograms(names, path, platform)[0];
}

/** The files that a program's name may mean on Windows. */
function candidatesOnWindows(name: string, folders: string[]): string[] {
  const hasEnding = windowsEndings.includes(extname(name).toLowerCase());
  const fileNames = hasEnding ? [name] : windowsEndings.map((ending) => name + ending);
  const searched = name === 'bash' ? bashFolders(folders) : folders;
  return searched.flatMap((folder) => fileNames.map((fileName) => resolve(folder, fileName)));
}

/** Matches the folders in which Windows keeps a bash.exe that only starts WSL. */
const wslFolder = /[\\/](System32|Sysnative|WindowsApps)[\\/]?$/i;

/**
 * Where Windows may have a bash that can read a Windows path, which WSL's cannot. Git for Windows has one in `bin`,
 * though it puts only `cmd` on the `PATH`.
 */
function bashFolders(folders: string[]): string[] {
  const gitFolders = folders.filter((folder) => existsSync(join(folder, 'git.exe')));
  const besideGit = gitFolders.map((folder) => join(dirname(folder), 'bin'));
  return [...folders.filter((folder) => !wslFolder.test(folder)), ...besideGit];
}

/** The `PATH` with a project's own npm programs before it, as in its scripts. */
export function searchPath(root: string): string {
  const folders = foldersUpFrom(root).map((folder) => join(folder, 'node_modules', '.bin'));
  return [...folders.filter((folder) => existsSync(folder)), process.env.PATH ?? ''].join(delimiter);
}
