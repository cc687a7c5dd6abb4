import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { moveFolder } from '../astro/move.ts';
import { displayPath } from '../problems/print.ts';
import { messageOf, UsageError } from '../problems/problem.ts';
import { isInside } from '../source/project-files.ts';

/** Marks a folder as written by Lectern. */
const marker = '.lectern';

interface Marker {
  base: string;
  files: string[];
}

export function readMarker(folder: string): Marker | undefined {
  try {
    const read = JSON.parse(readFileSync(join(folder, marker), 'utf8')) as Marker;
    return Array.isArray(read.files) ? read : undefined;
  } catch {
    return undefined;
  }
}

/** An absolute path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPath(dirname(full)), basename(full));
}

/** Refuses an output folder in which anything of the user's could be lost. `inputs` are folders that it must not hold. */
export function checkOutput(out: string, inputs: string[]): void {
  const refuse = (reason: string): never => {
    throw new UsageError(`The output folder ${displayPath(out)} ${reason}. Choose another with --out.`);
  };
  if (inputs.some((input) => isInside(out, input))) refuse('holds the content');
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) refuse('is a file');
  if (readdirSync(out).some((name) => name !== '.DS_Store') && !readMarker(out))
    refuse('is not empty, and Lectern did not write it');
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));

/**
 * Puts a finished folder in the place of `out` by renaming, so that a run which fails or is killed leaves the last one
 * whole. Files that the user added to the old one, such as a CNAME, are kept.
 */
export function publish(finished: string, out: string, base = '/'): void {
  const prefix = `.${basename(out)}.lectern-`;
  const [next, old] = ['new', 'old'].map((name) => join(dirname(out), `${prefix}${name}-${process.pid}`)) as [
    string,
    string,
  ];
  try {
    const written: Marker = { base, files: filesIn(finished).sort() };
    writeFileSync(join(finished, marker), JSON.stringify(written));
    mkdirSync(dirname(out), { recursive: true });
    for (const name of readdirSync(dirname(out)))
      if (name.startsWith(prefix) && !isRunning(Number(name.split('-').at(-1))))
        rmSync(join(dirname(out), name), { recursive: true, force: true });
    moveFolder(finished, next);
    if (existsSync(out)) {
      const ours = new Set([marker, ...(readMarker(out)?.files ?? [])]);
      for (const file of filesIn(out))
        if (!ours.has(file)) cpSync(join(out, file), join(next, file), { force: false, verbatimSymlinks: true });
    }
    swap(next, out, old);
  } catch (error) {
    throw new UsageError(`Cannot write to ${displayPath(out)}: ${messageOf(error)}`);
  } finally {
    rmSync(next, { recursive: true, force: true });
  }
}

function swap(next: string, out: string, old: string, tries = 3): void {
  try {
    if (existsSync(out)) renameSync(out, old);
    renameSync(next, out);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EBUSY' || code === 'EXDEV' || code === 'EPERM') {
      // A mount point, or a folder that is open on Windows, cannot be renamed.
      const kept = new Set(filesIn(next));
      cpSync(next, out, { recursive: true });
      for (const file of filesIn(out)) if (!kept.has(file)) rmSync(join(out, file));
    } else if (tries) {
      // Another build put its folder there in between.
      if (existsSync(out)) rmSync(old, { recursive: true, force: true });
      return swap(next, out, old, tries - 1);
    } else {
      if (existsSync(old) && !existsSync(out)) renameSync(old, out);
      throw error;
    }
  }
  rmSync(old, { recursive: true, force: true });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
