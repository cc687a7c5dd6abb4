// These tests reach Lectern only as a user does, so they import nothing from the rest of the repository.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
const command = join(repository, 'bin/lectern.js');
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'lectern-released-')));
const servers = [];

export const environment = {
  ...process.env,
  // Astro behaves differently under these two.
  NODE_ENV: undefined,
  VITEST: undefined,
  NO_COLOR: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  LECTERN_CACHE: join(scratch, 'cache'),
  NODE_COMPILE_CACHE: join(repository, 'node_modules/.cache/node'),
};

afterAll(() => {
  for (const server of servers) server.kill();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** Makes a temporary folder that holds the given files. */
export const folder = (files = {}) => write(mkdtempSync(join(scratch, 'f-')), files);

/** Makes a temporary copy of a fixture. */
export function copyOf(fixture) {
  const root = folder();
  cpSync(join(fixtures, fixture), root, { recursive: true });
  return root;
}

export const read = (...path) => readFileSync(join(...path), 'utf8');

/** The paths of all files below a folder, with forward slashes. */
export const filesIn = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();

export const routesIn = (root) =>
  filesIn(root)
    .filter((file) => file.endsWith('index.html'))
    .map((file) => `/${file.slice(0, -'index.html'.length)}`);

/** The files below a folder that hold a word. Pagefind's files are compressed, so the search is asked instead. */
export const filesWith = (root, word) => filesIn(root).filter((file) => read(root, file).includes(word));

export function node(args, cwd, env = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: { ...environment, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? -1) : 0, stdout, output: stdout + stderr }),
    );
  });
}

export const lectern = (args, cwd, env = {}) => node([command, ...args], cwd, env);

/** Runs a command that has to succeed. */
export async function succeed(args, cwd, env = {}) {
  const run = await lectern(args, cwd, env);
  if (run.status !== 0) throw new Error(`lectern ${args.join(' ')} exited with ${run.status}:\n${run.output}`);
  return run;
}

/** Starts `dev` or `preview` on a free port until the file's tests end, and gives the address that it prints. */
export function serve(args, cwd) {
  const server = spawn(process.execPath, [command, ...args, '--port', '0'], { cwd, env: environment });
  servers.push(server);
  let output = '';
  return new Promise((resolve, reject) => {
    const listen = (chunk) => {
      output += chunk;
      const address = /(http:\/\/127\.0\.0\.1:\d+\S*)\s/.exec(output);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', () => reject(new Error(output)));
  });
}

/** Commits all that a folder holds to the branch `main` of a new repository, on 4 March 2022. */
export function commit(cwd) {
  const date = '2022-03-04T12:00:00Z';
  const env = { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false', 'maintenance.auto=false'];
  const git = (...args) =>
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd, env, stdio: 'pipe' });
  git('init', '--initial-branch=main');
  git('add', '.');
  git('commit', '-m', 'Start');
  return git;
}

export const exists = (...path) => existsSync(join(...path));
