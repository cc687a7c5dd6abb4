// The logo, links, footer and styles of another tool's site are carried over, or named in one warning.
import { expect, test } from 'vitest';
import { messages, pages, siteOf } from './site-helpers.ts';

const picture = (colour: string, width = 80) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="80"><circle cx="40" cy="40" r="30" fill="${colour}"/></svg>`;
const list = (links) => links.map(({ label, href }) => `${label} ${href}`);
const lines = ({ footerLines }) =>
  footerLines.map((line) => line.map(({ text, link }) => (link ? `[${text}](${link})` : text)).join(''));
const omitted = (parts: string) => [`warning: These parts of the site are not supported: ${parts}.`];

const mkDocs = {
  'mkdocs.yml': `site_name: Pot
repo_url: https://github.com/tea/pot
copyright: '&copy; Tea <a href="terms/">Terms</a><script>x</script>'
theme: { name: material, logo: mark.svg }
extra: { social: [{ icon: fontawesome/brands/mastodon, link: 'https://tea.example/@pot' }] }
extra_css: [own.css]`,
  'docs/mark.svg': picture('white'),
  'docs/own.css': '',
  ...pages('docs/index.md', 'docs/terms.md'),
};

test('MkDocs: a white logo, social links and the copyright are shown, and extra_css is named', async () => {
  const site = await siteOf(mkDocs);
  const [edition] = site.editions;
  expect(site.logo).toMatchObject({ url: expect.stringContaining('mark.svg'), isWhite: true, suitsAnyPlace: false });
  expect(list(edition.links)).toEqual(['GitHub https://github.com/tea/pot']);
  expect(list(edition.footerLinks)).toEqual(['Mastodon https://tea.example/@pot']);
  expect(lines(edition)).toEqual(['© Tea [Terms](/terms/)']);
  expect(messages(site)).toEqual(omitted('styles "own.css"'));
  expect(site.problems[0]).toMatchObject({ line: 6, fix: expect.stringContaining('customCss') });
});

test("Lectern's own options win, and end the warning", async () => {
  const options = { logo: 'own.svg', customCss: ['docs/own.css'], links: [{ label: 'Shop', href: '/terms/' }] };
  const site = await siteOf({ ...mkDocs, 'own.svg': picture('red') }, '.', options);
  expect(site.logoUrl).toContain('own.svg');
  expect([list(site.links), messages(site)]).toEqual([['Shop /terms/'], []]);
});

test('VitePress: links without room go into the menu, and those that lead nowhere are named', async () => {
  const site = await siteOf({
    '.vitepress/config.mjs': `export default { title: 'Pot', themeConfig: {
      logo: { light: '/day.svg', dark: { src: '/night.svg' } },
      nav: [
        { text: 'Brewing', link: '/brew#brew' },
        { text: 'Everything for your teapot', link: 'https://tea.example/shop' },
        { text: 'Stories of the leaf', link: 'https://tea.example/news' },
        { text: 'Gone', link: '/gone' },
        { text: 'v2', items: [{ items: [{ text: 'Changes', link: '/changes' }] }] },
        ...fromPlugin(),
      ],
      socialLinks: [{ icon: 'discord', link: 'https://chat.example/pot' }],
      footer: { message: 'Free to <b>use</b>.', copyright: 'By Tea' },
    } };`,
    '.vitepress/theme/styles/own.css': '',
    'public/day.svg': picture('black'),
    'public/night.svg': picture('white'),
    ...pages('index.md', 'brew.md', 'changes.md'),
  });
  const [edition] = site.editions;
  expect(site.logo).toMatchObject({ url: expect.stringContaining('day'), darkUrl: expect.stringContaining('night') });
  expect(list(edition.links)).toEqual(['Brewing /brew/#brew', 'Everything for your teapot https://tea.example/shop']);
  expect(edition.menuLinks.map(({ label }) => label)).toEqual(['Stories of the leaf', 'Discord', 'Changes']);
  expect(lines(edition)).toEqual(['Free to use.', 'By Tea']);
  expect(messages(site)).toEqual([
    expect.stringMatching(/links ".*fromPlugin\(\)", "Gone"; styles ".vitepress.theme.styles.own.css"\.$/),
  ]);
});

test('Docusaurus: a logo that spells the name, menus, links without a label, and the footer', async () => {
  const site = await siteOf({
    'docusaurus.config.js': `export default { title: 'Pot', url: 'https://tea.example',
      presets: [['classic', { theme: { customCss: require.resolve('./src/own.css') } }]],
      themeConfig: {
        navbar: { logo: { src: 'img/name.svg' }, items: [
          { type: 'doc', docId: 'brew', label: 'Docs' },
          { to: '/blog', label: 'Blog' },
          { type: 'localeDropdown' },
          { type: 'custom-basket' },
          { label: 'More', items: [{ to: '/gallery', label: 'Gallery' }] },
          { href: 'https://github.com/tea/pot', className: 'header-github-link' },
        ] },
        footer: {
          links: [{ title: 'Help', items: [{ label: 'Brew', to: '/docs/brew' }, { html: '<a href="https://host.example"><img alt="Host"></a>' }] }],
          copyright: \`© \${new Date().getFullYear()} Tea\`,
        },
      } };`,
    'static/img/name.svg': picture('green', 240),
    'src/pages/gallery.js': '',
    ...pages('docs/brew.md', 'blog/first.md'),
  });
  const [edition] = site.editions;
  expect(site.logo).toMatchObject({ replacesName: true, isWhite: false });
  expect(list(edition.links)).toEqual(['Docs /docs/brew/', 'Blog /blog/', 'GitHub https://github.com/tea/pot']);
  expect(list(edition.menuLinks)).toEqual(['Gallery https://tea.example/gallery']);
  expect(list(edition.footerLinks)).toEqual(['Brew /docs/brew/', 'Host https://host.example']);
  expect(lines(edition)).toEqual([expect.stringMatching(/^© \d{4} Tea$/)]);
  expect(messages(site)).toEqual(omitted('links "custom-basket"; styles "./src/own.css"'));
});

