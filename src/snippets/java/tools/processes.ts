import { spawnSync, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Windows allows 32,767 characters in a whole command line. */
const longestClassPath = 24_000;

/** The arguments that give java a class path. One too long for a command line goes into a file in `folder`. */
export function classPathArguments(entries: string[], folder: string): string[] {
  const classPath = entries.join(delimiter);
  if (classPath.length <= longestClassPath) return ['-cp', classPath];
  const file = join(folder, 'class-path.txt');
  writeFileSync(file, `-cp "${classPath.replace(/["\\]/g, '\\$&')}"`);
  return [`@${file}`];
}

/** Ends a detached process and all that it started. */
export function killTree(child: ChildProcess): void {
  if (!child.pid) return;
  if (process.platform === 'win32') {
    // Windows has no process groups to signal, and soon gives the id of an ended process to another.
    if (child.exitCode !== null || child.signalCode !== null || child.killed) return;
    const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
    child.kill();
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Nothing of it is left.
  }
}
