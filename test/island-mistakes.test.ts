import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern, readFiles } from './helpers.ts';
import { compile, told } from './inputs-helpers.ts';
import { jsxCounter, projectWith } from './island-helpers.ts';

/** A document whose last tag, on line 7, is the mistake. */
const using = (file: string, tag: string): string => `import Part from '../${file}';\n\n# Tea\n\n{Math.PI}\n\n${tag}`;

test('check puts each mistake with an island at its line, and says what to do', async () => {
  const cwd = projectWith({
    'astro.config.mjs': `import react from '@astrojs/react';
      import lectern from 'astro-lectern';
      export default { integrations: [react(), lectern()] };`,
    'Counter.jsx': jsxCounter('react'),
    'Wide.jsx': 'export default () => <p>{window.innerWidth}</p>;',
    'Late.jsx': `import { useEffect } from 'react';
      export default function Late() { useEffect(() => { throw new Error('too late'); }); return <p>Soon</p>; }`,
    'Solid.jsx': `// Not installed.\nimport { createSignal } from 'solid-js';\nexport default () => createSignal(1)[0]();`,
    'Cup.vue': '<template><p>Cup</p></template>',
    'Pot.astro': '<p>Pot</p>',
    'content/deferred.mdx': using('Pot.astro', '<Part server:defer />'),
    'content/late.mdx': using('Late.jsx', '<Part client:visible />'),
    'content/local.mdx': 'export const Part = () => <b>x</b>;\n\n# Tea\n\n{Math.PI}\n\n<Part client:load />',
    'content/media.mdx': using('Counter.jsx', '<Part client:media />'),
    'content/solid.mdx': using('Solid.jsx', '<Part client:load />'),
    'content/typo.mdx': using('Counter.jsx', '<Part client:lode />'),
    'content/vue.mdx': using('Cup.vue', '<Part client:load />'),
    'content/wide.mdx': using('Wide.jsx', '<Part client:load />'),
  });
  const { stdout } = await lectern(['check', '--only', 'layout', '--format', 'json'], { cwd });
  const found = JSON.parse(stdout).problems.map(
    ({ file, line, message }) => `${file}:${line} ${message.replace('\n', ' ')}`,
  );
  expect(found.sort()).toEqual([
    expect.stringMatching(/Solid.jsx:2 .*npm install @astrojs\/solid-js solid-js/),
    expect.stringMatching(/deferred.mdx:7 .*Remove server:defer, or add an adapter/),
    expect.stringMatching(/late.mdx:7 A script fails: Error: too late/),
    expect.stringMatching(/local.mdx:7 .*Move it to its own file/),
    expect.stringMatching(/media.mdx:7 .*Give it a query/),
    expect.stringMatching(/typo.mdx:7 .*Use client:load, /),
    expect.stringMatching(/vue.mdx:1 .*npm install @astrojs\/vue vue/),
    expect.stringMatching(/wide.mdx:1 .*window is not defined.*client:only/),
  ]);
});

test.each([
  ['<Pot client:load />', /^3 warning client:load does nothing here: <Pot> is an Astro component/],
  ['export const components = { pre: Pot };', /^3 warning The component for "pre" does not replace code blocks/],
  ['export const components = { h1: Pot };', /^3 warning .*the page's title.*PageTitle/],
  ['{Astro.props.size}', /^3 error .*It exists only in .astro components/],
])('%s gets a message', async (line, message) => {
  const document = await compile({ 'a.mdx': `import Pot from './Pot.astro';\n\n${line}`, 'Pot.astro': '<p>Pot</p>' });
  expect(told(document)).toEqual([expect.stringMatching(message)]);
});

test("a partial's components draw only its own elements, and its layout gets a warning", async () => {
  const document = await compile({
    'a.mdx': `import Part from './_part.mdx';\n\n# Tea\n\n*Own*\n\n<Part />`,
    '_part.mdx': `export const components = { em: 'u' };\nexport default () => null;\n\n*Included*`,
  });
  expect(document.html.page).toMatch(/<p><em>Own<\/em><\/p>.*\uFDD3Included\uFDD2/s);
  expect(told(document)).toEqual([expect.stringMatching(/^2 warning The layout of an included file/)]);
  expect(document.mdxModule.statements.map(({ text }) => text).join()).not.toContain('null');
});

test('a site that has not installed Astro still finds its own packages', async () => {
  const cwd = folder({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      export default { compressHTML: true, integrations: [lectern()] };`,
    'node_modules/@tea/leaf/package.json': '{ "name": "@tea/leaf", "type": "module", "main": "index.js" }',
    'node_modules/@tea/leaf/index.js': `export default 'green';`,
    'content/index.mdx': `import leaf from '@tea/leaf';\n\n# Tea\n\nIt is {leaf}.`,
  });
  expect(await lectern(['build'], { cwd })).toMatchObject({ status: 0 });
  expect(readFiles(join(cwd, 'dist'))['index.html']).toContain('It is green.');
});
