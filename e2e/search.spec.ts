import { globSync, readFileSync } from 'node:fs';
import { closeAndPress, serveSite } from './helpers.ts';
import { openQuickSearch, type QuickSearch, searchFor } from './search-helpers.ts';
import { expect, test } from './shared-page.ts';

const java = (code) => `\`\`\`java\n${code}\n\`\`\``;
const exercise = (title, task, solution) => `::::exercise[${title}]\n${task}\n\n:::solution\n${solution}\n:::\n::::`;
const files = {
  'decoys.md': [
    '# Decoys',
    '## String length\n\nThe length of a String: string length, string length.',
    `## Collectors\n\nCollectors do grouping by keys.\n\n${java('a.collect(Collectors.toList()); b.collect(Collectors.toSet());')}`,
    '## Functional interface\n\nA functional interface, or FunctionalInterface, is one - or > one. A zebra whispers.',
  ].join('\n\n'),
  'code.md': [
    '---\ndescription: "Two   spaces"\n---\n# Code\n\nNear 😀 `a -> tapir`, with\n`b`.',
    `## Lengths\n\n${java('xs.stream().map(String::length).forEach(System.out::println);')}`,
    `## Groups\n\n${java('xs.stream().collect(Collectors.groupingBy(f));')}`,
    `## Arrows\n\n${java('f = x->x;')}`,
    `## Marks\n\n${java('@FunctionalInterface\ninterface A { Map<K, List<V>> run(); }')}`,
    '## Über\n\nA café, and `<img src=x onerror=alert(1)>` as text.',
  ].join('\n\n'),
  'decks/talk.md': '# Talk\n\n---\n\n## Second\n\nOkapi.\n\n:::slides\nNarwhal.\n:::\n\n:::speaker\nzebrafish\n:::',
  'zh.md': '# 新特性\n\n## 流\n\n函数式接口是只有一个抽象方法的接口，比如Runnable。',
  'words.md': '# Words\n\n## Places\n\nViệt Nam, συνάρτηση, ёлка, مُدَرِّس.\n\n## Attempts\n\nWe tried.',
  'fr.md': '---\nlang: fr\n---\n# Mots\n\n## Boucle\n\nL’itérateur a continué avec les chevaux.',
  'parts.mdx': "import Fact from './Fact.astro';\n\n# Parts\n\n## Made\n\n<Fact />",
  'Fact.astro': '<p>{["axo", "lotl"].join("")}</p>',
  // Enough sections for a second index.
  'zz.md': `---\npresent: false\n---\n${'## Filler\n'.repeat(1100)}## Last\n\nWombat`,
  'draft.md': '---\ndraft: true\n---\nQuokka',
  'garden.md': [
    '---\nauthors: [Ada Teamaker]\n---\n# Garden',
    '## Watering\n\n### Configuration\n\nSet the timeouts of the sprinkler here.',
    '## Seed beds\n\nEach seed bed has a colour, and we organize them by rainfall.',
    '## Paint\n\nThe color of the fence.',
    '## Pruning roses\n\nPrune roses in March.',
    '## Diary\n\nHow do I forget so much? When I prune the hedge, I should look at the roses.',
    `## Tools\n\n${'A long paragraph.\n\n'.repeat(40)}:::details[More]\nA dibber makes holes.\n:::`,
    '::::tabs\n:::tab[Spring]\nA rake.\n:::\n:::tab[Autumn]\nA mattock.\n:::\n::::',
    '## Exercises',
    exercise('Weeds', 'Name the weed by the gate.', 'The weed is bindweed.'),
    exercise('Pests', 'Who eats the lettuce?', java('String pest = "earwig";')),
    '## Sketch',
  ].join('\n\n'),
  'haus.md': '---\nlang: de\n---\n# Haus\n\n## Fenster putzen\n\nMit Essig und Bürste.',
};

/** All the files. A page of it starts five search engines, so the tests of queries share one that stays open. */
let wholeSite, openSearch;
let ask: QuickSearch;
/** A few English files, with one engine, for the tests that load pages. */
let site;

test.beforeAll(async ({ browser }) => {
  const base = ['--base', '/j8/'];
  const few = ['decoys.md', 'code.md', 'decks/talk.md', 'garden.md'].map((name) => [name, files[name]]);
  site = await serveSite(Object.fromEntries(few), base);
  wholeSite = await serveSite(files, base);
  openSearch = await browser.newPage();
  ask = await openQuickSearch(openSearch, wholeSite.url);
});
test.afterAll(async () => {
  await openSearch.close();
  for (const each of [site, wholeSite]) each.stop();
});

const results = (page) => page.getByRole('list', { name: 'Search results' }).getByRole('link');
const search = (page, query) => page.goto(`${site.url}search/?q=${encodeURIComponent(query)}`);

