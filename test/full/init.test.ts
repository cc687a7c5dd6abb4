// The copy of Lectern that `init` packs for a site.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { version } from '../../src/installation.ts';
import { folder, lectern, repository } from '../helpers.ts';

const tarball = `vendor/astro-lectern-${version()}.tgz`;
const cwd = folder({ 'package.json': '{}' });
beforeAll(async () => expect(await lectern(['init'], { cwd })).toMatchObject({ status: 0 }));

test('a project without Lectern gets the package', () => {
  expect(execFileSync('tar', ['tzf', tarball], { cwd, encoding: 'utf8' })).toContain('package/lib/cli/main.js');
});

test('the package takes only the versions of Astro that these tests run on', () => {
  const manifest = execFileSync('tar', ['xzOf', tarball, 'package/package.json'], { cwd });
  const { dependencies } = JSON.parse(String(manifest));
  for (const name of ['astro', '@astrojs/mdx']) {
    const tested = JSON.parse(readFileSync(join(repository, 'node_modules', name, 'package.json'), 'utf8'));
    expect(dependencies[name]).toBe(tested.version);
  }
});
