// `lectern check` covers the presentations. This covers the pages as readers get them, the generated ones included.
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import axe from 'axe-core';
import { repository } from '../test/helpers.ts';
import { serveSite } from './helpers.ts';

const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

test.describe.configure({ mode: 'parallel', timeout: 600_000 });

for (const [name, path] of Object.entries({ 'the Java site': repository, 'the manual': join(repository, 'docs') })) {
  test(`every page of ${name}, on a phone and a desktop, in both themes, under a base`, async ({ page }) => {
    const site = await serveSite(path, ['--base', '/sub/path/']);
    const routes = globSync('**/*.html', { cwd: site.out })
      .filter((file) => !file.endsWith('present/index.html'))
      .map((file) => file.replace('index.html', '').replace(/^search\/$/, 'search/?q=stream'));
    expect(routes.length).toBeGreaterThan(15);

    const faults = [];
    const fault = (text) => faults.push(`${page.url()}: ${text}`);
    page.on('console', (message) => message.type() === 'error' && fault(message.text()));
    page.on('pageerror', (error) => fault(error.message));
    page.on('requestfailed', (request) => fault(`failed: ${request.url()}`));
    page.on('request', (request) => request.url().startsWith(site.url) || fault(`left the site: ${request.url()}`));
    await page.addInitScript(axe.source);
    try {
      for (const route of routes) {
        await page.goto(site.url + route);
        if (route.includes('?q=')) await expect(page.locator('.hit').first()).toBeVisible();
        await page.evaluate(() =>
          Promise.all([...document.images].map((image) => Object.assign(image, { loading: 'eager' }).decode())),
        );
        for (const width of [360, 1440]) {
          await page.setViewportSize({ width, height: 900 });
          for (const colorScheme of ['light', 'dark']) {
            await page.emulateMedia({ colorScheme });
            const found = await page.evaluate(examine, {
              tags,
              frameOnly: (width === 360) === (colorScheme === 'dark'),
            });
            for (const text of found) fault(`${width} ${colorScheme}: ${text}`);
          }
        }
      }
    } finally {
      site.stop();
    }
    expect(faults).toEqual([]);
  });
}

/** A document's body has the same colours at both widths, so it is examined once in each theme and at each width. */
async function examine({ tags, frameOnly }) {
  // axe takes most of its time over the tokens of code. One of each kind, in each kind of line, stands for the rest.
  const kinds = new Set();
  for (const line of document.querySelectorAll('.line')) {
    const own = [line, ...line.children].map(
      (part) => `${line.closest('.callout')?.className} ${line.className} ${part.className}`,
    );
    line.toggleAttribute(
      'data-repeat',
      own.every((kind) => kinds.has(kind)),
    );
    for (const kind of own) kinds.add(kind);
  }
  const runOnly = frameOnly ? ['color-contrast', 'link-in-text-block'] : tags;
  const { violations } = await window.axe.run(
    { exclude: [frameOnly ? '.prose' : '[data-repeat]'] },
    { runOnly, resultTypes: ['violations'] },
  );
  const { scrollWidth, clientWidth } = document.documentElement;
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`),
    ...(scrollWidth > clientWidth ? ['scrolls sideways'] : []),
  ];
}
