import { expect, test } from 'vitest';
import { linksOn, messages, outline, pages, redirects, siteOf } from './site-helpers.ts';

const post = (title: string, more = '') => `---\ntitle: ${title}\n${more}\n---\nText`;
const routes = ({ documents }) => documents.map(({ route }) => route);

const blog = {
  '_config.yml': `title: Pot Notes
github_username: tea
defaults: [{ scope: { path: _posts/wip, type: posts }, values: { published: false } }]`,
  'index.md': '# Welcome\n\n[Oolong]({% post_url 2023-1-2-oolong %}), [again](/2023/01/02/oolong.html)',
  '_posts/2023-1-2-oolong.markdown': post('Oolong'),
  '_posts/2024-03-05-sencha.md': post('Sencha', 'categories: Green Japan\ndate: 2024-03-06 10:00:00 +0100'),
  'news/_posts/2022-01-01-open.md': post('Open', 'permalink: /opening/'),
  '_posts/2999-01-01-future.md': post('Future'),
  '_posts/2020-01-01-later.md': post('Later', 'date: 2999-01-01\npublished: true'),
  '_posts/2020-01-01-hidden.md': post('Hidden', 'published: false'),
  '_posts/wip/2020-01-01-wip.md': post('Unfinished'),
  '_posts/template.md': post('Template'),
  '_drafts/idea.md': post('Idea'),
};

test("Jekyll's posts are built on their routes, newest first, but for those that Jekyll keeps back", async () => {
  const site = await siteOf(blog);
  expect(routes(site)).toEqual(['/', '/opening/', '/green/japan/2024/03/06/sencha/', '/2023/01/02/oolong/']);
  expect(outline(site.navigation)).toBe('News[Posts[Open]], Posts[Sencha, Oolong]');
  expect(site.documents.at(-1).frontMatter.date).toBe('2023-01-02');
  expect(redirects(site)['/2023/01/02/oolong.html']).toBe('/2023/01/02/oolong/');
  expect(linksOn(site, '/')).toEqual(['/2023/01/02/oolong/', '/2023/01/02/oolong/']);
  expect([site.title, site.editions[0].footerLinks[0].href]).toEqual(['Pot Notes', 'https://github.com/tea']);
  expect(messages(site)).toEqual([]);
});

test.each([
  ['/blog/:year/:title/', '/blog/2024/tea/'],
  ['none', '/tea/'],
  ['ordinal', '/2024/03/05/tea/'],
])('the permalink %s', async (permalink, route) => {
  const site = await siteOf({ '_config.yml': `permalink: ${permalink}`, '_posts/2024-03-05-tea.md': post('Tea') });
  expect(routes(site)).toEqual([route]);
});

test('posts and collections that are not built are counted', async () => {
  const files = {
    '_config.yml': 'collections: { guides: { output: true }, staff: {} }',
    '_posts/2024-03-05-tea.html': '',
    ...pages('index.md', '_guides/a.md', '_guides/b.md', '_staff/c.md'),
  };
  expect(messages(await siteOf(files))).toEqual([
    'warning: Lectern leaves out 1 post and 2 collection pages of this Jekyll site.',
  ]);
  const below = await siteOf({ 'docs/_config.yml': '', ...pages('README.md', 'docs/_posts/2024-03-05-tea.md') });
  expect([routes(below), messages(below)]).toEqual([['/'], [expect.stringContaining('leaves out 1 post ')]]);
});

test('a loop over the posts is left out, with one warning', async () => {
  const loop =
    '{% for p in site.posts %}\n{% for t in p.tags %}{{ t }}{% endfor %}\n- [{{ p.title }}]({{ p.url }})\n{% endfor %}';
  const site = await siteOf({ ...blog, 'index.md': `# Welcome\n\n${loop}\n\nEnd` });
  expect(site.documents[0].html.page.trim()).toBe('<p>End</p>');
  expect(messages(site)).toEqual(['warning: The loop over the posts is not supported.']);
});
