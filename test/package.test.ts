import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { environment, folder, readFiles, repository, writeFiles } from './helpers.ts';

let project;

const run = (script, ...args) =>
  promisify(execFile)(process.execPath, [join('node_modules', script), ...args], {
    cwd: project,
    env: { ...environment, NODE_ENV: undefined, ASTRO_TELEMETRY_DISABLED: '1' },
  });

// The packed files, beside links to the declared dependencies and no others, as an install would have them.
beforeAll(() => {
  project = folder();
  const packed = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', project], {
    cwd: repository,
    encoding: 'utf8',
  });
  const installed = join(project, 'node_modules/astro-lectern');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', [
    'xzf',
    join(project, packed.trim().split('\n').at(-1)),
    '--strip-components=1',
    '-C',
    installed,
  ]);
  for (const name of Object.keys(JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8')).dependencies)) {
    mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true });
    symlinkSync(realpathSync(join(repository, 'node_modules', name)), join(project, 'node_modules', name));
  }
});

test('the packed command starts a site and builds it', async () => {
  await run('astro-lectern/bin/lectern.js', 'init');
  await run('astro-lectern/bin/lectern.js', 'build', '--out', 'first');
  expect(Object.keys(readFiles(project))).toEqual(
    expect.arrayContaining(['.gitignore', 'first/decks/first-talk/present/index.html', 'first/pagefind/pagefind.js']),
  );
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
