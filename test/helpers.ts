import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { patience, sharedCache } from '../scripts/test-settings.ts';
import { runWarm } from './warm-commands.ts';

export const repository = fileURLToPath(new URL('..', import.meta.url));
export const command = join(repository, 'bin/lectern.js');

const temporary = (parent: string) => realpathSync(mkdtempSync(join(parent, 'lectern-test-')));
const scratch = temporary(tmpdir());
// A user's content has no folder in common with the command's temporary files, so the tests' has none either.
const commandScratch = existsSync('/var/tmp') ? temporary('/var/tmp') : undefined;
const temporaries = commandScratch ? [scratch, commandScratch] : [scratch];

/** The environment of a command under test: no colours, and a cache that the user's own runs do not share. */
export const environment = {
  ...process.env,
  ...patience,
  // Astro serves no pages where it finds this variable.
  VITEST: undefined,
  NO_COLOR: '1',
  LECTERN_CACHE: join(scratch, 'cache'),
  NODE_COMPILE_CACHE: join(repository, 'node_modules/.cache/node'),
  ...(commandScratch && { TMPDIR: commandScratch }),
};

/** Makes a cache that is empty but for compiled Java classes, which cost seconds to make again. */
export function newCache(path = folder()) {
  const classes = join(sharedCache, 'java/classes');
  mkdirSync(classes, { recursive: true });
  mkdirSync(join(path, 'java'), { recursive: true });
  symlinkSync(classes, join(path, 'java/classes'), 'junction');
  return path;
}

/** Makes the temporary folders and the cache, unless they are there. */
export function makeTemporaries() {
  for (const path of temporaries) mkdirSync(path, { recursive: true, mode: 0o700 });
  if (!existsSync(environment.LECTERN_CACHE)) newCache(environment.LECTERN_CACHE);
}

export function removeTemporaries() {
  for (const path of temporaries) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

makeTemporaries();
process.on('exit', removeTemporaries);

/** The Java site and the manual are compiled once for all the tests that use them. */
const cacheFor = (paths: string[]) =>
  paths.some((path) => [repository, join(repository, 'docs')].includes(path)) && { LECTERN_CACHE: sharedCache };

export function writeFiles(root: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** Makes a temporary folder that holds the given files. */
export function folder(files: Record<string, string | Uint8Array> = {}) {
  const root = mkdtempSync(join(scratch, 'f-'));
  writeFiles(root, files);
  return root;
}

/** Every file below a folder, by its relative path. */
export function readFiles(root: string, encoding: BufferEncoding = 'utf8') {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path, encoding)]));
}

interface RunOptions {
  cwd: string;
  env?: Record<string, string | undefined>;
}

const variablesFor = (args: string[], { cwd, env }: RunOptions) => ({
  ...environment,
  ...cacheFor([cwd, ...args]),
  ...env,
});

/** Runs the command in a new process, as a user does. Use it for a test of the process itself: its start or its end. */
export function lecternInNewProcess(args: string[], options: RunOptions) {
  return new Promise<{ status: number; stdout: string; stderr: string; output: string }>((resolve) => {
    const settings = { cwd: options.cwd, env: variablesFor(args, options), maxBuffer: 2 ** 26 };
    execFile(process.execPath, [command, ...args], settings, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr, output: stdout + stderr }),
    );
  });
}

/** The commands that end by themselves. */
const warmCommands = ['build', 'check', 'diff', 'export', 'init'];

/** Variables that Lectern reads anew for each command, or only passes on to the programs that it starts. */
const warmVariables = /^(?:LECTERN_\w+|GITHUB_\w+|JAVA_\w+|PYTHONPATH|PATH|HOME|TZ|LC_ALL)$/;

/** Runs the built command, in a process that is kept if it can. Node and Astro read some variables only as they load. */
export function lectern(args: string[], options: RunOptions) {
  const variables = Object.keys(options.env ?? {});
  const canBeWarm = warmCommands.includes(args[0]) && variables.every((name) => warmVariables.test(name));
  if (!canBeWarm) return lecternInNewProcess(args, options);
  return runWarm({ args, cwd: options.cwd, env: variablesFor(args, options) }, environment);
}
