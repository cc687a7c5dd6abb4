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

export const repository = fileURLToPath(new URL('..', import.meta.url));
export const command = join(repository, 'bin/lectern.js');

const made: string[] = [];

function temporary(parent: string) {
  made.push(realpathSync(mkdtempSync(join(parent, 'lectern-test-'))));
  return made.at(-1);
}

export const removeTemporaries = () =>
  made.forEach((path) => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
process.on('exit', removeTemporaries);

const scratch = temporary(tmpdir());

/** The environment of a command under test: no colours, and a cache that the user's own runs do not share. */
export const environment = {
  ...process.env,
  ...patience,
  NO_COLOR: '1',
  LECTERN_CACHE: join(scratch, 'cache'),
  NODE_COMPILE_CACHE: join(repository, 'node_modules/.cache/node'),
  // A user's content has no folder in common with the command's temporary files, so the tests' has none either.
  ...(existsSync('/var/tmp') && { TMPDIR: temporary('/var/tmp') }),
};

// Each test file starts with an empty cache, but for compiled Java classes, which cost seconds to make again.
for (const path of [join(sharedCache, 'java/classes'), join(environment.LECTERN_CACHE, 'java')])
  mkdirSync(path, { recursive: true });
symlinkSync(join(sharedCache, 'java/classes'), join(environment.LECTERN_CACHE, 'java/classes'), 'junction');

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

/** Runs the real command. */
export function lectern(args: string[], options: { cwd: string; env?: Record<string, string | undefined> }) {
  return new Promise<{ status: number; stdout: string; stderr: string; output: string }>((resolve) => {
    const env = { ...environment, ...cacheFor([options.cwd, ...args]), ...options.env };
    const settings = { cwd: options.cwd, env, maxBuffer: 2 ** 26 };
    execFile(process.execPath, [command, ...args], settings, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr, output: stdout + stderr }),
    );
  });
}
