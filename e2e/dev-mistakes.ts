// Mistakes in a deck that is open under `dev`. dev.spec.ts runs these tests with its server.
import type { Page } from '@playwright/test';
import { picture } from '../test/check-helpers.ts';
import { writeFiles } from '../test/helpers.ts';
import { connected } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open, settled } from './stage-helpers.ts';

const untitled = 'Warm the pot\n\n![Pot](../pot.svg)\n\n:::steps\n- rinse\n- dry\n:::';
const slides = ['# Tea', '## Leaves\n\n<Box>Assam {1 + 1}</Box>', untitled, '## Code\n\n```js\npour();\n```', '## End'];
const deck = (parts = slides) => `import Box from '../_Box.astro';\n\n${parts.join('\n\n---\n\n')}\n`;
const good = deck();

export const filesForMistakes = {
  'mistakes/decks/talk.mdx': good,
  'mistakes/decks/broken.mdx': good.replace('1 + 1', 'JSON.parse("tea")'),
  'mistakes/_Box.astro': '<p class="box"><slot /></p>',
  'mistakes/pot.svg': picture(),
};

async function openDeck(page: Page, url: string): Promise<void> {
  await open(page, url);
  await connected(page);
}

async function expectPlace(page, number = /3\s*\/\s*5/) {
  await expect(page.locator('.reveal > .slide-number')).toHaveText(number);
  await expect(page.locator('section.present .fragment.visible')).toHaveText(['rinse']);
  await expect(page.locator('section.present img')).toHaveJSProperty('naturalWidth', 300);
}

export function testMistakes(getDev: () => { root: string; url: string }): void {
  const save = (text) => writeFiles(getDev().root, { 'mistakes/decks/talk.mdx': text });
  const addressOf = (path) => `${getDev().url}mistakes/decks/${path}`;

  test('after a mistake, the last good slide stays behind one message, also through a reload', async ({ page }) => {
    await openDeck(page, addressOf('talk/present/#/slide-3/0'));
    const mistakes = [
      [good.replace('_Box', '_Bx'), /^1 problem.*talk\.mdx:1:.*_Bx/s],
      [good.replace('1 + 1', 'JSON.parse("tea")'), /talk\.mdx:9:.*not valid JSON/s],
      [good.replace('1 + 1}', '1 +}'), /talk\.mdx:9:/],
      [good.replace('## Leaves', '```js\nboil();\n\n## Leaves'), /talk\.mdx:7:1.*never closed/s],
      [good.replace('pour();\n```', 'pour();'), /talk\.mdx:26:1.*never closed/s],
      ['', /This file is empty/],
    ] as const;
    for (const [text, message] of mistakes) {
      save(text);
      await expect(page.getByRole('alert')).toHaveText(message);
      await expectPlace(page);
      await expect(page.locator('.box')).toHaveText('Assam 2');
    }
    await page.reload();
    await settled(page);
    await connected(page);
    await expect(page.getByRole('alert')).toContainText('the last version that worked');
    await expectPlace(page);
    save(good);
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expectPlace(page);
  });

  test('an untitled slide is followed when it moves, and found again when it was cut', async ({ page }) => {
    save(good);
    await openDeck(page, addressOf('talk/present/#/slide-3/0'));
    save(deck(slides.toSpliced(1, 0, 'Boil water')));
    await expectPlace(page, /4\s*\/\s*6/);
    save(deck(slides.slice(0, 2)));
    await expect(page.locator('.reveal > .slide-number')).toHaveText(/2\s*\/\s*2/);
    save(good);
    await expectPlace(page);
    // A new theme takes a reload.
    save(`---\ntheme: dark\n---\n\n${deck(slides.toSpliced(1, 0, 'One', 'Two'))}`);
    await expectPlace(page, /5\s*\/\s*7/);
  });

  test('a missing image is named on the slide, which still follows its edits', async ({ page }) => {
    save(good);
    await openDeck(page, addressOf('talk/present/#/end'));
    save(`${good}\nEnjoy\n\n![Cup](../cup.png)`);
    await expect(page.getByRole('alert')).toContainText('The image "../cup.png" does not exist');
    await expect(page.locator('section.present')).toContainText('Enjoy');
  });

  test('a deck that is broken from the start has its slides, without their components', async ({ page }) => {
    await page.goto(addressOf('broken/present/#/slide-3/0'));
    await expect(page.getByRole('alert')).toContainText('not valid JSON');
    await expectPlace(page);
  });
}
