import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import spawn from 'cross-spawn';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { start } from '../../e2e/helpers.ts';
import { launchBrowser } from '../../src/browser/launch.ts';
import { environment, folder, lectern, readFiles, repository, writeFiles } from '../helpers.ts';

let project;

const run = (script, ...args) =>
  promisify(execFile)(process.execPath, [join('node_modules', script), ...args], {
    cwd: project,
    env: { ...environment, NODE_ENV: undefined, ASTRO_TELEMETRY_DISABLED: '1' },
  });

/** Unpacks the package that a site names, beside links to its declared dependencies and no others, as npm would. */
function install(site) {
  const source = JSON.parse(readFileSync(join(site, 'package.json'), 'utf8')).dependencies['astro-lectern'];
  expect(source).toMatch(/^file:vendor\//);
  const installed = 'node_modules/astro-lectern';
  mkdirSync(join(site, installed), { recursive: true });
  execFileSync('tar', ['xzf', source.slice('file:'.length), '--strip-components=1', '-C', installed], { cwd: site });
  const { dependencies } = JSON.parse(readFileSync(join(site, installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(site, 'node_modules', name)), { recursive: true });
    symlinkSync(realpathSync(join(repository, 'node_modules', name)), join(site, 'node_modules', name), 'junction');
  }
}

// The project is a clone of a new site, so it has only what the site's repository has.
beforeAll(async () => {
  const cwd = folder();
  await lectern(['init'], { cwd });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], { cwd });
  git('init', '-q');
  git('add', '.');
  git('commit', '-q', '--no-gpg-sign', '-m', 'Start');
  project = folder();
  git('clone', '-q', '.', project);
  install(project);
});

test('a clone of a new site builds with the package that it carries', async () => {
  await run('astro-lectern/bin/lectern.js', 'build', '--out', 'first');
  expect(Object.keys(readFiles(join(project, 'first')))).toEqual(
    expect.arrayContaining(['decks/first-talk/present/index.html', 'pagefind/pagefind.js']),
  );
});

test('an installed copy starts a site that carries the same files', async () => {
  const second = folder();
  await run('astro-lectern/bin/lectern.js', 'init', second);
  install(second);
  const [files, copies] = [project, second].map((site) => readFiles(join(site, 'node_modules/astro-lectern')));
  expect(Object.keys(files).filter((name) => name.endsWith('.test.ts'))).toEqual([]);
  expect(copies).toEqual(files);
  expect(readFileSync(join(second, '.gitignore'), 'utf8')).toContain('node_modules');
});

describe("the manual's plugin, as a package", () => {
  const examples = join(repository, 'docs/_examples');
  const site = () => join(project, 'with-plugin');
  const command = (...args) => run('astro-lectern/bin/lectern.js', ...args);

  // The site lies inside the project, and so shares its one installation of Lectern.
  beforeAll(() => {
    const installed = join(project, 'node_modules/lectern-acme');
    mkdirSync(installed);
    const packing = ['pack', join(examples, 'lectern-acme'), '--offline', '--silent'];
    const tarball = String(spawn.sync('npm', packing, { cwd: installed }).stdout).trim();
    execFileSync('tar', ['xzf', tarball, '--strip-components=1'], { cwd: installed });
    writeFiles(site(), {
      'astro.config.mjs': `import lectern from 'astro-lectern';
        export default { integrations: [lectern({ plugins: ['lectern-acme'] })] };`,
      'content/builds.md': readFileSync(join(examples, 'plugin-talk.md')),
    });
  });
  afterAll(() => rmSync(site(), { recursive: true }));

  test('astro and lectern write the same site with it, and check passes', async () => {
    await command('build', 'with-plugin', '--out', 'with-plugin/by-lectern');
    await run('astro/bin/astro.mjs', 'build', '--root', 'with-plugin', '--outDir', 'by-astro');
    const built = readFiles(join(site(), 'by-lectern'));
    expect(built).toEqual({ ...readFiles(join(site(), 'by-astro')), '.lectern': expect.any(String) });
    expect(built['builds/index.html']).toContain('<div class="big-number"><strong>42%</strong>');
    expect(built['builds/index.html']).toContain('<td>29 s</td>');
    expect((await command('check', 'with-plugin')).stdout).not.toMatch(/builds\.md/);
  });

  test('an exported file has its directive, its styles and its theme', async () => {
    await command('export', 'with-plugin/content/builds.md', '--format=html', '--out=with-plugin/talk.html');
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await page.goto(`${pathToFileURL(join(site(), 'talk.html')).href}#/results`);
      const number = page.locator('.fragment .big-number > strong');
      expect(await number.evaluate((each) => getComputedStyle(each).color)).toBe('rgb(255, 183, 3)');
    } finally {
      await browser.close();
    }
  });
});

