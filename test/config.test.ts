import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';

const config = (options) =>
  `import lectern from 'astro-lectern';\n\nexport default {\n  integrations: [lectern({\n${options}\n})],\n};\n`;

test('every option shows in the site', async () => {
  const cwd = folder({
    'astro.config.mjs': config(`
      title: 'Guild', lang: 'he', logo: 'logo.svg', accent: '#ff0', theme: 'dark', content: 'text',
      links: [{ label: 'About', href: '/about/' }], editUrl: 'https://example.org/edit',
      customCss: ['own.css'], components: { Footer: 'Footer.astro' },`),
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'own.css': 'h1 { color: teal }',
    'Footer.astro': '<footer>Foot of {Astro.props.site.title}</footer>',
    'text/about.md': '# About',
  });
  expect((await lectern(['build', '--base', 'x/'], { cwd })).output).toMatch(/^Built 1 page/);
  const { 'about/index.html': page, 'about/present/index.html': slides } = readFiles(join(cwd, 'dist'));
  for (const part of ['<title>About · Guild', 'lang="he" dir="rtl"', 'logo.svg"', '--brand:#ff0', 'custom.css'])
    expect(page).toContain(part);
  for (const part of ['<a href="/x/about/">About', 'https://example.org/edit/text/about.md', 'Foot of Guild'])
    expect(page).toContain(part);
  for (const part of ['data-theme="dark"', 'logo.svg', 'custom.css']) expect(slides).toContain(part);
  // The pages that Lectern makes itself have the site's styles too.
  const { 'index.html': home, '404.html': notFound } = readFiles(join(cwd, 'dist'));
  for (const generated of [home, notFound]) expect(generated).toContain('custom.css');
  const sheet = /href="\/x\/([^"]*custom.css)/.exec(page)[1];
  expect(readFiles(join(cwd, 'dist'))[sheet]).toMatch(/color: ?teal/);
});

test("the prebuilt components and a bundle write what Astro's own build writes", async () => {
  const cwd = folder({
    'content/a b.md': '---\ntags: x\n---\n# A\n\n## B',
    'content/decks/c.mdx': '# C',
    'content/d ü.mdx': "import E from './_E.astro';\n\n# D\n\n<E />",
    'content/_E.astro': '<p>{Astro.url.href}</p>',
    'public/robots.txt': 'mine',
  });
  const build = async (more) => {
    writeFiles(cwd, { 'astro.config.mjs': config('').replace('integrations', `${more} integrations`) });
    const out = folder();
    expect((await lectern(['build', '--out', out, '--site', 'https://example.org/x'], { cwd })).status).toBe(0);
    return readFiles(out);
  };
  expect(await build('')).toEqual(await build("output: 'static',"));
});

test('each mistake names its key, its line and what is allowed', async () => {
  const cwd = folder({
    'astro.config.mjs': config(`tittle: 'A',\ntheme: 'blue',\njava: { release: '8' },\nlogo: 'gone.svg',`),
    'content/a.md': '# A',
  });
  const { status, stderr } = await lectern(['build'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/astro.config.mjs:5:1 .*"tittle" is not an option.*Did you mean "title"/s);
  expect(stderr).toMatch(/:6:1 .*"theme".*light, dark, contrast/s);
  expect(stderr).toMatch(/:7:9 .*"java.release"/);
  expect(stderr).toMatch(/:8:1 .*"logo" is a path that does not exist/);
});

const talks = (from, title = "'Found'") =>
  `import talks from '${from}';\nexport default { integrations: [talks({ title: ${title} })] };`;
const forwarded = "export { default } from 'astro-lectern';";

test.each(
  Object.entries({
    'another name for the import': { 'astro.config.mjs': talks('astro-lectern') },
    'a module in between': { 'astro.config.mjs': talks('./setup/talks.mjs'), 'setup/talks.mjs': forwarded },
    'a package in between': {
      'astro.config.mjs': talks('@acme/preset'),
      'node_modules/@acme/preset/package.json':
        '{ "type": "module", "main": "index.js", "dependencies": { "astro-lectern": "*" } }',
      'node_modules/@acme/preset/index.js': forwarded,
    },
    'imports that only a bundler resolves': {
      'astro.config.ts': `import { Word } from './consts';\nimport end from './end.json';\n${talks('@/talks', 'Word.Start + end')}`,
      'consts/index.ts': "export enum Word { Start = 'Fou' }",
      'end.json': '"nd"',
      'setup/talks.ts': `import 'astro/config';\n${forwarded}`,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./setup/*"] } } }',
      'package.json': '{ "type": "module", "dependencies": { "astro-lectern": "*" } }',
    },
  }),
)('a config is read with %s', async (_, files) => {
  const cwd = folder({ ...files, 'content/a.md': '# A' });
  expect(await lectern(['build'], { cwd })).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'dist/a/index.html'), 'utf8')).toContain('<title>A · Found');
});

test('a fault in a module of the config is reported in that module', async () => {
  const cwd = folder({
    'astro.config.mjs': `import './consts.mjs';\n${config('')}`,
    'consts.mjs': '\n\nexport const title = tittle;',
  });
  const { status, stderr } = await lectern(['build'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/consts\.mjs:3:22 .*tittle is not defined/)]);
});

test("another tool's config is never run", async () => {
  const cwd = folder({
    'astro.config.mjs': "import starlight from '@astrojs/starlight';\nthrow new Error('ran');",
    'package.json': '{ "dependencies": { "@astrojs/starlight": "*", "astro-lectern": "*" } }',
    'a.md': '# A',
  });
  expect((await lectern(['check', '--only', 'link'], { cwd })).status).toBe(0);
});

test('a plugin that is not installed is reported at its name, with the command that installs it', async () => {
  const cwd = folder({
    'astro.config.mjs': config(`reveal: { plugins: ['@acme/clock/plugin'] }`),
    'content/a.md': '# A',
  });
  const { status, output } = await lectern(['build'], { cwd });
  expect(status).toBe(1);
  expect(output).toMatch(
    /astro\.config\.mjs:5:21 error .*is not an installed package.*Fix: Run "npm install @acme\/clock"/s,
  );
});
