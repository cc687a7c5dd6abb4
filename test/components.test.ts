import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folder, lectern, readFiles } from './helpers.ts';

let built;

beforeAll(async () => {
  const names = ['Head', 'Sidebar', 'Outline', 'PageTitle', 'Home'];
  const components = Object.fromEntries(names.map((name) => [name, `./${name}.astro`]));
  const cwd = folder({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      export default { integrations: [lectern({ title: 'Tea', components: ${JSON.stringify(components)} })] };`,
    'Head.astro': '<meta name="own" content={Astro.props.route.kind} />',
    'Sidebar.astro': '<slot name="original" /><p>{Astro.props.site.documents.length} pages</p>',
    'Outline.astro': '<p>{Astro.props.document.headings.map(({ depth, slug }) => depth + slug).join()}</p>',
    'PageTitle.astro': '<h1 id={Astro.props.id}>On {Astro.props.title}</h1>',
    'Home.astro': '<h1>Welcome to {Astro.props.site.title}</h1>',
    'content/index.md': '# Start\n\nThe first words.',
    'content/guide/pots.md': '# Pots\n\nText.\n\n## Clay\n\n#### Red\n\n## Glass',
  });
  expect(await lectern(['build'], { cwd })).toMatchObject({ status: 0 });
  built = readFiles(join(cwd, 'dist'));
});

test('Head replaces the metadata of both views, and keeps what a page needs', () => {
  const page = built['guide/pots/index.html'];
  expect(page).toContain('<meta name="own" content="page">');
  expect(built['guide/pots/present/index.html']).toContain('<meta name="own" content="presentation">');
  expect(page).not.toContain('og:title');
  expect(page).toContain('<title>Pots · Tea</title>');
  expect(page).toContain('rel="stylesheet"');
  expect(built['404.html']).toContain('noindex');
});

test('a component can show the part that it replaces', () => {
  expect(built['guide/pots/index.html']).toMatch(/<nav class="navigation".*>Pots<\/a>.*<p>2 pages<\/p>.*?<\/nav>/s);
});

test('Outline and PageTitle get the document, and a generated page has a title too', () => {
  expect(built['guide/pots/index.html']).toContain('<p>2clay,4red,2glass</p>');
  expect(built['guide/pots/index.html']).toContain('<h1 id="pots">On Pots</h1>');
  expect(built['guide/index.html']).toContain('<h1>On Guide</h1>');
});

test('Home replaces the home page alone', () => {
  expect(built['index.html']).toMatch(/<main id="lectern-main">\s*<h1>Welcome to Tea<\/h1>\s*<\/main>/);
  expect(built['guide/index.html']).not.toContain('Welcome');
});
