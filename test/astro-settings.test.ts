import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';

const config = (astro, options = '', imports = '') => ({
  'astro.config.mjs': `import lectern from 'astro-lectern';${imports}\nexport default {\n${astro},\nintegrations: [lectern({ ${options} })] };`,
});
const code = { 'content/index.md': '# Home\n\n```java {2|3} "one"\nint gone;\nint one;\nint two;\n```' };

async function build(cwd, out = 'dist') {
  const { status, stderr } = await lectern(['build'], { cwd });
  const files = status ? {} : readFiles(join(cwd, out));
  return { status, stderr, page: files['index.html'], slides: files['present/index.html'] };
}

test('a pair of themes, own grammars and aliases apply, and the cache tells one theme from another', async () => {
  const tea = "{ name: 'Tea', scopeName: 'source.tea', patterns: [{ match: 'brew', name: 'keyword' }] }";
  const settings = (more) =>
    config(`outDir: 'out', markdown: { shikiConfig: { langs: [${tea}], langAlias: { kava: 'java' }, ${more} } }`);
  const cwd = folder({
    ...settings(''),
    'content/index.md': '# Home\n\n```tea\nbrew it\n```\n\n```kava\nint one;\n```',
  });
  const plain = await build(cwd, 'out');
  expect(plain.stderr).not.toContain('warning');
  expect(plain.page).toContain('<span class="k">brew</span> it');
  expect(plain.page).toContain('<span class="k">int</span>');

  writeFiles(cwd, settings("themes: { light: 'github-light', dark: 'dracula' }"));
  const { slides } = await build(cwd, 'out');
  expect(slides).toContain('class="listing paired"');
  expect(slides).toContain('<span style="--shiki-light:#D73A49;--shiki-dark:#FF79C6">brew</span>');
});

test('a transformer keeps the colours, marks and steps, and no stored page hides a change to what it reads', async () => {
  const cwd = folder({
    ...code,
    ...config('markdown: { shikiConfig: { transformers: [own] } }', '', "import own from './own.mjs';"),
    'own.mjs': `import { readFileSync } from 'node:fs';
      export default {
        code(node) { node.children.splice(0, 2); },
        pre(node) { node.properties.title = readFileSync(new URL('word.txt', import.meta.url)) + ' ' + this.options.meta.__raw; },
      };`,
    'word.txt': 'first',
  });
  const { page, slides } = await build(cwd);
  expect(page).toContain('title="first {2|3} &quot;one&quot;"');
  expect(page).not.toContain('gone');
  expect(slides).toMatch(/<span class="line focused"><span class="k">int<\/span>.*?<mark><span>one<\/span><\/mark>/);
  expect(slides).toContain('<span class="line-step fragment" data-lines="1">');

  writeFiles(cwd, { 'word.txt': 'second' });
  expect((await build(cwd)).page).toContain('title="second ');
});

test('no stored page hides a change to a file that a plugin imports', async () => {
  const imports = "import { satteri } from '@astrojs/markdown-satteri'; import plugin from './plugin.mjs';";
  const cwd = folder({
    ...config('markdown: { processor: satteri({ mdastPlugins: [plugin] }) }', '', imports),
    'plugin.mjs': `import word from './word.mjs';
      export default { name: 'word', inlineCode: (node, visit) => visit.setProperty(node, 'value', word) };`,
    'content/index.md': '# Home\n\n`word`',
  });
  for (const word of ['first', 'second']) {
    writeFiles(cwd, { 'word.mjs': `export default '${word}';` });
    expect((await build(cwd)).page).toContain(`<code>${word}</code>`);
  }
});

test('a transformer that throws is reported at the fence', async () => {
  const thrower = "markdown: { shikiConfig: { transformers: [{ pre() { throw new Error('No tea'); } }] } }";
  const { status, stderr } = await build(folder({ ...code, ...config(thrower) }));
  expect(status).toBe(1);
  expect(stderr).toMatch(/index\.md:3:1 error .*Shiki failed on this code: No tea/);
});

test('each setting that cannot be honoured is named, at its line', async () => {
  const settings = `markdown: {
    remarkPlugins: [() => {}],
    syntaxHighlight: 'prism',
    shikiConfig: { theme: 'dracola' },
    processor: satteri({ features: { gfm: true, wikilinks: true } }),
  }`;
  const { status, stderr } = await build(
    folder({ ...code, ...config(settings, '', "import { satteri } from '@astrojs/markdown-satteri';") }),
  );
  expect(status).toBe(0);
  const named = Array.from(
    stderr.matchAll(/mjs:(\d+):\d+ warning .*? "([\w.]+)"/g),
    ([, line, name]) => `${line} ${name}`,
  );
  expect(named).toEqual([
    '4 markdown.remarkPlugins',
    '5 markdown.syntaxHighlight',
    '6 markdown.shikiConfig.theme',
    '7 markdown.processor.features.wikilinks',
  ]);
  expect(stderr).toContain('Did you mean "dracula"?');
});

test('wrong settings for reveal.js are refused by name', async () => {
  const reveal = "reveal: { options: { slideNumber() {} }, plugins: ['./missing.js'] }";
  const { status, stderr } = await build(folder({ ...code, ...config("base: '/'", reveal) }));
  expect(status).toBe(1);
  expect(stderr).toContain('"reveal.options.slideNumber" must be plain data');
  expect(stderr).toContain('"reveal.plugins.0" is a path that does not exist');
});

test("an integration's settings apply", async () => {
  const cwd = folder({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      const setUp = ({ updateConfig }) => void updateConfig({ markdown: { shikiConfig: { theme: 'dracula' } } });
      export default { integrations: [lectern(), { name: 'dark', hooks: { 'astro:config:setup': setUp } }] };`,
    ...code,
  });
  expect((await build(cwd)).page).toContain('class="shiki dracula');
});

test('imports follow the aliases of tsconfig.json', async () => {
  const bare = folder({
    'package.json': '{}',
    'tsconfig.json':
      '{ "extends": "astro/tsconfigs/strict", "compilerOptions": { "paths": { "@parts/*": ["./parts/*"] } } }',
    'parts/Cup.astro': "---\nimport { word } from '@parts/word';\n---\n<b>{word}</b>",
    'parts/word.ts': "export const word: string = 'cup';",
    'content/index.mdx': "import Cup from '@parts/Cup.astro';\n\n# Home\n\n<Cup />",
  });
  expect((await build(bare)).page).toContain('<b>cup</b>');

  writeFiles(bare, { 'content/index.mdx': "import Pot from '@parts/Pot.astro';\n\n<Pot />" });
  expect((await build(bare)).stderr).toMatch(/index\.mdx:1:.*tsconfig\.json maps it to \.\..parts.Pot\.astro/s);
});
