import { expect, test } from 'vitest';
import { moduleId } from './mdx-module.ts';
import { vitePlugins } from './vite-plugin.ts';

const config = { components: {}, customCss: [], reveal: { plugins: [] } };
const documentAt = (file) => ({
  file,
  heading: { html: '' },
  html: { page: 'the body', slides: '' },
  mdxModule: { statements: [], pieces: [] },
});

test.each([
  ['C:\\site\\a.mdx', 'C:/site/a.mdx'],
  ['C:\\site\\a.mdx', '/@fs/C:/site/a.mdx'],
  ['c:\\site\\a.mdx', 'C:/site/a.mdx'],
  ['\\\\server\\share\\a.mdx', '//server/share/a.mdx'],
  ['/site/a\\b.mdx', '/@fs/site/a\\b.mdx'],
])('the document %s is found when Vite asks for %s', async (file, asked) => {
  const provider = { site: async () => ({ collected: [documentAt(file)] }) };
  const plugin = vitePlugins({ contentRoot: '', root: '', config }, provider).find(
    ({ name }) => name === 'lectern:modules',
  );
  const id = plugin.resolveId.handler(`${asked}.lectern-program.mdx`);
  expect(await plugin.load.handler(id)).toContain('props.lecternHtml[0]');
});

test('a module beside a document on Windows has forward slashes', () => {
  expect(moduleId('C:\\site\\a.mdx')).toBe('C:/site/a.mdx.lectern-program.mdx');
});
