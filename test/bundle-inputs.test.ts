import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findInputs } from '../src/astro/bundle/find-inputs.ts';
import { areUnchanged } from '../src/astro/bundle/inputs.ts';
import { folder, writeFiles } from './helpers.ts';

afterEach(() => vi.unstubAllEnvs());

const site = {
  'parts/A.astro': `---\nimport b from './b';\nconst c = import.meta.env.FLAVOUR;\n---\n<style lang="scss">@use "mixins";</style>`,
  'parts/b.ts': 'export default 1;',
  'parts/_mixins.scss': '@import url(deep/inner.css);',
  'parts/deep/inner.css': 'a { background: url("dot.svg#a"), url(/served.svg), url(data:,a) }',
  'parts/deep/dot.svg': '<svg/>',
  'tsconfig.json': '{ "extends": "./base.json" }',
  'base.json': '{}',
  'node_modules/kit/index.js': 'export {};',
  'astro.config.mjs': `import react from '@astrojs/react';\nimport options from './options.mjs';`,
  'options.mjs': 'export default {};',
  'a.mdx': '# A',
};

function inputsOf(files, startedAt = Date.now() + 5000) {
  const root = folder(files);
  const modules = ['parts/A.astro', 'parts/b.ts', 'node_modules/kit/index.js'].map((path) => join(root, path));
  const sources = { files: modules, documents: new Map(), hasIntegrations: true, startedAt };
  return { root, inputs: findInputs({ root, publicDir: join(root, 'public') }, sources) };
}

test.each([
  ...Object.keys(site).filter((path) => path !== 'a.mdx'),
  'parts/b.js',
  'parts/mixins.scss',
  'parts/tsconfig.json',
  'public/served.svg',
  '.env',
  'package-lock.json',
  'svelte.config.js',
])('a bundle is out of date once %s is written', (path) => {
  const { root, inputs } = inputsOf(site);
  writeFiles(root, { 'a.mdx': '# Edited', 'parts/new.md': '# New' });
  expect(areUnchanged(inputs)).toBe(true);
  writeFiles(root, { [path]: 'other' });
  expect(areUnchanged(inputs)).toBe(false);
});

test.each(['FLAVOUR', 'PUBLIC_NAME'])('a bundle is out of date once the variable %s changes', (name) => {
  const { inputs } = inputsOf(site);
  vi.stubEnv('UNRELATED', '1');
  expect(areUnchanged(inputs)).toBe(true);
  vi.stubEnv(name, '1');
  expect(areUnchanged(inputs)).toBe(false);
});

test.each([
  ['parts/b.ts', 'import.meta.glob("./*.svg")'],
  ['parts/b.ts', 'import(`./${name}.js`)'],
  ['parts/_mixins.scss', '@use "@alias/colours";'],
  ['parts/_mixins.scss', 'a { background: url($picture) }'],
  ['options.mjs', 'export default { include: process.env.FOLDER };'],
  ['options.mjs', 'export { default } from "some-preset";'],
])('the inputs of a bundle are unknown if %s holds %s', (path, text) => {
  expect(inputsOf({ ...site, [path]: text }).inputs).toBeUndefined();
});

test('the inputs of a bundle are unknown if one was saved while the bundler ran', () => {
  expect(inputsOf(site, Date.now() - 60_000).inputs).toBeUndefined();
});
