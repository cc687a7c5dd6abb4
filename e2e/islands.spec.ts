// One small site with React. test/full/mdx-as-in-astro.test.ts has all the frameworks and directives.
import { jsxCounter, projectWith, reactControls } from '../test/island-helpers.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';

const talk = `---
kind: deck
---

import Counter from '../Counter.jsx';
import { Controls } from '../Controls.jsx';

# Kettles

---

## Count

<Counter name="cups" client:visible />

---

## Try

<Controls client:load />

---

## End
`;

let site;

test.beforeAll(async () => {
  const root = projectWith({
    'astro.config.mjs': `import react from '@astrojs/react';
      import lectern from 'astro-lectern';
      export default { integrations: [react(), lectern({ components: { Footer: './Footer.astro' } })] };`,
    'Counter.jsx': jsxCounter('react'),
    'Controls.jsx': reactControls,
    'Footer.astro': `---\nimport Counter from './Counter.jsx';\n---\n<Counter name="footer" client:load />`,
    'content/talk.mdx': talk,
  });
  site = await serveSite(root);
});

test.afterAll(() => site.stop());

test("islands in a document and in a site's own component hydrate without an inline script", async ({ page }) => {
  await page.goto(`${site.url}talk/`);
  await page.getByRole('button', { name: 'cups live 0' }).click();
  await expect(page.getByRole('button', { name: 'cups live 1' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'footer live 0' })).toBeVisible();
  await expect(page.locator('script:not([src], [type="application/json"])')).toHaveCount(0);
});

test('an island on a slide keeps its state and its keys, and its slide makes room for it', async ({ page }) => {
  const slide = page.locator('.reveal.ready .slides > section.present').first();
  await page.goto(`${site.url}talk/present/#/count`);
  await page.getByRole('button', { name: 'cups live 0' }).click();
  // A button has no use for the arrows.
  await page.keyboard.press('ArrowRight');
  await expect(slide).toHaveId('try');

  await expect(slide.locator('astro-island')).not.toHaveAttribute('ssr');
  await page.getByLabel('Field').pressSequentially('no s 1');
  await page.keyboard.press('ArrowLeft');
  await page.getByLabel('Pad').focus();
  for (const key of ['ArrowLeft', 'o', 'b']) await page.keyboard.press(key);
  await expect(page.getByLabel('Pad')).toHaveText('Keys: ArrowLeft o b');
  await expect(page.getByLabel('Field')).toHaveValue('no s 1');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(slide).toHaveId('try');

  await page.getByLabel('Green').check();
  await page.getByRole('button', { name: 'Grow' }).click();
  await expect(page.getByText('Line 11')).toBeInViewport({ ratio: 1 });
  await expect(slide).toHaveAttribute('data-fit', /^0\./);

  await page.keyboard.press('o');
  await expect(page.getByRole('dialog')).toContainText('cups live 1');
  await page.keyboard.press('Escape');
  await expect(page.locator('dialog')).toHaveCount(0);
  await expect(page.getByLabel('Green')).toBeChecked();

  // A clicker works wherever the focus is.
  await page.getByLabel('Pad').focus();
  // The next key may come before the browser draws again, so the island must lose the focus at once.
  const noteFocus = () => (document.body.dataset.focused = document.activeElement.localName);
  await page.evaluate(`addEventListener('slidechanged', ${noteFocus})`);
  await page.keyboard.press('PageDown');
  await expect(slide).toHaveId('end');
  await expect(page.locator('body')).toHaveAttribute('data-focused', 'body');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('button', { name: 'cups live 1' })).toBeInViewport();
});
