import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { hidePasswords } from '../../problems/passwords.ts';
import { UsageError } from '../../problems/problem.ts';
import { endOnExit } from '../../snippets/execute.ts';
import { findProgram, isProgram } from '../../snippets/find-program.ts';
import { foldersUpFrom } from '../../snippets/folders-up.ts';
import { startProgram } from '../../snippets/start-program.ts';

const isWindows = process.platform === 'win32';

/** The wrapper of the project in a folder, else the installed program. */
export function findBuildTool(name: 'mvn' | 'gradle', folder?: string): string | undefined {
  const windowsEnding = name === 'mvn' ? '.cmd' : '.bat';
  const wrapper = `${name}w${isWindows ? windowsEnding : ''}`;
  const wrappers = folder ? foldersUpFrom(folder).map((each) => join(each, wrapper)) : [];
  return wrappers.find((file) => existsSync(file)) ?? findProgram([name]);
}

/** Runs Maven or Gradle in the user's own environment, and gives all that it printed. */
export function runBuildTool(program: string, args: string[], cwd: string): Promise<{ ok: boolean; log: string }> {
  // A wrapper that was committed on Windows is not executable.
  const child = isProgram(program)
    ? startProgram(program, args, { cwd })
    : startProgram('sh', [program, ...args], { cwd });
  child.stdin.end();
  endOnExit(child);
  const out: Buffer[] = [];
  const errors: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => out.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new UsageError(`Could not start ${program}: ${error.message}`)));
    child.on('close', (status) => {
      const log = stripVTControlCharacters(`${Buffer.concat(out).toString()}\n${Buffer.concat(errors).toString()}`);
      resolve({ ok: status === 0, log: log.replaceAll('\r\n', '\n') });
    });
  });
}

/** The lines of a log that say why a build failed. */
export function reasonIn(log: string): string {
  const lines = log.split('\n').filter((line) => line.trim());
  const advice =
    /^\[ERROR\]\s*(?:$|-> \[Help|To see the full|Re-run Maven|For more information|\[Help|After corr|mvn <)/;
  const errors = lines.filter((line) => line.startsWith('[ERROR]') && !advice.test(line));
  const shown = errors.length > 0 ? [...new Set(errors)].slice(0, 12) : lines.slice(-25);
  return hidePasswords(shown.map((line) => line.slice(0, 600)).join('\n'));
}
