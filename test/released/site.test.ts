import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { goToSlide, hrefOf, idsOn, look, openTab, present, reveals, shown, walk } from './browser.ts';
import { commit, copyOf, exists, filesWith, read, routesIn, serve, succeed, write } from './helpers.ts';

const presented = ['/', '/by-kind/', '/decks/talk/', '/guide/', '/odd-1-/'].concat(
  ['facts', 'kinds', 'long', 'syntax'].map((name) => `/guide/${name}/`),
);
const routes = [
  ...presented.flatMap((route) => [route, `${route}present/`]),
  ...['/decks/', '/guide/toml/', '/search/', '/tags/', '/tags/black/', '/tags/green/'],
];
const copyOfSite = () => write(copyOf('site'), { 'text/odd#1%.md': '# Odd name\n' });
const poll = (get) => expect.poll(get, { timeout: 30_000 });
const attribute = (selector, name) => tab.locator(selector).first().getAttribute(name);
const variable = (name) =>
  tab.evaluate((each) => {
    const probe = document.querySelector('main').appendChild(document.createElement('i'));
    probe.style.color = `var(${each})`;
    return getComputedStyle(probe).color;
  }, name);

let tab;
beforeAll(async () => {
  tab = await openTab();
});

describe('a site with every option', () => {
  let out, url, built;
  beforeAll(async () => {
    const root = copyOfSite();
    commit(root);
    built = await succeed(['build'], root);
    out = join(root, 'dist');
    url = await serve(['preview'], root);
  });

  test('has its routes, under its base, with no warning', () => {
    expect(routesIn(out).sort()).toEqual([...routes, '/guide/component/', '/guide/component/present/'].sort());
    expect(exists(out, '404.html')).toBe(true);
    expect(new URL(url).pathname).toBe('/house/');
    expect(built.output).not.toMatch(/\bwarning\b/);
  });

  test('keeps drafts and hidden slides out of every file, and notes in the presentations', () => {
    expect(filesWith(out, 'draftword')).toEqual([]);
    expect(filesWith(out, 'hiddenword')).toEqual([]);
    expect(filesWith(out, 'secretword')).toEqual(
      ['decks/talk', 'guide/component', 'guide/syntax'].map((route) => `${route}/present/index.html`),
    );
  });

  test('has feeds', () => {
    for (const feed of ['sitemap.xml', 'rss.xml', 'llms.txt'])
      expect(read(out, feed)).toContain('https://tea.example/house/guide/facts/');
    for (const feed of ['rss.xml', 'llms.txt'])
      for (const words of ['Tea House', 'All about brewing', 'Java 8: facts', 'A summary of facts'])
        expect(read(out, feed)).toContain(words);
  });

  test('shows its own header, footer and logo, and links as written', async () => {
    await tab.goto(url);
    expect(await hrefOf(tab, 'Own header of Tea House')).toBe('/house/');
    expect(await tab.getByText('Own footer of Tea House').count()).toBe(1);
    expect(await attribute('html', 'lang')).toBe('en-GB');
    expect(await hrefOf(tab, 'To an anchor')).toBe('/house/guide/syntax/#callouts');
    expect(await hrefOf(tab, 'To a route')).toBe('/house/decks/talk/present/');
    expect(await hrefOf(tab, 'To a public file')).toBe('/house/robots.txt');
    const fetched = async (href) => (await fetch(new URL(href, url))).text();
    expect(await fetched('robots.txt')).toContain('User-agent');
    expect(await fetched(await hrefOf(tab, 'To a source file'))).toContain('class Kettle');
    expect(await fetched(await attribute('link[rel=icon]', 'href'))).toContain('teapot');
    expect(await attribute('img[alt="A cup"]', 'width')).toBe('300');
    expect(await fetched(await attribute('img[alt="A cup"]', 'src'))).toContain('<svg');
  });

  test('shows what the front matter says', async () => {
    await tab.goto(`${url}guide/facts/`);
    expect(await tab.title()).toMatch(/Java 8: facts.*Tea House/);
    expect(await shown(tab)).toMatch(/Java 8: facts.*A summary of facts.*First Author.*Second Author/);
    for (const date of ['2021-12-21', '2022-03-04'])
      expect(await tab.locator(`time[datetime^="${date}"]`).count()).toBe(1);
    expect(await hrefOf(tab, 'green')).toBe('/house/tags/green/');
    expect(await hrefOf(tab, 'Present')).toMatch(/^\/house\/guide\/facts\/present\//);
    expect(await hrefOf(tab, 'Edit this page')).toBe('https://forge.example/edit/text/guide/facts.md');
    expect(await attribute('link[rel=canonical]', 'href')).toBe('https://tea.example/house/guide/facts/');
    expect(await attribute('meta[property="og:title"]', 'content')).toBe('Java 8: facts');
    expect(await attribute('meta[name=description]', 'content')).toBe('A summary of facts');
    expect(await tab.locator('nav[aria-label]').first().textContent()).toMatch(
      /The guide.*Short label.*From TOML.*Constructs.*With a component.*Diagram kinds/s,
    );

    await tab.goto(`${url}guide/toml/`);
    expect(await shown(tab)).toMatch(/From TOML.*Only Author/);
    expect([await attribute('html', 'lang'), await attribute('html', 'dir')]).toEqual(['ar', 'rtl']);
    expect(await tab.locator('time[datetime^="2020-02-03"]').count()).toBe(1);
  });

  test('lists the documents of a tag, and of a folder without an index', async () => {
    await tab.goto(`${url}tags/green/`);
    for (const title of ['Java 8: facts', 'From TOML']) expect(await shown(tab)).toContain(title);
    await tab.goto(`${url}decks/`);
    expect(await shown(tab)).toContain('The talk');
  });

  test('cuts an article into slides, with the same ids in both views', async () => {
    const ids = ['own-id', 'whats-new', 'twice', 'twice-1', 'section-2021', 'cut'];
    await tab.goto(`${url}guide/facts/`);
    expect(await idsOn(tab)).toEqual(expect.arrayContaining(ids));
    expect(await shown(tab)).toContain('longword');
    const slides = await walk(tab, `${url}guide/facts/present/`);
    expect([...slides.keys()]).toEqual(['java-8-facts', ...ids]);
    expect(slides.get('own-id').text).toMatch(/Maps.*Short paragraph.*Listed item/);
    expect(slides.get('own-id').text).not.toContain('longword');
    expect(slides.get('own-id').notes).toContain('longword');

    const [, ...parts] = (await walk(tab, `${url}guide/long/present/`)).values();
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.flatMap(({ text }) => text.match(/item\d+\./g))).toHaveLength(30);
  });

  test('shows each construct on the page', async () => {
    await tab.goto(`${url}guide/syntax/`);
    const text = await shown(tab);
    const words = `bothword pageword stepone steptwo mavenword noteword tipword dangerword cautionword Caption.txt
      removedline boilInRegion pourOnLineFive User-agent IllegalStateException firstversion lastversion kiwi
      footnoteword 🎉 List<String> $5 $6 42`.split(/\s+/);
    for (const word of [...words, 'Own title', 'needs a kettle', 'Flow caption', 'This run in words'])
      expect(text).toContain(word);
    const absent = 'slideword gradleword foldedword contextword middleversion ::: [!code #region \\frac'.split(' ');
    for (const word of [...absent, 'class Kettle']) expect(text).not.toContain(word);

    await tab.getByRole('tab', { name: 'Gradle' }).click();
    await tab.getByText('The answer').click();
    expect(await shown(tab)).toMatch(/gradleword.*foldedword/);
    expect((await look(tab, 'rightword')).top).toBe((await look(tab, 'leftword')).top);
    expect((await look(tab, 'styledword')).fontStyle).toBe('italic');
    expect(await tab.locator('main math').count()).toBe(2);
    expect(await tab.getByRole('img', { name: 'A pot holds tea' }).count()).toBe(1);
    expect(await tab.getByRole('img', { name: /Leaf.*Brew/ }).count()).toBe(1);
    expect(await tab.getByRole('cell', { name: 'cell' }).count()).toBe(1);
    expect(await tab.getByRole('checkbox', { checked: true }).count()).toBe(1);
    expect(await tab.locator('del, s').filter({ hasText: 'struck' }).count()).toBe(1);
  });

  test('marks code', async () => {
    await tab.goto(`${url}guide/syntax/`);
    const backgrounds = async (word) => (await look(tab, word)).backgrounds.join();
    const marked = 'markedline markedtext addedline removedline highlighted inserted deleted faulty doubtful chosen';
    const plain = await backgrounds('plainline');
    expect(await backgrounds('untouched')).toBe(plain);
    for (const word of marked.split(' ')) expect(await backgrounds(word), word).not.toBe(plain);
    expect(await backgrounds('addedline')).not.toBe(await backgrounds('removedline'));
  });

  test('draws each kind of Mermaid diagram, and keeps a style to its document', async () => {
    await tab.goto(`${url}guide/kinds/`);
    const drawn = (await tab.locator('main svg').allTextContents()).join();
    for (const label of ['Guest', 'Infusion', 'Cold', 'SHELF', 'Tuesday']) expect(drawn).toContain(label);
    expect((await look(tab, 'unstyledword')).fontStyle).toBe('normal');
  });

  test('shows each construct on a slide', async () => {
    const slides = await walk(tab, `${url}guide/syntax/present/`);
    const steps = (id, words) => reveals(slides.get(id), words.split(' ')).map((found) => found.join(' '));
    expect(steps('views', 'bothword pageword slideword secretword')).toEqual(['bothword slideword']);
    expect(slides.get('views').notes).toContain('secretword of the article');
    expect(steps('steps', 'stepone steptwo')).toEqual(['', 'stepone', 'stepone steptwo']);
    expect(steps('tabs', 'mavenword gradleword')).toEqual(['mavenword', 'gradleword']);
    const versions = ['firstversion', 'middleversion', 'lastversion'];
    expect(steps('morph', versions.join(' '))).toEqual(versions);
    expect(steps('details', 'foldedword')).toEqual(['foldedword']);
    expect(steps('columns', 'leftword rightword')).toEqual(['leftword rightword']);
    expect(steps('output', 'println 42').at(-1)).toBe('println 42');
    expect(slides.get('line-steps').states).toHaveLength(3);
    expect(slides.get('trace').states).toHaveLength(4);
    expect(slides.get('labels').text).not.toContain('contextword');
    expect(slides.get('mermaid').text).toContain('Brew');
    expect(slides.get('graphviz').text).toContain('Pot');
  });

  test('renders components and expressions in both views', async () => {
    await tab.goto(`${url}guide/component/`);
    expect(await shown(tab)).toMatch(/Cups: 3\+5.*Leaves: 14.*mdxstep/);
    const slide = (await walk(tab, `${url}guide/component/present/`)).get('counted');
    expect(slide.text).toMatch(/Cups: 3\+5.*Leaves: 14/);
    expect(reveals(slide, ['mdxstep'])).toEqual([[], ['mdxstep']]);
    expect(slide.notes).toContain('secretword of the MDX');
  });

  test('gives a deck its slides and their settings', async () => {
    const ids = `the-talk a-part settings below stepped scoped gradient cover section center quote image image-left
      image-right`.split(/\s+/);
    await tab.goto(`${url}decks/talk/`);
    expect(await idsOn(tab)).toEqual(expect.arrayContaining(ids));
    expect(await shown(tab)).toMatch(/classword.*commentaryword.*early.*late/);

    const slides = await walk(tab, `${url}decks/talk/present/`);
    expect([...slides.keys()]).toEqual(ids);
    expect(ids.filter((id) => slides.get(id).isBelow)).toEqual(['below']);
    expect(reveals(slides.get('settings'), ['headerword', 'footerword', 'commentaryword'])).toEqual([
      ['headerword', 'footerword'],
    ]);
    expect(slides.get('settings').notes).toContain('secretword of the deck');
    expect(await attribute('section#settings', 'data-transition')).toBe('zoom');
    expect(await attribute('section#settings', 'data-auto-animate')).not.toBeNull();

    const lookOn = (id, word) => goToSlide(tab, id).then(() => look(tab, word));
    expect((await lookOn('settings', 'classword')).textTransform).toBe('uppercase');
    expect((await lookOn('below', 'colouredword')).color).toBe('rgb(255, 238, 0)');
    expect((await lookOn('scoped', 'insideword')).fontStyle).toBe('italic');
    expect((await lookOn('gradient', 'outsideword')).fontStyle).toBe('normal');
    const centred = await lookOn('center', 'centredword');
    expect(Math.abs((centred.left + centred.right) / 2 - 640)).toBeLessThan(20);
    expect((await lookOn('image-left', 'besideleft')).left).toBeGreaterThan(0.4 * 1280);
    expect((await lookOn('image-right', 'besideright')).right).toBeLessThan(0.6 * 1280);

    expect([...(await walk(tab, `${url}by-kind/present/`)).keys()]).toEqual(['by-kind', 'next-slide']);
  });

  test("takes a presentation's theme from its front matter, else from the config", async () => {
    const themes = { 'decks/talk': 'dark', 'guide/facts': 'light', 'by-kind': 'contrast' };
    for (const [route, theme] of Object.entries(themes)) {
      await tab.goto(`${url}${route}/present/`);
      expect(await attribute('html', 'data-theme')).toBe(theme);
    }
  });

  test('draws both views with the CSS variables, and lets a custom rule win', async () => {
    const colours = { remark: 11, Deprecated: 14, public: 8, Teapot: 10, brew: 13, sencha: 9, 80: 12 };
    async function expectCustomLook() {
      for (const [word, blue] of Object.entries(colours))
        expect((await look(tab, word)).color, word).toBe(`rgb(0, 0, ${blue})`);
      expect((await look(tab, 'sencha')).fontFamily).toMatch(/^Codes/);
      expect((await look(tab, 'sencha')).backgrounds).toContain('rgb(250, 250, 2)');
      const used = await tab.locator('html, html *').evaluateAll((elements) =>
        elements
          .map((element) => getComputedStyle(element))
          .map((style) => [style.color, style.backgroundColor, style.borderBottomColor, style.fontFamily])
          .join(),
      );
      const values = ['250, 250, 1)', '250, 250, 3)', '200, 200, 4)', '0, 0, 5)', '0, 0, 6)', 'Headings', 'Texts'];
      for (const value of values) expect(used).toContain(value);
      expect(await tab.locator('main h2').evaluateAll(([first]) => getComputedStyle(first).letterSpacing)).toBe('3px');
    }
    await tab.goto(`${url}guide/syntax/`);
    await expectCustomLook();
    expect(await variable('--accent')).toBe('rgb(122, 31, 92)');
    await present(tab, `${url}guide/syntax/present/#/colours`);
    await expectCustomLook();
  });

  test('finds words, code and Japanese, and opens the search from a link with data-search', async () => {
    const hits = { oolong: 'guide/facts/#whats-new', 'String::length': 'guide/syntax/#colours', 緑茶: 'guide/toml/' };
    for (const [words, place] of Object.entries(hits)) {
      await tab.goto(`${url}search/?q=${encodeURIComponent(words)}`);
      await poll(() => tab.locator(`main a[href^="/house/${place}"]`).count()).toBeGreaterThan(0);
    }
    for (const open of [
      () => tab.getByRole('link', { name: 'Look up' }).click(),
      () => tab.keyboard.press('/'),
      () => tab.keyboard.press('Control+k'),
    ]) {
      await tab.goto(url);
      await open();
      await poll(() => tab.getByRole('dialog').count()).toBe(1);
    }
  });

  test('obeys the keys, keeps its place in the address, and has a speaker window', async () => {
    const place = () => tab.evaluate(() => `${window.Reveal.getCurrentSlide().id} ${window.Reveal.getIndices().f}`);
    await present(tab, `${url}decks/talk/present/#/stepped`);
    const moves = [
      ...['Space', 'ArrowRight', 'PageDown', 'n'].flatMap((key, index) => [
        [key, 'stepped 0'],
        [['ArrowLeft', 'PageUp', 'p', 'ArrowLeft'][index], 'stepped -1'],
      ]),
      ['Alt+ArrowRight', 'scoped'],
      ['End', 'image-right'],
      ['Home', 'the-talk'],
    ];
    for (const [key, expected] of moves) {
      await tab.keyboard.press(key);
      await poll(place).toContain(expected);
    }
    await goToSlide(tab, 'settings');
    await poll(() => tab.url()).toContain('/present/#/settings');

    const [speaker] = await Promise.all([tab.context().waitForEvent('page'), tab.keyboard.press('s')]);
    await speaker.getByText('secretword of the deck').filter({ visible: true }).first().waitFor();
    expect(speaker.url()).toContain('?speaker');
    await speaker.close();
    await tab.keyboard.press('r');
    await tab.waitForURL(`${url}decks/talk/#settings`);
  });
});

