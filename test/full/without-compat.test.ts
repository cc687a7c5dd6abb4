// The core does not need src/compat: a copy of the repository without it passes the type checker, and builds the same sites.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { environment, folder, readFiles, repository } from '../helpers.ts';

const copied = 'astro.config.mjs bench bin content docs package.json public scripts src templates tsconfig.json';
const sites = { 'the Java site': '.', 'the manual': 'docs' };
const copy = folder();
const withCompat = {};

/** Runs a script in the copy, and fails with what it printed. */
async function run(...args: string[]) {
  const options = { cwd: copy, env: { ...environment, NODE_ENV: undefined }, maxBuffer: 2 ** 26 };
  const { error, output } = await new Promise<{ error: unknown; output: string }>((resolve) =>
    execFile(process.execPath, args, options, (error, stdout, stderr) => resolve({ error, output: stdout + stderr })),
  );
  expect(error, output).toBeNull();
}

/** Builds a site with the copy's own command. Returns a hash of each file. */
async function build(site: string) {
  const out = join(folder(), 'out');
  await run('bin/lectern.js', 'build', site, '--out', out);
  const files = Object.entries(readFiles(out, 'base64'));
  return Object.fromEntries(files.map(([path, bytes]) => [path, createHash('sha1').update(bytes).digest('hex')]));
}

function deleteCompat() {
  rmSync(join(copy, 'src/compat'), { recursive: true });
  const registration = join(copy, 'src/build/registered-adapters.ts');
  const lines = readFileSync(registration, 'utf8').split('\n');
  writeFileSync(registration, lines.filter((line) => !/\bcompat\b/.test(line)).join('\n'));
}

// Both builds happen in the copy, since a page may depend on its path and on the history in git.
beforeAll(async () => {
  for (const name of copied.split(' ')) cpSync(join(repository, name), join(copy, name), { recursive: true });
  symlinkSync(join(repository, 'node_modules'), join(copy, 'node_modules'), 'junction');
  await run('scripts/build.js');
  for (const site of Object.values(sites)) withCompat[site] = await build(site);
  deleteCompat();
  await run('scripts/build.js');
  expect(existsSync(join(copy, 'lib/compat'))).toBe(false);
}, 900_000);

test.for(Object.entries(sites))('without src/compat, %s builds to the same bytes', async ([, site]) => {
  expect(Object.keys(withCompat[site]).length).toBeGreaterThan(100);
  expect(await build(site)).toEqual(withCompat[site]);
});

test('without src/compat, the type checker passes', () => run('scripts/typecheck.ts'));
