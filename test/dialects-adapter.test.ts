// Where Lectern's own format ends, and the syntax of other tools begins.
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { documents } from '../src/compat/documents.ts';
import { compileDocument } from '../src/compile/compile.ts';
import type { DocumentAdapter } from '../src/compile/document-adapter.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder, repository } from './helpers.ts';
import { compile, told, words } from './inputs-helpers.ts';

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\``;

test("no document of the Java site gets another tool's reader", async () => {
  const contentRoot = join(repository, 'content');
  const claimed: string[] = [];
  // Only the choice matters here, so nothing is parsed.
  const watcher: DocumentAdapter = {
    dialects: [],
    async readerFor(body, context, facts) {
      if (await documents.readerFor(body, context, facts)) claimed.push(context.file);
      return { traits: {}, read: async () => [{ nodes: [] }] };
    },
  };
  const files = globSync('{articles,decks}/**/*.{md,mdx}', { cwd: contentRoot });
  for (const file of files) {
    const job = { file: join(contentRoot, file), contentRoot, projectRoot: repository, compat: true };
    await compileDocument({ ...job, inDecks: false, notes: true, sourceLines: false }, {}, [watcher]);
  }
  expect(files.length).toBeGreaterThan(10);
  expect(claimed).toEqual([]);
});

describe("another tool's markup works outside that tool's site, but not with compat: false", () => {
  test.each([
    ['Done :tada:', '🎉'],
    [':::hint\nTea\n:::', 'callout tip'],
    [':::example\nTea\n:::', 'callout note'],
    ['::: brewing\nTea\n:::', 'callout note'],
    ['<Tabs>\n<TabItem label="A">\n\nTea\n\n</TabItem>\n</Tabs>', 'role="tab"'],
    ['<Badge text="New" />', 'class="badge"'],
    ['[a](https://example.org){target=_blank}', 'target="_blank"'],
    ['![a](https://example.org/a.png#only-dark)', 'dark-only'],
    [fence('text', '// highlight-next-line\nTea'), 'highlighted'],
    [fence('text hl_lines="1"', 'Tea'), 'highlighted'],
  ])('%j', async (text, html) => {
    const included = { 'a.md': '::include{file=./_b.md}', '_b.md': "import C from './_c.md';\n\n<C />", '_c.md': text };
    expect((await compile(text)).html.page).toContain(html);
    expect((await compile(included)).html.page).toContain(html);
    expect((await compile(text, { compat: false })).html.page).not.toContain(html);
  });

  test('in a file that a fence imports', async () => {
    const files = { 'a.md': fence('text file=./b.txt', ''), 'b.txt': '// highlight-next-line\nTea' };
    expect((await compile(files)).html.page).toContain('highlighted');
  });

  test('in the front matter', async () => {
    const text = '---\nsidebar_position: 2\nsidebar_label: Tea\n---\n';
    expect(await compile(text)).toMatchObject({ label: 'Tea', frontMatter: { order: 2 } });
    const { label, frontMatter, problems } = await compile(text, { compat: false });
    expect([label, frontMatter.order, problems]).toEqual([undefined, undefined, []]);
  });
});

describe('with compat: false', () => {
  test.each([
    ':::notes\nSECRET\n:::',
    '::: notes\nSECRET\n:::',
    '::: {.notes}\nSECRET\n:::',
    '::: {.content-visible when-profile="staff"}\nSECRET\n:::',
    '<aside class="notes">SECRET</aside>',
    '<Notes>\n\nSECRET\n\n</Notes>',
    '<!-- SECRET -->',
    '<!-- .slide: data-visibility="hidden" -->\nSECRET',
    '## Later {visibility="hidden"}\n\nSECRET',
    '---\nhide: true\n---\nSECRET',
    '{% comment %}\nSECRET\n{% endcomment %}',
    fence('{r}', '#| include: false\nSECRET'),
    fence('java,hidelines=~', '~SECRET'),
  ])('%j stays off the page, or stops the build', async (text) => {
    const { problems, html } = await compile(`# Tea\n\n${text}`, { compat: false });
    const stops = problems.some(({ severity }) => severity === 'error');
    expect(stops || !html.page.includes('SECRET')).toBe(true);
  });

  test('a dialect in the front matter is an error, and the signs of one count for nothing', async () => {
    const named = await compile('---\ndialect: marp\n---\n', { compat: false });
    expect(told(named)).toEqual([expect.stringMatching(/^2 error .*"marp".*compat: false/)]);
    expect(await compile('---\nmarp: true\n---\n', { compat: false })).toMatchObject({ kind: 'article', problems: [] });
  });

  test('a component in a .md file is named, and its text is kept', async () => {
    const document = await compile('# T\n\n<Box>\nTea\n</Box>', { compat: false });
    expect([told(document), words(document.html.page)]).toEqual([[expect.stringMatching(/^3 warning .*<Box>/)], 'Tea']);
  });
});

describe("the owner's word beats a guess", () => {
  test.each(['night', 'gaia', 'seriph'])("the site's own theme %s is no sign of another tool", async (theme) => {
    const text = `---\ntheme: ${theme}\n---\n\n# One\n\n---\n\n## Two\n\nNote: this is public.`;
    const own = await compile(text, { inDecks: true, themes: [theme] });
    expect([own.frontMatter.dialect, own.frontMatter.theme, told(own)]).toEqual([undefined, theme, []]);
    expect(words(own.html.page)).toContain('Note: this is public.');
    expect((await compile(text, { inDecks: true })).frontMatter.dialect).toBeDefined();
  });

  /** Loads `docs` as if the repository had a config of Lectern's. */
  async function configured(files: Record<string, string>) {
    const root = folder({ '.git/HEAD': '', ...files });
    const { project } = await openProject(join(root, 'docs'), {});
    return loadSite({ ...project, root, config: resolveConfig({ content: 'docs' }, root), hasOwnConfig: true });
  }

  const mistakes = '# Home\n\n:::tpi\nTea\n:::\n\n::::tabs\n:::tab\nNo label\n:::\n::::';
  test.each([
    ['mkdocs.yml', 'site_name: Old'],
    ['docusaurus.config.js', 'export default { title: "Old" };'],
    ['docs/.vitepress/config.js', 'export default { title: "Old" };'],
    ['_config.yml', 'title: Old'],
  ])('a leftover %s forgives no mistake', async (name, config) => {
    const { problems } = await configured({ [name]: config, 'docs/index.md': mistakes }).catch((error) => error);
    const errors = problems.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ line }) => line)).toEqual([3, 8]);
  });

  test("a config of Lectern's around a real MkDocs site keeps its syntax and its forgiveness", async () => {
    const files = { 'mkdocs.yml': 'site_name: Old', 'docs/index.md': mistakes, 'docs/b.md': '!!! tip\n    Tea' };
    const { problems } = await configured(files);
    expect(problems.map(({ severity }) => severity).sort()).toEqual(['check', 'warning']);
  });
});