const extended = {
  'package.json': '{ "type": "module", "dependencies": { "astro": "*", "astro-lectern": "*" } }',
  'astro.config.mjs': `import { satteri } from '@astrojs/markdown-satteri';
    import lectern from 'astro-lectern';
    import { counted, numbered, signed } from './plugins.js';
    export default {
      outDir: 'by-lectern',
      redirects: { '/old': '/notes/' },
      markdown: { processor: satteri({ mdastPlugins: [counted], hastPlugins: [signed] }), shikiConfig: { theme: 'github-dark', transformers: [numbered] } },
      integrations: [
        lectern({
          content: 'text',
          components: { Sidebar: './Sidebar.astro' },
          reveal: { options: { controls: true, loop: true }, plugins: ['./stamp.js'] },
        }),
      ],
    };`,
  'plugins.js': `export const numbered = { line(node, number) { node.properties['data-line'] = number; } };
    export const counted = {
      name: 'counted',
      heading(node, { data }) { data.astro.frontmatter.count = (data.astro.frontmatter.count ?? 0) + 1; },
      text(node, visit) { if (node.value === 'TEA') visit.setProperty(node, 'value', 'Darjeeling'); },
    };
    export const signed = {
      name: 'signed',
      after(root, visit) {
        const value = 'From ' + visit.fileURL.pathname.split('/').at(-1);
        visit.appendChild(root, { type: 'element', tagName: 'p', properties: {}, children: [{ type: 'text', value }] });
      },
    };`,
  'stamp.js': `export default () => ({
      id: 'stamp',
      init: (deck) => deck.getSlides()[0].querySelector('.slide-body').append('Stamped'),
    });`,
  'Sidebar.astro': `---\nimport { getCollection } from 'astro:content';\n---\n<p>{(await getCollection('decks')).length} talk</p>`,
  'src/content.config.ts': `export { collections } from 'astro-lectern/collections';`,
  'src/pages/index.astro': `---\nimport { getCollection } from 'astro:content';\nconst [deck] = await getCollection('decks');\n---\n<a href={deck.data.presentUrl}>{deck.data.title}</a>`,
  'src/pages/own/[id].astro': `---
import { getCollection, render } from 'astro:content';
import Styles from 'astro-lectern/Styles.astro';
export const getStaticPaths = async () =>
  (await getCollection('articles')).map((entry) => ({ params: { id: entry.id }, props: { entry } }));
const { data, body, filePath } = Astro.props.entry;
const { Content, headings } = await render(Astro.props.entry);
---
<html>
  <head><Styles /></head>
  <body>
    <div class="prose"><Content /></div>
    <script type="application/json" id="entry" set:html={JSON.stringify({ data, body, filePath, headings })} />
  </body>
</html>`,
  'src/pages/shop.astro': '<h1>Shop</h1>',
  'text/decks/talk.mdx': '# Talk {1 + 1}\n\n[Shop](/shop/)\n\n---\n\n## End',
  'text/notes.md':
    '---\nmood: calm\nstars: 4\nzip: "01"\npinned: false\n---\n\n# Notes\n\n[Old](/old/) *TEA*\n\n## Code\n\n```java\nint one;\n```\n',
  'text/parts.mdx': "import Cup from './_Cup.astro';\n\n# Parts\n\n## Cup\n\n<Cup />\n\n:::speaker\nSecret\n:::",
  'text/_Cup.astro': '<b>A cup</b><style>b { color: rgb(1, 2, 3) }</style>',
};

