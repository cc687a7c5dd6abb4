import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { start } from '../../e2e/helpers.ts';
import { folder, lectern, writeFiles } from '../helpers.ts';

const config = (options = '', astro = '') =>
  `import lectern from 'astro-lectern';\nimport { title } from './consts.mjs';\nexport default { ${astro} integrations: [lectern({ title, ${options} })] };`;
const files = {
  'astro.config.mjs': config(),
  'consts.mjs': "export const title = 'First';",
  'package.json': '{}',
  'code/A.java': 'int one;',
  'parts/Box.astro': '<p>Box one</p>',
  'public/robots.txt': 'one',
  'content/index.md': '# Home\n\n<video src="clip.mp4"></video>',
  'content/clip.mp4': '0123456789',
  'content/guide/code.md': '# Code\n\n```text file=../../code/A.java\n```',
  'content/guide/parts.mdx': "import Box from '../../parts/Box.astro';\n\n# Parts\n\n<Box />",
};
let root, server;

beforeAll(async () => {
  root = folder(files);
  server = await start(['dev'], root);
});
afterAll(() => server.stop());

/** The server is away for a moment while it restarts. */
const text = (path) =>
  fetch(server.url + path).then(
    (response) => response.text(),
    () => '',
  );
const page = (path) => expect.poll(() => text(path), { timeout: 120_000, interval: 100 });
const remove = (name) => rmSync(join(root, name), { recursive: true });
const edit = (name, word) => writeFiles(root, { [name]: files[name].replace('one', word) });

test('a site without live Java has no endpoint and no key', async () => {
  expect((await fetch(`${server.url}_lectern/live/status`)).status).toBe(404);
  expect(server.output()).not.toContain('key=');
});

test('a range of a video is served, by dev and by preview', async () => {
  const out = folder();
  await lectern(['build', 'content/index.md', '--out', out], { cwd: root });
  const preview = await start(['preview', '--out', out], root);
  try {
    for (const { url } of [server, preview]) {
      const video = new URL(/<video src="([^"]+)/.exec(await (await fetch(url)).text())[1], url);
      const ask = async (range) => {
        const response = await fetch(video, { headers: { range } });
        return [response.status, response.headers.get('content-range'), await response.text()];
      };
      expect(await ask('bytes=2-4')).toEqual([206, 'bytes 2-4/10', '234']);
      expect(await ask('bytes=0-0')).toEqual([206, 'bytes 0-0/10', '0']);
      expect(await ask('bytes=7-')).toEqual([206, 'bytes 7-9/10', '789']);
      expect(await ask('bytes=-2')).toEqual([206, 'bytes 8-9/10', '89']);
      expect(await ask('bytes=10-')).toEqual([416, 'bytes */10', '']);
      expect(await ask('bytes=5-2')).toEqual([200, null, '0123456789']);
    }
  } finally {
    await preview.stop();
  }
});

test.each([
  ['code/A.java', 'code/A.java', 'guide/code/', 'int '],
  ['code', 'code/A.java', 'guide/code/', 'int '],
  ['parts/Box.astro', 'parts/Box.astro', 'guide/parts/', 'Box '],
  ['parts', 'parts/Box.astro', 'guide/parts/', 'Box '],
  ['public', 'public/robots.txt', 'robots.txt', ''],
])('%s is deleted, brought back, and saved by renaming', async (deleted, name, route, before) => {
  edit(name, 'start');
  await page(route).toContain(`${before}start`);
  remove(deleted);
  await page(route).toMatch(/role="alert"|Page not found/);
  edit(name, 'back');
  await page(route).toContain(`${before}back`);
  for (const word of ['second', 'third']) {
    writeFiles(root, { 'draft.tmp': files[name].replace('one', word) });
    renameSync(join(root, 'draft.tmp'), join(root, name));
    await page(route).toContain(before + word);
  }
});

test('a component may be imported before it is written', async () => {
  writeFiles(root, { 'content/late.mdx': "import Late from '../new/Late.astro';\n\n# Late\n\n<Late />" });
  await page('late/').toContain('role="alert"');
  writeFiles(root, { 'new/Late.astro': "---\nimport { word } from './word';\n---\n<p>Late {word}</p>" });
  await page('late/').toMatch(/role="alert".*\.\/word/s);
  writeFiles(root, { 'new/word.ts': "export const word = 'riser';" });
  await page('late/').toContain('Late riser');
});

test('a branch without the site is checked out, and then the first again', async () => {
  const kept = folder();
  cpSync(root, kept, { recursive: true });
  for (const name of ['content', 'code', 'parts']) remove(name);
  await page('').toContain('There is no folder content');
  for (const name of ['astro.config.mjs', 'consts.mjs']) remove(name);
  await page('').toContain('Add a Markdown file');
  cpSync(kept, root, { recursive: true });
  await page('guide/parts/').toMatch(/Parts · First.*Box /s);
  writeFiles(root, { 'content/guide/new.md': '# Newcomer' });
  await page('guide/new/').toContain('Newcomer');
});

test('an edit of the config or of its modules is applied, and a broken one is shown until it is mended', async () => {
  writeFiles(root, { 'consts.mjs': "export const title = 'Second';" });
  await page('').toContain('Home · Second');
  writeFiles(root, { 'astro.config.mjs': config('oops(') });
  await page('').toMatch(/Home · Second.*role="alert".*astro\.config\.mjs:3:\d+ .*cannot be loaded/s);
  writeFiles(root, { 'astro.config.mjs': config('', "output: 'sideways',") });
  await page('').toMatch(/Home · Second.*role="alert".*output/s);
  writeFiles(root, { 'astro.config.mjs': config("logo: 'art/logo.svg'", "trailingSlash: 'never',") });
  await page('').toMatch(/role="alert".*is a path that does not exist/s);
  writeFiles(root, { 'art/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' });
  await page('guide/code/').toMatch(/Code · Second.*logo\.svg"/s);
  expect(await text('guide/code')).toContain('Code · Second');
  expect(await text('')).not.toContain('role="alert"');
});
