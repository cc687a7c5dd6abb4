// The manual, built once: each construct of its syntax page in both views, and every page.
import { join } from 'node:path';
import { repository } from '../test/helpers.ts';
import { testEveryPage, testPages } from './every-page.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';

let site;
test.beforeAll(async () => (site = await serveSite(join(repository, 'docs'), ['--base', '/sub/path/'])));
test.afterAll(() => site.stop());

const seen = { useInnerText: true };

test('on the page', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${site.url}syntax/`);
  const result = (id) => page.locator(`.heading:has(#${id}) ~ .columns`).first().locator('> .column').last();

  await expect(result('page-or-slides')).toHaveText('Both views show this. Only the page shows this.', seen);
  await expect(result('speaker-notes')).toHaveText('The audience reads this.');
  await expect(result('steps')).toHaveText('Source Filter Collect', seen);
  const [left, right] = await Promise.all(
    (await result('columns').locator('.column').all()).map((column) => column.boundingBox()),
  );
  expect([right.y, right.x > left.x]).toEqual([left.y, true]);

  await expect(result('tabs').getByRole('tabpanel')).toHaveText('Run mvn test.');
  await result('tabs').getByRole('tab', { name: 'Maven' }).press('ArrowRight');
  await expect(result('tabs').getByRole('tabpanel')).toHaveText('Run gradle test.');
  await expect(result('callouts').getByRole('note')).toHaveText([
    /A title\s*Streams are lazy/,
    /Caution\s*A stream runs once/,
  ]);
  await expect(result('details')).toHaveText('The answer', seen);

  await expect(result('titles-and-marks').locator('figcaption, .highlighted')).toHaveText(['Sum.java', 'sum += 2;']);
  await expect(result('changes').locator('.line')).toContainClass(['deleted', 'inserted', 'highlighted']);
  await expect(result('changes')).not.toContainText('!code');
  await result('line-steps').getByRole('button', { name: 'Copy' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('Stream.of(1, 2)\n    .map(n -> n * 2)\n    .count();');
  await expect(result('file-imports').locator('code')).toHaveText(
    'String greet(String name) { return "Hello, " + name; }',
  );
  await expect(result('output-and-labels').locator('.label, samp')).toHaveText(['Java 9', '[1]']);
  await expect(result('morphs').locator('code')).toHaveText([/s -> s.trim/, /String::trim/], seen);

  await expect(result('mermaid').getByRole('img', { name: 'Source to Page; Source to Slides' })).toBeVisible();
  await expect(result('graphviz').getByRole('img', { name: 'A list is iterable' })).toBeVisible();
  await expect(result('mathematics').locator('math[alttext]')).toHaveCount(2);
  await expect(result('mathematics').locator('math[display=block] mfrac')).toBeVisible();

  const colours = () =>
    Promise.all([
      result('changes')
        .locator('.k')
        .first()
        .evaluate((token) => getComputedStyle(token).color),
      ...['mermaid', 'graphviz'].map((id) =>
        result(id)
          .locator('text')
          .first()
          .evaluate((label) => getComputedStyle(label).fill),
      ),
    ]);
  const light = await colours();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect((await colours()).filter((colour, index) => colour === light[index])).toEqual([]);
});

test('in the presentation', async ({ page }) => {
  const slide = page.locator('section.present');
  const result = slide.locator('.slide-body > .columns > .column').last();
  const open = async (id, document = 'syntax') => {
    await page.goto(`${site.url}${document}/present/#/${id}`);
    await expect(slide).toHaveId(id);
    await page.evaluate(() => window.Reveal.navigateFragment(-1));
  };
  const next = () => page.keyboard.press('ArrowRight');

  await open('page-or-slides');
  await expect(result).toHaveText('Both views show this. Only the slide shows this.', seen);
  await open('speaker-notes');
  await expect(result).toHaveText('The audience reads this.');
  await expect(slide.locator('aside.notes')).toContainText('Pause here, and breathe.');
  await open('steps');
  await next();
  await next();
  await expect(result.locator('li:visible')).toHaveText(['Source', 'Filter']);
  await open('columns');
  await expect(result.locator('.column')).toHaveText(['On the left', 'On the right']);
  for (const [id, first, second] of [
    ['tabs', /mvn test/, /gradle test/],
    ['morphs', /s -> s.trim/, /String::trim/],
  ]) {
    await open(id);
    await expect(result.locator('.layer:visible')).toHaveText([first]);
    await next();
    await expect(result.locator('.layer:visible')).toHaveText([second]);
  }
  await open('line-steps');
  for (const lines of [[/Stream.of/], [/map/, /count/], []]) {
    await expect(result.locator('.focused')).toHaveText(lines);
    await next();
  }
  const shown = {
    callouts: '.callout.tip',
    details: 'details[open] p',
    'titles-and-marks': '.highlighted',
    changes: '.inserted',
    'file-imports': 'code:has-text("Hello")',
    'output-and-labels': 'samp',
    mermaid: 'svg',
    graphviz: 'svg',
    mathematics: 'mfrac',
  };
  for (const [id, selector] of Object.entries(shown)) {
    await open(id);
    await expect(result.locator(selector)).toBeVisible();
  }

  await open('center', 'layouts');
  await expect(page.locator('.slides > section')).toContainClass(
    ['cover', 'section', 'default', 'center', 'quote', 'fact', 'image', 'image-right'].map((name) => `layout-${name}`),
  );
  await expect(page.locator('.slide-background.present')).toHaveCSS('background-color', 'rgb(18, 52, 59)');
  await open('image', 'layouts');
  await expect(page.locator('.slide-background.present > div')).toHaveCSS('background-image', /lectern\.svg/);
});

testPages("the manual's page of constructs", () => site, ['syntax/']);
testEveryPage('the manual', () => site);
