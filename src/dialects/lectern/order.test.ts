import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/helpers.ts';
import { compileDocument } from '../../compile/compile.ts';

test.each([
  ['src', { 'src/SUMMARY.md': '[Z](./z.md)\n\n- [G](g/README.md)\n  - [A](g/a.md)' }],
  ['docs', { 'docs/.vitepress/config.mts': "sidebar: [{ link: '/z' }, { link: '/g/' }, { text: 'z', link: '/g/a' }]" }],
  ['docs', { 'sidebars.js': "module.exports = { docs: ['z', { type: 'category', items: ['g/README', 'g/a'] }] }" }],
  ['src/content/docs', { 'astro.config.mjs': "sidebar: [{ slug: 'z' }, { slug: 'g' },\n  'g/a',\n]" }],
])('the sidebar of %s in %j gives the order', async (content, files) => {
  const pages = ['z.md', 'g/README.md', 'g/a.md'].map((name) => join(content, name));
  const root = folder({ ...files, ...Object.fromEntries(pages.map((page) => [page, 'Text'])) });
  const options = { projectRoot: root, contentRoot: join(root, content), inDecks: false };
  const [first, second, third] = await Promise.all(
    pages.map(
      async (page) => (await compileDocument({ ...options, file: join(root, page) })).document.frontMatter.order,
    ),
  );
  expect(first).toBeLessThan(second);
  expect(second).toBeLessThan(third);
});
