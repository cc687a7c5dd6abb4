import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { environment, folder, lectern, readFiles, repository, writeFiles } from './helpers.ts';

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

test("the integration lives beside an Astro project's own pages, which can list its collections", async () => {
  writeFiles(project, {
    'package.json': '{ "type": "module", "dependencies": { "astro": "*", "astro-lectern": "*" } }',
    'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ content: 'text' })] };`,
    'src/content.config.ts': `export { collections } from 'astro-lectern/collections';`,
    'src/pages/index.astro': `---\nimport { getCollection } from 'astro:content';\nconst [deck] = await getCollection('decks');\n---\n<a href={deck.data.presentUrl}>{deck.data.title}</a>`,
    'src/pages/shop.astro': '<h1>Shop</h1>',
    'text/decks/talk.mdx': '# Talk {1 + 1}\n\n[Shop](/shop/)',
  });
  const byAstro = await run('astro/bin/astro.mjs', 'build', '--outDir', 'by-astro');
  const byLectern = await run('astro-lectern/bin/lectern.js', 'build', '--out', 'by-lectern');
  expect(byAstro.stderr + byLectern.stderr).toBe('');
  for (const out of ['by-astro', 'by-lectern']) {
    const built = readFiles(join(project, out));
    expect(built['index.html']).toContain('<a href="/decks/talk/present/">Talk</a>');
    expect(built['shop/index.html']).toContain('<h1>Shop</h1>');
    expect(built['decks/talk/present/index.html']).toContain('Talk 2');
    expect(built['decks/talk/index.html']).toContain('Talk 2');
  }
});
