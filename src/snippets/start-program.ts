import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import crossSpawn from 'cross-spawn';

/** Starts a program so that `killTree` can end it with all that it starts. */
export function startProgram(
  program: string,
  args: string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv },
): ChildProcessWithoutNullStreams {
  // Windows runs a .cmd or .bat file only through cmd.exe, and cross-spawn quotes each argument so that it stays text.
  // It is not detached: cmd.exe would have no console, and each of its programs would open a window.
  if (process.platform === 'win32' && !program.toLowerCase().endsWith('.exe'))
    return crossSpawn(program, args, { ...options, windowsHide: true }) as ChildProcessWithoutNullStreams;

  // In a process group of its own. On Windows, this lets java/jvm/Watchdog.java outlive a command that is killed.
  return spawn(program, args, { ...options, detached: true, windowsHide: true });
}