test.each([
  "[{ icon: 'github', label: 'GitHub', href: 'https://github.com/tea' }, { icon: 'zulip', href: 'https://chat.example' }]",
  "{ github: 'https://github.com/tea', zulip: 'https://chat.example' }",
])('Starlight: two logos, and the social links %s', async (social) => {
  const site = await siteOf({
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
      export default { integrations: [starlight({ title: 'Pot', social: ${social},
        logo: { light: './src/day.svg', dark: '/src/night.svg', replacesTitle: true },
        customCss: ['./src/own.css'], components: { Footer: './src/Foot.astro' } })] };`,
    'src/day.svg': picture('black'),
    'src/night.svg': picture('white'),
    ...pages('src/content/docs/index.md'),
  });
  // A square logo cannot spell the name.
  expect(site.logo).toMatchObject({ darkUrl: expect.stringContaining('night'), replacesName: false });
  expect(list(site.links)).toEqual(['GitHub https://github.com/tea', 'Zulip https://chat.example']);
  expect(messages(site)).toEqual(omitted('styles "./src/own.css"; footer "./src/Foot.astro"'));
});

test.each([
  ['book.toml', '[output.html]\nadditional-css = ["own.css"]', 'styles "own.css"'],
  ['mkdocs.yml', 'theme: { logo: "https://tea.example/a.png" }', 'logo "https://tea.example/a.png"'],
  ['mkdocs.yml', 'theme: { logo: gone.png }\ncopyright: [a]', 'logo "gone.png"; footer "footer"'],
  ['mkdocs.yml', 'theme: { icon: { logo: material/tea } }', 'logo "material/tea"'],
])('%s with %j gets one warning', async (name, text, parts) => {
  const site = await siteOf({ [name]: text, 'src/SUMMARY.md': '[A](a.md)', ...pages('src/a.md', 'docs/index.md') });
  expect(messages(site).filter((message) => message.includes('not supported'))).toEqual(omitted(parts));
});