describe('the same content with few options, built with every flag', () => {
  let out, url;
  beforeAll(async () => {
    const root = write(copyOfSite(), {
      'astro.config.mjs': `import lectern from 'astro-lectern';
        const links = [{ label: 'Shop', href: 'https://shop.example/' }];
        export default { integrations: [lectern({ content: 'text', links })] };`,
    });
    rmSync(join(root, 'text/guide/component.mdx'));
    commit(root)('remote', 'add', 'origin', 'https://github.com/example/tea.git');
    const flags = ['--out', 'www', '--site', 'https://other.example', '--base', '/b/', '--no-notes', '--drafts'];
    await succeed(['build', ...flags], root);
    out = join(root, 'www');
    url = await serve(['preview', '--out', 'www'], root);
  });

  test('has the drafts, though not in its feeds, and no notes', () => {
    const drafts = ['/draft/', '/draft/present/', '/unpublished/', '/unpublished/present/'];
    expect(routesIn(out).sort()).toEqual([...routes, ...drafts].sort());
    expect(filesWith(out, 'secretword')).toEqual([]);
    for (const feed of ['sitemap.xml', 'rss.xml', 'llms.txt']) {
      expect(read(out, feed)).toContain('https://other.example/b/guide/facts/');
      expect(read(out, feed)).not.toMatch(/draft|unpublished/i);
    }
  });

  test('has the defaults', async () => {
    await tab.goto(`${url}guide/facts/`);
    expect((await tab.locator('.brand').first().textContent()).trim()).toBe('Welcome');
    expect(await attribute('html', 'lang')).toBe('en');
    expect(await variable('--accent')).toBe('rgb(11, 110, 117)');
    expect(await hrefOf(tab, 'Shop')).toBe('https://shop.example/');
    expect(await hrefOf(tab, 'Edit this page')).toBe('https://github.com/example/tea/edit/main/text/guide/facts.md');
  });
});
