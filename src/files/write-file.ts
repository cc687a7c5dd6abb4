import { hash, randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { isAbandoned } from './abandoned.ts';
import { discard, rename } from './move.ts';
import { entryAt, isMissing, realPath } from './paths.ts';

type Content = string | Uint8Array;

export interface FileToWrite {
  path: string;
  /** A function is called when its turn comes, so that many large files need not be in memory together. */
  content: Content | (() => Content);
  /** The file's state when it was read. If it has another by now, nothing is written. */
  expected?: string;
}

/** A file is not as it was when it was read. */
export class ChangedError extends Error {
  constructor() {
    super('the file changed while Lectern was working, so Lectern did not write to it');
  }
}

/** The state of a file that does not exist. */
export const absent = 'absent';

export const stateOfBytes = (bytes: Uint8Array): string => hash('sha1', bytes);

/** A short text that differs whenever the file's content does. */
export function stateOf(path: string): string {
  try {
    return stateOfBytes(readFileSync(path));
  } catch (error) {
    if (isMissing(error)) return absent;
    throw error;
  }
}

/** Matches `.lectern-4711-9f86d081.tmp`, and captures the id of the process that wrote it. */
const draftName = /^\.lectern-(\d+)-[\da-f]{8}\.tmp$/;
const draftBeside = (path: string): string =>
  join(dirname(path), `.lectern-${process.pid}-${randomBytes(4).toString('hex')}.tmp`);

/**
 * Writes a file beside its place and then renames it, so that a failure or a kill leaves the old one whole. A symbolic
 * link is followed, and the file keeps its mode and owner.
 */
export function writeFile(path: string, content: Content, expected?: string): void {
  writeFiles([{ path, content, expected }]);
}

/** As `writeFile`, but every file is written in full before the first takes its place. */
export function writeFiles(files: FileToWrite[]): void {
  const planned = files.map((file) => {
    const path = realPath(file.path);
    return { ...file, path, draft: draftBeside(path) };
  });
  for (const folder of new Set(planned.map(({ path }) => dirname(path)))) {
    mkdirSync(folder, { recursive: true });
    removeAbandonedDrafts(folder);
  }
  try {
    for (const { path, draft, content } of planned)
      writeDraft(draft, typeof content === 'function' ? content() : content, path);
    if (planned.some(({ path, expected }) => expected && stateOf(path) !== expected)) throw new ChangedError();
    for (const { path, draft } of planned) rename(draft, path);
  } catch (error) {
    for (const { draft } of planned) discard(draft);
    throw error;
  }
}

/** The same for a file that can be made again: it appears whole or not at all, but nothing of the old one is kept. */
export function writeCacheFile(path: string, content: Content): void {
  const draft = draftBeside(path);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, content);
    if (entryAt(path)?.isDirectory()) discard(path);
    rename(draft, path);
  } catch (error) {
    discard(draft);
    throw error;
  }
}

function writeDraft(draft: string, content: Content, path: string): void {
  const old = entryAt(path);
  // A rename would replace even a file that is read-only.
  if (old) accessSync(path, constants.W_OK);
  writeFileSync(draft, content, { flag: 'wx', mode: old ? 0o600 : 0o666, flush: true });
  if (old) copyPermissions(old, draft);
}

/** Gives a new file or folder the owner and mode of the one that it replaces, as far as the system lets it. */
export function copyPermissions({ uid, gid, mode }: Stats, path: string): void {
  const changes = [() => chownSync(path, -1, gid), () => chownSync(path, uid, -1), () => chmodSync(path, mode)];
  for (const change of changes) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some disks have no modes.
    }
  }
}

/** Removes the half-written files that a kill has left in a folder. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = draftName.exec(name)?.[1];
    if (pid && isAbandoned(join(folder, name), Number(pid))) discard(join(folder, name));
  }
}