test('the section that holds the words or the code comes first', async () => {
  const firsts = {
    'String::length': 'code/#lengths',
    '::': 'code/#lengths',
    'Collectors.groupingBy': 'code/#groups',
    groupingBy: 'code/#groups',
    'Collectors.group': 'code/#groups',
    '->': 'code/#arrows',
    'x -> x': 'code/#arrows',
    '@FunctionalInterface': 'code/#marks',
    'List<V>': 'code/#marks',
    'string length': 'decoys/#string-length',
    cafe: 'code/#%C3%BCber',
    whispering: 'decoys/#functional-interface',
    抽象方法: 'zh/#%E6%B5%81',
    流: 'zh/#%E6%B5%81',
    runnable: 'zh/#%E6%B5%81',
    viet: 'words/#places',
    συναρτηση: 'words/#places',
    елка: 'words/#places',
    مدرس: 'words/#places',
    try: 'words/#attempts',
    itérateur: 'fr/#boucle',
    iterateur: 'fr/#boucle',
    cheval: 'fr/#boucle',
    continuera: 'fr/#boucle',
    axolotl: 'parts/#made',
    wombat: 'zz/#last',
    narwhal: 'decks/talk/present/#/second',
  };
  for (const [query, place] of Object.entries(firsts)) {
    const { hits } = await ask(query);
    expect.soft(hits[0]?.href, query).toBe(`/j8/${place}`);
  }
});

test('only the words of the query are marked', async () => {
  await ask('string lengths');
  await expect(results(openSearch).filter({ hasText: 'xs.stream()' }).locator('mark')).toHaveText([
    'Lengths',
    'String',
    'length',
  ]);
  await ask('a length');
  await expect(results(openSearch).filter({ hasText: 'xs.stream()' }).locator('mark')).toHaveText([
    'Lengths',
    'length',
  ]);
});

test('code in an excerpt is set as code, without ligatures', async () => {
  await ask('tapir');
  const code = results(openSearch).first().locator('code');
  await expect(code).toHaveText(['a -> tapir', 'b']);
  await expect(code.first()).toHaveCSS('font-family', /JetBrains Mono/);
  await expect(code.first()).toHaveCSS('font-variant-ligatures', 'none');
  await ask('interface run');
  await expect(results(openSearch).first().locator('code')).toHaveText([
    '@FunctionalInterface interface A { Map<K, List<V>> run(); }',
  ]);
});

test('notes and drafts are not found', async () => {
  for (const query of ['zebrafish', 'quokka', 'zebrafich', 'quoka']) {
    await ask(query);
    await expect(openSearch.getByRole('status')).toHaveText(`No results for “${query}”`);
    await expect(results(openSearch)).toHaveCount(0);
  }
  const vocabulary = globSync(`${wholeSite.out}/pagefind/**/words/*`).map((file) => readFileSync(file, 'utf8'));
  expect(vocabulary.join()).toContain('okapi');
  expect(vocabulary.join()).not.toMatch(/zebrafish|quokka/i);
});

test('a query and an excerpt stay text', async ({ page }) => {
  const query = '<img src=x onerror=alert(1)>';
  await search(page, query);
  await expect(results(page).first().locator('mark')).toHaveText(query);
  await expect(page.locator('main img')).toHaveCount(0);
});

test('the dialog works by keyboard, loads only when opened, and offers both views', async ({ page }) => {
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.goto(`${site.url}code/`);
  expect(requested.filter((url) => /pagefind|panel/.test(url))).toEqual([]);
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await closeAndPress(page, { key: '/' });
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.keyboard.press('/');
  await page.keyboard.type('okapi');
  await expect(results(page)).toHaveText([/Second.*Talk · slide 2.*Okapi/, 'Slide']);
  // While an input method composes, the arrows choose among its candidates.
  await page.getByRole('searchbox').dispatchEvent('keydown', { key: 'ArrowDown', isComposing: true });
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(results(page).first()).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('section.present')).toHaveId('second');
});

test('a missing page offers search', async ({ page }) => {
  expect((await page.goto(`${site.url}no/such/page/`)).status()).toBe(404);
  await page.getByRole('searchbox').fill('okapi');
  await results(page).first().click();
  await expect(page).toHaveURL(`${site.url}decks/talk/#second`);
});

