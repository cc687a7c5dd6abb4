import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { version } from '../src/installation.ts';
import { folder, lectern, repository } from './helpers.ts';

const tarball = `vendor/astro-lectern-${version()}.tgz`;
const naming = (source) => JSON.stringify({ devDependencies: { 'astro-lectern': source } });

async function nextSteps(cwd) {
  const { stdout } = await lectern(['init'], { cwd });
  return stdout.split('Next:')[1].trim().split(/\n\s*/);
}

describe('a project without Lectern', () => {
  const cwd = folder({ 'package.json': '{}', '.gitignore': '*.tgz' });
  let steps: string[];
  beforeAll(async () => {
    execFileSync('git', ['init', '-q'], { cwd });
    steps = await nextSteps(cwd);
  });

  test('gets the package, and commands that fetch no other', () => {
    expect(steps).toEqual([`git add --force ${tarball}`, `npm install ./${tarball}`, 'npx --no-install lectern dev']);
    expect(readFileSync(join(cwd, 'package.json'), 'utf8')).toBe('{}');
    expect(execFileSync('tar', ['tzf', tarball], { cwd, encoding: 'utf8' })).toContain('package/lib/cli/main.js');
  });

  test('gets only the versions of Astro that these tests run on', () => {
    const manifest = execFileSync('tar', ['xzOf', tarball, 'package/package.json'], { cwd });
    const { dependencies } = JSON.parse(String(manifest));
    for (const name of ['astro', '@astrojs/mdx']) {
      const tested = JSON.parse(readFileSync(join(repository, 'node_modules', name, 'package.json'), 'utf8'));
      expect(dependencies[name]).toBe(tested.version);
    }
  });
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
