import { codeOf, entryAt } from './paths.ts';

/** No write takes this many milliseconds. After them, a process with the writer's id is some other program. */
const longestWrite = 10 * 60 * 1000;

/**
 * Whether the process that made a working file or folder is done with it. Writing is synchronous, so one with this
 * process's own id is abandoned too: in a container, every run may have the same id.
 */
export function isAbandoned(path: string, pid: number): boolean {
  if (pid === process.pid || Date.now() - (entryAt(path)?.ctimeMs ?? 0) > longestWrite) return true;
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'EPERM';
  }
}
