import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../src/installation.ts';
import { git } from './git-helpers.ts';
import { folder, lectern, writeFiles } from './helpers.ts';

// With a file of this name, `init` does not spend seconds on packing. test/full/init.test.ts looks at that.
const tarball = `vendor/astro-lectern-${version()}.tgz`;
const naming = (source) => JSON.stringify({ devDependencies: { 'astro-lectern': source } });

async function nextSteps(cwd) {
  const { stdout } = await lectern(['init'], { cwd });
  return stdout.split('Next:')[1].trim().split(/\n\s*/);
}

test('init starts a site that passes its own check, and replaces no file', async () => {
  const cwd = folder({ 'site/.gitignore': 'mine', [`site/${tarball}`]: '' });
  expect((await lectern(['init', 'site'], { cwd })).stdout).toMatch(
    /kept {2}\.gitignore.*wrote content\/decks.*cd site\s+npm install\s+npm run dev/s,
  );
  const site = join(cwd, 'site');
  expect(JSON.parse(readFileSync(join(site, 'package.json'), 'utf8')).dependencies).toEqual({
    'astro-lectern': expect.stringMatching(/^file:vendor\//),
  });
  expect(readFileSync(join(site, '.gitignore'), 'utf8')).toBe('mine');
  const { status, stdout } = await lectern(['check', '--format', 'json'], { cwd: site });
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { problems: [], snippets: { total: 4, compiled: 4, partial: 0, ran: 4, skipped: 0 } },
  ]);
  writeFiles(site, { 'content/decks/first-talk.md': '# Mine' });
  expect((await lectern(['init'], { cwd: site })).stdout).toMatch(/Next:\s+npm install\s+npm run dev/);
  expect(readFileSync(join(site, 'content/decks/first-talk.md'), 'utf8')).toBe('# Mine');
});

test('a project without Lectern gets commands that fetch no other package', async () => {
  const cwd = folder({ 'package.json': '{}', '.gitignore': '*.tgz', [tarball]: '' });
  git(cwd, 'init');
  const steps = await nextSteps(cwd);
  expect(steps).toEqual([`git add --force ${tarball}`, `npm install ./${tarball}`, 'npx --no-install lectern dev']);
  expect(readFileSync(join(cwd, 'package.json'), 'utf8')).toBe('{}');
});

test.each(['git+file:///home/me/lectern', 'file:../lectern', 'file:/home/me/lectern', 'file:gone.tgz', '^0.1.0'])(
  'a clone cannot install from %s, so the site is told to use its own copy',
  async (source) => {
    const cwd = folder({ 'package.json': naming(source), [tarball]: 'mine' });
    expect((await nextSteps(cwd))[0]).toBe(`npm install ./${tarball}`);
    expect(readFileSync(join(cwd, tarball), 'utf8')).toBe('mine');
  },
);

test.each(['https://example.org/lectern.tgz', 'github:me/lectern', 'file:own/lectern.tgz'])(
  'a clone can install from %s, so the site gets no copy',
  async (source) => {
    const cwd = folder({ 'package.json': naming(source), 'own/lectern.tgz': '' });
    expect(await nextSteps(cwd)).toEqual(['npm install', 'npx --no-install lectern dev']);
    expect(existsSync(join(cwd, 'vendor'))).toBe(false);
  },
);

test.each([
  ['a broken package.json', { 'package.json': '{' }, {}, 'package.json cannot be read'],
  ['no npm', {}, { PATH: folder() }, 'Is npm on the PATH?'],
])('with %s, init says so and writes nothing', async (_, files, env, message) => {
  const cwd = folder(files);
  expect(await lectern(['init'], { cwd, env })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(Object.keys(files));
});
