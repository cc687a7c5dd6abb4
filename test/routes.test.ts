import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../src/browser/serve.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder, lectern, readFiles } from './helpers.ts';
import { linksOn, messages, outline, pages, siteOf } from './site-helpers.ts';

const locales = { en: 'English', de: 'Deutsch', fr: 'Français' };

test('a folder takes its place from a stated order, and not from the numbers of its files', async () => {
  const site = await siteOf({
    ...pages('begin.md', 'proposals/001-old.md', 'proposals/02-deep/a.md', '9-nine/a.md', 'steps/1-one.md'),
    'steps/two.md': '---\norder: 20\n---',
  });
  expect(site.navigation.children.map(({ route }) => route)).toEqual(['/9-nine/', '/steps/', '/begin/', '/proposals/']);
});

test('addresses that not every system can hold or tell apart get one warning each', async () => {
  const site = await siteOf({
    ...pages('index.md', 'Search.md', 'aux.md', 'Guide/a.md', 'Guide/b.md'),
    'FAQ.md': '---\nslug: faq\n---',
    'colon.md': '---\ntitle: Streams\nslug: "java: streams"\n---',
    'moved.md': '---\nslug: guide/c\naliases: [/etc./]\n---',
  });
  const told = site.problems.map(({ line, severity, message }) => `${line} ${severity} ${message.split(',')[0]}`);
  expect(told.sort()).toEqual([
    '1 warning The address /aux/ has the reserved name "aux"',
    '1 warning The addresses /FAQ/ and /faq/ differ only in case',
    '1 warning The addresses /Search/ and /search/ differ only in case',
    '2 warning The addresses /guide/ and /Guide/ differ only in case',
    '3 warning The address /etc./ has a name that ends with a dot or a space',
    '3 warning The address /java: streams/ contains the character :',
  ]);
});

test("the config's links and labels are in the reader's language", async () => {
  const files = {
    ...pages('index.md', 'de/index.md', 'design.md', 'v1/old.md'),
    'brew.md': '---\ntags: [tea]\n---\n[design](design.md)',
    'de/brew.md': '---\nslug: aufguss\ntags: [tee]\n---',
  };
  const hrefs = ['/brew/#top', 'design/present/', '/', '/tags/', '/v1/old/', '/fr/', 'https://example.org/'];
  const links = hrefs.map((href) => ({ label: { de: 'Aufguss', en: 'Brew' }, href }));
  const sidebar = [
    { label: { en: 'Guides', de: 'Anleitungen' }, items: ['design', { label: 'Tags', link: '/tags/' }] },
  ];
  const site = await siteOf(files, '.', { locales, versions: { '2.x': '.', '1.x': 'v1' }, links, sidebar }, '/b/');
  const [english, german, french] = site.editions.filter(({ version }) => version === '2.x');
  expect(english.links[0]).toEqual({ label: 'Brew', href: '/b/brew/#top' });
  expect(french.links[0]).toEqual({ label: 'Brew', href: '/b/fr/brew/#top' });
  expect(german.links.map(({ label, href }) => `${label} ${href}`)).toEqual(
    [
      '/b/de/aufguss/#top',
      '/b/de/design/present/',
      '/b/de/',
      '/b/de/tags/',
      '/b/de/v1/old/',
      '/b/fr/',
      hrefs.at(-1),
    ].map((href) => `Aufguss ${href}`),
  );
  expect([german, french].map(({ navigation }) => outline(navigation))).toEqual([
    'Anleitungen[design, Tags]',
    'Guides[design, Tags]',
  ]);
  expect(german.navigation.children[0].children[1].url).toBe('/b/de/tags/');
  expect([linksOn(site, '/fr/brew/'), messages(site)]).toEqual([['/b/fr/design/'], []]);
  expect(() => resolveConfig({ links: [{ label: { German: 'A' }, href: '/' }] }, folder())).toThrow('language code');
});

