import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { repository } from '../test/helpers.ts';
import { serveSite } from './helpers.ts';
import { open, openSpeaker } from './stage-helpers.ts';

const manual = readFileSync(join(repository, 'docs/site.md'), 'utf8');
const policyOfManual = /```http\nContent-Security-Policy:([^`]+)```/.exec(manual)?.[1].replace(/\s+/g, ' ').trim();

const talk = `---
kind: deck
aliases: [/old/]
---

import Counter from './_Counter.astro';

# Kettles

---

## Flow

~~~mermaid
flowchart LR
  Cold --> Hot
~~~

<Counter />

---

::slide{background=#ffe9c0}

## Whistle

The steam escapes.
`;

const counter = `<p class="counter">waiting</p>
<script>document.querySelector('.counter').textContent = 'started';</script>
<style>.counter { color: rgb(0, 0, 200) }</style>`;

let site, host, url, policy;

test.beforeAll(async () => {
  site = await serveSite({ 'talk.mdx': talk, '_Counter.astro': counter });
  // A host that sends the policy with every file, the search's worker included.
  host = createServer(async (request, response) => {
    const answer = await fetch(new URL(request.url, site.url));
    const headers = { 'content-type': answer.headers.get('content-type'), 'content-security-policy': policy };
    response.writeHead(answer.status, headers).end(Buffer.from(await answer.arrayBuffer()));
  });
  await new Promise((listening) => host.listen(0, '127.0.0.1', listening));
  url = `http://127.0.0.1:${host.address().port}/`;
});

test.afterAll(() => {
  host.close().closeAllConnections();
  site.stop();
});

const nodeFill = (page) =>
  page
    .locator('.diagram .node rect')
    .first()
    .evaluate((node) => getComputedStyle(node).fill);

test("both views, search, diagrams and redirects work under the manual's policy", async ({ page, context }) => {
  policy = policyOfManual;
  expect(policy).toMatch(/default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/);
  const blocked = [];
  await context.exposeFunction('reportBlocked', (what) => blocked.push(what));
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      window.reportBlocked(`${event.violatedDirective} ${event.blockedURI} in ${event.documentURI}`),
    ),
  );

  await page.goto(`${url}old/#flow`);
  await expect(page).toHaveURL(`${url}talk/#flow`);
  await expect(page.locator('.counter')).toHaveText('started');
  await expect(page.locator('.counter')).toHaveCSS('color', 'rgb(0, 0, 200)');
  expect(await nodeFill(page)).not.toBe('rgb(0, 0, 0)');
  await page.keyboard.press('/');
  await page.keyboard.type('steam');
  await expect(page.locator('.hit').first()).toContainText('Whistle');

  await open(page, `${url}talk/present/#/whistle`);
  await expect(page.getByText('The steam escapes.').first()).toBeInViewport();
  const speaker = await openSpeaker(page);
  await expect(speaker.getByText('No notes on this slide.')).toBeVisible();
  expect(blocked).toEqual([]);
});

test('under a policy, a chosen theme is set before the body is read', async ({ page }) => {
  policy = "script-src 'self'";
  await page.addInitScript(() => {
    localStorage.setItem('lectern-theme', 'dark');
    localStorage.setItem('lectern-slide-theme', '"contrast"');
    new MutationObserver(() => {
      const root = document.documentElement;
      if (document.body) window.atFirst ??= [root.classList.contains('js'), root.dataset.theme];
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${url}talk/`);
  expect(await page.evaluate(() => window.atFirst)).toEqual([true, 'dark']);
  await page.goto(`${url}talk/present/`);
  expect(await page.evaluate(() => window.atFirst)).toEqual([true, 'contrast']);
});

test('a still stricter policy leaves pages and slides readable, and search names it', async ({ page }) => {
  policy = "default-src 'self'";
  await page.goto(`${url}talk/`);
  await expect(page.locator('[data-present]')).toHaveCSS('background-color', 'rgb(11, 110, 117)');
  expect(await nodeFill(page)).not.toBe('rgb(0, 0, 0)');
  await page.keyboard.press('/');
  await page.keyboard.type('steam');
  await expect(page.getByRole('dialog')).toContainText('security policy blocks WebAssembly');
  await page.goto(`${url}talk/present/#/whistle`);
  await expect(page.getByText('The steam escapes.').first()).toBeInViewport();
});