describe('an Astro project that extends Lectern', () => {
  let built, browser, server;
  const open = async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  };

  beforeAll(async () => {
    writeFiles(project, extended);
    const byAstro = await run('astro/bin/astro.mjs', 'build', '--outDir', 'by-astro');
    const byLectern = await run('astro-lectern/bin/lectern.js', 'build');
    expect(byAstro.stderr + byLectern.stderr).not.toMatch(/warn|error/i);
    built = readFiles(join(project, 'by-lectern'));
    [browser, server] = await Promise.all([launchBrowser(), start(['preview'], project)]);
  });
  afterAll(async () => {
    await server?.stop();
    await browser?.close();
  });

  test('astro and lectern write the same site, with its own pages and redirects', () => {
    expect(built).toEqual({ ...readFiles(join(project, 'by-astro')), '.lectern': expect.any(String) });
    expect(built['index.html']).toContain('<a href="/decks/talk/present/">Talk</a>');
    expect(built['shop/index.html']).toContain('<h1>Shop</h1>');
    expect(built['old/index.html']).toContain('url=/notes/');
    expect(built['decks/talk/present/index.html']).toContain('Talk 2');
    expect(built['decks/talk/index.html']).toContain('Talk 2');
    expect(built['notes/index.html']).toContain('<p>1 talk</p>');
  });

  test("the theme applies although it is Astro's default, and so does the transformer", () => {
    for (const path of ['notes/index.html', 'notes/present/index.html'])
      expect(built[path]).toContain('<span class="line" data-line="1"><span style="color:#F97583">int</span>');
  });

  test('the plugins run once on each document, in both views', () => {
    for (const view of ['', 'present/']) {
      expect(built[`notes/${view}index.html`]).toContain('<em>Darjeeling</em>');
      expect(built[`parts/${view}index.html`].match(/From [^<]*/g)).toEqual(['From parts.mdx']);
    }
  });

  test('an entry has its source and its own keys, and renders as its page does', async () => {
    const entries = {};
    for (const id of ['notes', 'parts']) {
      const [own, usual] = [await open(`${server.url}own/${id}/`), await open(`${server.url}${id}/`)];
      expect(await own.innerHTML('.prose')).toBe(await usual.innerHTML('.prose'));
      entries[id] = JSON.parse(await own.textContent('#entry'));
      if (id === 'parts')
        expect(await own.getByText('A cup').evaluate((cup) => getComputedStyle(cup).color)).toBe('rgb(1, 2, 3)');
    }
    expect(entries.notes).toMatchObject({
      data: { title: 'Notes', mood: 'calm', stars: 4, zip: '01', pinned: false, count: 2, url: '/notes/' },
      body: expect.stringMatching(/^# Notes\n.*int one;\n```$/s),
      filePath: 'text/notes.md',
      headings: [{ depth: 2, slug: 'code', text: 'Code' }],
    });
    expect(entries.parts.headings).toEqual([{ depth: 2, slug: 'cup', text: 'Cup' }]);
  });

  test("an export leaves the collections whole, since the project's own pages read them", async () => {
    await run('astro-lectern/bin/lectern.js', 'export', 'text/notes.md', '--format=html', '--out=notes.html');
    expect(readFileSync(join(project, 'notes.html'), 'utf8')).toContain('Darjeeling');
  });

  test("reveal.js's options and plugins work on the site and in an exported file", async () => {
    await run('astro-lectern/bin/lectern.js', 'export', 'text/decks/talk.mdx', '--format=html', '--out=talk.html');
    for (const url of [`${server.url}decks/talk/present/`, pathToFileURL(join(project, 'talk.html')).href]) {
      const page = await open(url);
      await page.locator('.slide-body', { hasText: 'Stamped' }).waitFor();
      await page.locator('.controls .navigate-left').click();
      await page.getByRole('heading', { name: 'End' }).waitFor();
      expect(await page.evaluate('Reveal.getIndices().h')).toBe(1);
    }
  });
});
