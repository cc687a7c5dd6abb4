import { expect, test } from '@playwright/test';
import { closeAndPress, serveSite } from './helpers.ts';

const java = (code) => `\`\`\`java\n${code}\n\`\`\``;
let site;

test.beforeAll(async () => {
  site = await serveSite(
    {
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
    },
    ['--base', '/j8/'],
  );
});
test.afterAll(() => site.stop());

const results = (page) => page.getByRole('list', { name: 'Search results' }).getByRole('link');
const search = (page, query) => page.goto(`${site.url}search/?q=${encodeURIComponent(query)}`);

test('the section that holds the words or the code comes first', async ({ page }) => {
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
    await search(page, query);
    await expect.soft(results(page).first(), query).toHaveAttribute('href', `/j8/${place}`);
  }
});

test('only the words of the query are marked', async ({ page }) => {
  await search(page, 'string lengths');
  await expect(results(page).filter({ hasText: 'xs.stream()' }).locator('mark')).toHaveText([
    'Lengths',
    'String',
    'length',
  ]);
  await search(page, 'a length');
  await expect(results(page).filter({ hasText: 'xs.stream()' }).locator('mark')).toHaveText(['Lengths', 'length']);
});

test('code in an excerpt is set as code, without ligatures', async ({ page }) => {
  await search(page, 'tapir');
  const code = results(page).first().locator('code');
  await expect(code).toHaveText(['a -> tapir', 'b']);
  await expect(code.first()).toHaveCSS('font-family', /JetBrains Mono/);
  await expect(code.first()).toHaveCSS('font-variant-ligatures', 'none');
  await search(page, 'interface run');
  await expect(results(page).first().locator('code')).toHaveText([
    '@FunctionalInterface interface A { Map<K, List<V>> run(); }',
  ]);
});

test('notes and drafts are not found', async ({ page }) => {
  for (const query of ['zebrafish', 'quokka']) {
    await search(page, query);
    await expect(page.getByRole('status')).toHaveText(`No results for “${query}”`);
    await expect(results(page)).toHaveCount(0);
  }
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