test('search forgives, and says what it searched for', async () => {
  const meanings = [
    ['configuraton', 'configuration', 'garden/#configuration'],
    ['sprinlker', 'sprinkler', 'garden/#configuration'],
    ['zprinkler', 'sprinkler', 'garden/#configuration'],
    ['prinkler', 'sprinkler', 'garden/#configuration'],
    ['timout', 'timeouts', 'garden/#configuration'],
    ['seedbed', 'seed bed', 'garden/#seed-beds'],
    ['rain fall', 'rainfall', 'garden/#seed-beds'],
    ['organise', 'organize', 'garden/#seed-beds'],
    ['how do I set timeouts', 'set timeouts', 'garden/#configuration'],
    ['When should I prune my rozes?', 'prune roses', 'garden/#pruning-roses'],
    ['when should I prune roses', 'prune roses', 'garden/#pruning-roses'],
    ['Collectors.gropingBy', 'Collectors.groupingBy', 'code/#groups'],
    ['wombta', 'wombat', 'zz/#last'],
    ['wie kann ich Fenstr putzen', 'fenster putzen', 'haus/#fenster-putzen'],
    ['burtse', 'bürste', 'haus/#fenster-putzen'],
    ['抽象方法是什么', '抽象方法是什么', 'zh/#%E6%B5%81'],
  ];
  for (const [typed, searched, place] of meanings) {
    const { status, hits } = await ask(typed);
    expect.soft(hits[0]?.href, typed).toBe(`/j8/${place}`);
    expect.soft(status, typed).toMatch(new RegExp(`^No exact match\\. \\d+ results? for “${searched}”`));
  }

  const both = await ask('color');
  expect(both.hits.map(({ heading }) => heading)).toEqual(['Paint', 'Seed beds']);
  expect(both.status).toBe('2 results for “color”\nAlso searched for “colour”.');
  expect((await ask('"sprinlker"')).hits).toEqual([]);
});

test('the vocabulary loads only for a word that the site lacks', async ({ page }) => {
  const requested = [];
  page.on('request', (request) => request.url().includes('/words/') && requested.push(request.url()));
  await search(page, '');
  for (const query of ['sprinkler', 'sprink', 'color', 'organise', 'how do I set timeouts'])
    await searchFor(page, query);
  expect(requested).toEqual([]);
  await searchFor(page, 'sprinlker');
  expect(requested).not.toEqual([]);
});

test("an author's name finds the document", async () => {
  for (const query of ['Teamaker', 'ada teamkaer']) {
    const { hits } = await ask(query);
    expect(hits[0]).toMatchObject({ href: '/j8/garden/#garden', place: 'Ada Teamaker' });
  }
});

test('every hit has an excerpt, and none shows a solution', async () => {
  const excerpts = {
    watering: ['Garden', 'Configuration · Set the timeouts of the sprinkler here.'],
    sketch: ['Garden', 'Set the timeouts of the sprinkler here.'],
    gate: ['Garden', 'Exercise Weeds Name the weed by the gate.'],
    bindweed: ['Garden · in the solution', 'Exercise Weeds Name the weed by the gate.'],
    earwig: ['Garden · in the solution', 'Exercise Pests Who eats the lettuce?'],
  };
  for (const [query, [place, excerpt]] of Object.entries(excerpts))
    expect.soft((await ask(query)).hits, query).toMatchObject([{ place, excerpt }]);
});

test('a hit opens with its match unfolded, marked and in sight', async ({ page }) => {
  const marks = page.locator('main mark');
  const openHit = async (query) => {
    await page.keyboard.press('Control+k');
    await searchFor(page, query);
    await results(page).first().click();
  };
  await page.goto(`${site.url}code/`);
  // The first is on another page, and the others are on the same one.
  const matches = { dibber: 'dibber', matock: 'mattock', gate: 'gate', earwig: 'earwig' };
  for (const [query, match] of Object.entries(matches)) {
    await openHit(query);
    await expect(marks).toHaveText([match]);
    await expect(marks).toBeInViewport();
    await expect(page.locator('.solution[open]')).toHaveCount(query === 'earwig' ? 1 : 0);
  }
  await expect(page).toHaveURL(`${site.url}garden/#exercises`);
  await page.reload();
  await expect(marks).toHaveCount(0);
});

test('Back from a hit leads to the query and its results', async ({ page }) => {
  // From a dialog to another page and within a page, from the page of the search, and from a missing page.
  for (const start of ['code/', 'garden/', 'garden/#diary', 'search/', 'no/such/page/']) {
    await page.goto('about:blank');
    await page.goto(site.url + start);
    await page.keyboard.press('/');
    await searchFor(page, 'roses');
    const hit = results(page).filter({ hasText: 'Diary' });
    await hit.click();
    await page.waitForURL(`${site.url}garden/#diary`);
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.goBack();
    await expect(page.getByRole('searchbox'), start).toHaveValue('roses');
    await expect(hit, start).toBeFocused();
  }
});

test('Back closes the open search, and a closed search leaves nothing in the history', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${site.url}code/`);
  await page.goto(`${site.url}garden/`);
  await page.locator('[data-search]').click();
  await searchFor(page, 'roses');
  await page.goBack();
  await expect(page).toHaveURL(`${site.url}garden/`);
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.locator('[data-search]').click();
  await page.getByRole('button', { name: 'close search' }).click();
  await page.waitForFunction(() => history.state === null);
  await page.goBack();
  await expect(page).toHaveURL(`${site.url}code/`);
});
