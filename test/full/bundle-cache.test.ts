// A site with code of its own is rebuilt from its last bundle. Each comparison here costs a run of the bundler.
import { globSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folder, lectern, readFiles, repository, writeFiles } from '../helpers.ts';

const page = (name, tag, prose = 'Text.', file = `${name}.astro`) =>
  `import ${name} from '../parts/${file}';\n\n# Page\n\n${prose}\n\n${tag}\n`;

/** A site that is built again and again into the same folder. */
function siteOf(files) {
  const cwd = folder(files);
  const [cache, out] = [folder(), folder()];
  const env = { WORD: 'first', PUBLIC_WORD: 'first' };
  const build = async (LECTERN_CACHE, target) => {
    const { status, output } = await lectern(['build', '--out', target], { cwd, env: { ...env, LECTERN_CACHE } });
    expect(status, output).toBe(0);
    return readFiles(target, 'latin1');
  };
  const writtenAt = (file) => statSync(file).mtimeMs;
  return {
    cwd,
    env,
    rebuild: () => build(cache, out),
    cold: () => build(folder(), folder()),
    bundledAt: () => globSync(join(cache, 'bundles/????????*')).map(writtenAt),
    renderedAt: (route) => writtenAt(join(out, route, 'index.html')),
  };
}

const components = {
  'content/plain.md': '# Plain',
  'content/pure.mdx': page('Pure', '<Pure size={2} />'),
  'content/edited.mdx': page('Pure', '<Pure size={3} />'),
  'content/reader.mdx': page('Reader', '<Reader />'),
  'content/count-1.mdx': page('Count', '<Count />'),
  'content/count-2.mdx': page('Count', '<Count />'),
  'parts/Pure.astro': `---\nimport { twice } from './twice';\n---\n<p>Twice {twice(Astro.props.size)}</p>
    <style>@import './inner.css';</style><script>console.log('pure');</script>`,
  'parts/twice.ts': 'export const twice = (size: number): number => size * 2;',
  'parts/inner.css': 'p { top: 1px }',
  'parts/Reader.astro': `---\nimport { readFileSync } from 'node:fs';\n---
    <p>{readFileSync('word.txt', 'utf8')} {process.env.WORD} {import.meta.env.PUBLIC_WORD}</p>`,
  'parts/Count.astro': `---\nimport { next } from './count.js';\n---\n<p>Number {next()}</p>`,
  'parts/count.js': 'let count = 0;\nexport const next = () => ++count;',
  'word.txt': 'first',
};

test('an edit of prose needs no bundler, and only pages that may differ are rendered', async () => {
  const site = siteOf(components);
  await site.rebuild();
  const before = [site.bundledAt(), site.renderedAt('pure'), site.renderedAt('plain')];
  expect(before[0]).toHaveLength(1);
  writeFiles(site.cwd, {
    'content/edited.mdx': page('Pure', '<Pure size={3} />', 'Other words.'),
    'content/count-2.mdx': page('Count', '<Count />', 'Other words.'),
    'word.txt': 'second',
  });
  site.env.WORD = 'third';
  const warm = await site.rebuild();
  expect([site.bundledAt(), site.renderedAt('pure'), site.renderedAt('plain')]).toEqual(before);
  expect(warm['reader/index.html']).toContain('second third first');
  expect(warm).toEqual(await site.cold());

  const changes = [
    () => writeFiles(site.cwd, { 'parts/twice.js': 'export const twice = () => "shadowed";' }),
    () => writeFiles(site.cwd, { 'parts/inner.css': 'p { top: 2px }' }),
    () => writeFiles(site.cwd, { 'content/count-0.mdx': page('Count', '<Count />') }),
    () => writeFiles(site.cwd, { 'content/pure.mdx': page('Pure', '<Pure size={4} />') }),
    () => (site.env.PUBLIC_WORD = 'fourth'),
  ];
  const [sequence] = fc.sample(fc.shuffledSubarray(changes, { minLength: 3, maxLength: 3 }), { seed: 24, numRuns: 1 });
  for (const change of sequence) {
    change();
    expect(await site.rebuild(), String(change)).toEqual(await site.cold());
  }
});

test('a site with an island, a footer and Sass is rebuilt as a cold one is built', async () => {
  const island = (prose) => page('Counter', '<Counter client:load start={1} />', prose, 'Counter.jsx');
  const site = siteOf({
    'astro.config.mjs': `import react from '@astrojs/react';\nimport lectern from 'astro-lectern';
      const options = { customCss: ['own.scss'], components: { Footer: 'parts/Footer.astro' } };
      export default { base: '/x/', integrations: [react(), lectern(options)] };`,
    'own.scss': '@use "colours";\na { color: colours.$link }',
    '_colours.scss': '$link: #123456;',
    'parts/Footer.astro':
      '<p>{Astro.props.site.documents.map((each) => each.sections.map(({ text }) => text))} {Astro.url.pathname}</p>',
    'parts/Counter.jsx': `import { useState } from 'react';\nexport default ({ start }) => <b>{useState(start)[0]}</b>;`,
    'content/a.mdx': island('Text.'),
    'content/b é.md': '# B',
  });
  symlinkSync(join(repository, 'node_modules'), join(site.cwd, 'node_modules'), 'junction');
  await site.rebuild();
  const bundledAt = site.bundledAt();
  expect(bundledAt).toHaveLength(1);

  writeFiles(site.cwd, { 'content/a.mdx': island('Other words.') });
  const warm = await site.rebuild();
  expect(site.bundledAt()).toEqual(bundledAt);
  expect(warm['a/index.html']).toMatch(/component-url="\/x\/_astro\/Counter.*<b>1<\/b>/s);
  expect(warm['b é/index.html']).toMatch(/Other words.*\/x\/b%20%C3%A9\//);
  expect(warm).toEqual(await site.cold());

  writeFiles(site.cwd, { '_colours.scss': '$link: #654321;' });
  expect((await site.rebuild())['a/index.html']).toContain('#654321');
});