describe('a built site with a base, languages and redirects', () => {
  const redirects = {
    '/gone': '/brew/',
    '/based': '/docs/brew/#cups',
    '/twice': { status: 302, destination: '/gone' },
    '/BREW': '/brew',
    '/api-docs': '/api/',
    '/away': 'https://example.org/',
    '/lost': '/no-such-page/',
    '/anchor': '/brew/#mugs',
    '/round': '/round/',
  };
  let cwd: string;
  let files: Record<string, string>;
  let output: string;

  beforeAll(async () => {
    cwd = folder({
      'astro.config.mjs': `import lectern from 'astro-lectern';
        export default { base: '/docs/', redirects: ${JSON.stringify(redirects, null, 1)},
          integrations: [lectern({ locales: ${JSON.stringify(locales)}, ignoreLinks: ['/api/**'] })] };`,
      'content/brew.md': '# Brew\n\n## Cups',
      'content/FAQ.md': '---\nslug: faq\n---\n# Questions',
      'content/sum.mdx': '# Sum\n\n{1 + 1} [brew](brew.md)',
      'content/de/404.md': '# Verloren',
      ...pages('content/index.md', 'content/de/index.md'),
    });
    const built = await lectern(['build'], { cwd });
    expect(built.status, built.output).toBe(0);
    output = built.output;
    files = readFiles(join(cwd, 'dist'));
  }, 120_000);

  test("Astro's redirects stay inside the site, and are checked", async () => {
    const targetOf = (name: string) => /;url=([^"]*)"/.exec(files[`${name}/index.html`])[1];
    expect(['gone', 'based', 'twice', 'api-docs', 'away'].map(targetOf)).toEqual([
      '/docs/brew/',
      '/docs/brew/#cups',
      '/docs/brew/',
      '/api/',
      'https://example.org/',
    ]);
    expect(output.match(/astro\.config\.mjs:\d+.*The redirect .*/g)).toEqual([
      expect.stringMatching(/:12:.* "\/no-such-page\/" leads nowhere/),
      expect.stringMatching(/:13:.* leads to a missing anchor in brew.md/),
      expect.stringMatching(/:14:.* leads back to itself/),
    ]);
    const checked = await lectern(['check', '--only', 'link', '--format', 'json'], { cwd });
    const errors = JSON.parse(checked.stdout).problems.filter(({ severity }) => severity === 'error');
    expect([checked.status, errors.map(({ line }) => line).sort()]).toEqual([1, [12, 13, 14]]);
  });

  test('an old address that differs only in case shows the page, and never redirects to itself', () => {
    expect(files['FAQ/index.html'] ?? files['faq/index.html']).toContain('Questions</h1>');
    expect(files['BREW/index.html'] ?? files['brew/index.html']).toContain('Brew</h1>');
  });

  test('a page without a translation is presented, read and linked in the language of its reader', () => {
    expect(files['de/brew/index.html']).toContain('href="/docs/de/brew/present/" data-present');
    expect(files['de/brew/present/index.html']).toContain('href="/docs/de/brew/" data-read');
    expect(files['de/sum/index.html']).toContain('<a href="/docs/de/brew/">brew</a>');
  });

  test("a missing page is answered in the reader's language", async () => {
    const server = await serve(join(cwd, 'dist'), '/docs/');
    const titleAt = async (path: string) => {
      const response = await fetch(`${server.origin}/docs/${path}`);
      return `${response.status} ${/<title>(.*?) ·/.exec(await response.text())[1]}`;
    };
    const titles = await Promise.all(['de/no/such/', 'fr/nope/', 'nope/'].map(titleAt)).finally(server.close);
    expect(titles).toEqual(['404 Verloren', '404 Page introuvable', '404 Page not found']);
  });
});

test('a link to a part that is gone leads to its section in an article, and is a mistake in a deck', async () => {
  const site = await siteOf({
    'a.md': '# A\n\n## Maps\n\nShort.',
    'decks/b.md': '# B\n\n---\n\n## Maps',
    'c.md': '# C\n\n[1](/a/present/#/maps-part-3) [2](./a.md#maps-part-2) [3](/decks/b/present/#/maps-part-2)',
  });
  expect(linksOn(site, '/c/').slice(0, 2)).toEqual(['/a/present/#/maps', '/a/#maps']);
  expect(messages(site)).toEqual([expect.stringContaining('leads to a missing anchor in decks/b.md')]);
});
