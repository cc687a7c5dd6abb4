// Talks in a room, in real browsers. test/room.test.ts has what each address can and cannot do.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { expect, type Locator, type Page, test } from '@playwright/test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { startRoom } from '../scripts/room-client.ts';
import { environment, folder, lectern } from '../test/helpers.ts';
import { jsxCounter, projectWith } from '../test/island-helpers.ts';
import { violations } from './axe.ts';
import { onlyInFull } from './helpers.ts';
import { buttonIn, rewrite } from './live-helpers.ts';
import { openPhone, openStage } from './room-helpers.ts';

const talk = `---
kind: deck
---

# Tea

A short talk

:::speaker
PRIVATE welcome
:::

---

## Which is green?

:::quiz
- [ ] Assam
- [x] Sencha

It is steamed.
:::

:::speaker
PRIVATE hint
:::

---

## Try it

\`\`\`java live
System.out.println("cup");
\`\`\`

---

## Is tea a leaf?

:::quiz
- [x] Yes
- [ ] No
:::

---

## Is tea a bean?

:::quiz
- [ ] Yes
- [x] No
:::

---

## Kinds

:::cards{columns=1}
- **Oolong** Partly oxidised
- **Matcha** Ground
:::

---

## Plan

::agenda

---

## Product

\`\`\`java
System.out.println("Six cups on each of the seven tables".isEmpty() ? 0 : 6 * 7); // [!point "6 * 7"] Cups
\`\`\`

\`\`\`output step
42
\`\`\`
${[...'ABCDEFGH'].map((letter) => `\n---\n\n::slide{layout=section}\n\n# Part ${letter}\n`).join('')}`;

const longLine = 'const total = cups.map((cup) => cup.price).reduce((sum, price) => sum + price, 0);';
const otherSlide = `# Brew\n\nWarm the pot\n\n\`\`\`js\n${longLine}\n\`\`\`\n\n<!-- PRIVATE comment -->\n`;
const otherDecks = {
  'marp.md': `---\nmarp: true\ntitle: marp\n---\n\n${otherSlide}`,
  'slidev.md': `---\ndialect: slidev\ntitle: slidev\n---\n\n${otherSlide}`,
};

const slideOf = (page: Page): Locator => page.locator('body > .stage section.present');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function expectSlide(pages: Page[], words: string): Promise<void> {
  for (const page of pages) await expect(slideOf(page).getByText(words)).toBeVisible();
}

async function expectAccessible(pages: Page[]): Promise<void> {
  for (const page of pages) expect(await violations(page, { within: 'html' })).toEqual([]);
}

/** What a camera would read. */
async function scan(page: Page): Promise<string | undefined> {
  const { data, width, height } = PNG.sync.read(await page.locator('.room-code').screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height)?.data;
}

test(
  'a talk with a remote and three followers outlasts reloads and a restart',
  onlyInFull,
  async ({ page, browser }) => {
    const stage = page;
    const root = folder({ 'tea.md': talk, ...otherDecks });
    let room = await startRoom(['serve'], root, environment);
    const ann = await openPhone(browser, room.audience);
    const remote = await openPhone(browser, room.remote);
    const bob = await openPhone(browser, room.audience, { width: 844, height: 390 });
    const cy = await openPhone(browser, room.audience);
    const followers = [ann, bob, cy];
    try {
      await test.step('phones wait, and then join', async () => {
        await expect(ann.getByRole('heading', { name: 'The talk will start soon' })).toBeVisible();
        await expectAccessible([ann]);
        // A phone's clock has no say.
        await cy.clock.setFixedTime(new Date('2100-01-01'));
        await openStage(stage, room, 'tea/present/');
        await expectSlide(followers, 'A short talk');
        await expect(remote.getByRole('region', { name: 'Notes' })).toHaveText('PRIVATE welcome');
        await stage.keyboard.press('q');
        await expect(stage.getByText('Phones connected: 3')).toBeVisible();
        expect(await scan(stage)).toBe(room.audience);
        expect(await violations(stage, { within: '.room-join' })).toEqual([]);
      });

      const [speaker] = await Promise.all([stage.context().waitForEvent('page'), stage.keyboard.press('s')]);
      await test.step("only the speaker window has the remote's code", async () => {
        await press(speaker, 'Remote');
        expect(await scan(speaker)).toBe(room.remote);
        expect(await violations(speaker, { within: 'dialog' })).toEqual([]);
        await speaker.keyboard.press('Escape');
        expect(await stage.content()).not.toContain(new URL(room.remote).pathname);
      });

      await test.step('each phone has one vote', async () => {
        await press(remote, 'Next');
        await expectSlide([stage, ...followers], 'Which is green?');
        await expect(stage.locator('.room-join')).toHaveCount(0);
        await expect(remote.getByRole('region', { name: 'Notes' })).toHaveText('PRIVATE hint');
        await expectSlide([ann], 'Tap an answer to vote');
        const lineAfterTap = await ann.getByRole('radio', { name: 'Assam' }).evaluate((option: HTMLElement) => {
          option.click();
          return option.closest('[data-quiz]').querySelector('.quiz-votes').textContent;
        });
        expect(lineAfterTap).toMatch(/Your vote: A\s*1 vote/);
        for (const phone of followers) await slideOf(phone).getByText('Assam').click();
        await slideOf(bob).getByText('Sencha').click();
        await expectSlide([stage], '3 votes');
        await expect(speaker.locator('.now .quiz-count')).toHaveText('3 votes');
        await ann.reload();
        await expect(ann.getByRole('radio', { name: 'Assam' })).toBeChecked();
        await ann.getByRole('radio', { name: 'Sencha' }).press('Space');
        await expectAccessible([ann, bob, remote]);
        const { height } = await slideOf(ann).getByText('Assam').boundingBox();
        expect(height).toBeGreaterThan(18);
        expect(followers.flatMap(({ heard }) => heard).join()).not.toContain('steamed');
      });

      await test.step('the audience can look back, but cannot turn a slide or look ahead', async () => {
        for (const key of ['ArrowRight', 'End', 'o', 'ArrowLeft']) await cy.keyboard.press(key);
        await expectSlide([cy], 'A short talk');
        await expect(cy.getByRole('dialog')).toHaveCount(0);
        await expectAccessible([cy]);
        await press(cy, 'Back to live');
        await cy.evaluate(() => (location.hash = '#/try-it'));
        await expect(cy).toHaveURL(/which-is-green/);
        await expectSlide([cy, stage], 'Which is green?');
      });

      await test.step('the stage goes on without the server, and all come back with their votes', async () => {
        await cy.goto('about:blank');
        await room.stop();
        await expect(remote.getByRole('button', { name: 'Next' })).toBeDisabled();
        await expect(ann.getByText('Connecting…')).toBeVisible();
        await speaker.keyboard.press('ArrowRight');
        room = await startRoom(['serve'], root, environment);
        for (const each of [stage, ann]) await expect(slideOf(each).locator('.quiz-tally')).toHaveText(['1', '2']);
        await expect(slideOf(ann).locator('.quiz-tally').first()).toBeVisible();
        await Promise.all([cy.goto(room.audience), stage.reload(), remote.reload()]);
        await expect(slideOf(stage).locator('.quiz-tally')).toHaveText(['1', '2']);
        await press(remote, 'Next');
        await expectSlide([stage, ...followers], 'It is steamed.');
        await expect(slideOf(cy).locator('[data-right]')).toContainText('Sencha');
        await expectAccessible([cy]);
      });

      await test.step("followers see the speaker's edit and its output", async () => {
        await press(remote, 'Next');
        const block = slideOf(stage).locator('figure[data-live]');
        await rewrite(block, 'System.out.println("<b>pot" + 2);');
        await buttonIn(block, 'Run').click();
        await expect(slideOf(cy).getByRole('log')).toHaveText('<b>pot2');
        await expect(slideOf(cy).getByRole('textbox')).toHaveText('System.out.println("<b>pot" + 2);');
        await expect(slideOf(cy).getByRole('textbox')).toHaveAttribute('contenteditable', 'false');
        await expect(buttonIn(slideOf(cy), 'Run')).toHaveCount(0);
        await buttonIn(block, 'Reset').click();
        await expect(slideOf(cy).getByRole('log')).toBeHidden();
      });

      await test.step('the remote points, blacks out, keeps the time and goes back', async () => {
        await remote.locator('.remote-pad').hover();
        await remote.mouse.down();
        for (const each of [stage, bob]) await expect(each.locator('.laser')).toHaveAttribute('cx', /^6[34]\d$/);
        await remote.mouse.up();
        await expect(stage.locator('.laser')).toHaveCount(0);
        await press(remote, 'Black out');
        for (const each of [stage, bob]) await expect(each.locator('.reveal.paused')).toHaveCount(1);
        await press(remote, 'Black out');
        await press(remote, 'Pause');
        await press(remote, 'Reset');
        await expect(speaker.getByRole('button', { name: 'Resume' })).toBeVisible();
        for (const each of [remote, speaker]) await expect(each.getByRole('timer')).toHaveText('0:00');
        await press(remote, 'Previous');
        await expectSlide([stage, ...followers], 'It is steamed.');
      });

      await test.step('two quizzes with the same options have their own votes and answers', async () => {
        await stage.evaluate(() => (location.hash = '#/is-tea-a-leaf'));
        await expectSlide([ann], 'Tap an answer to vote');
        await ann.getByRole('radio', { name: 'Yes' }).click();
        await expectSlide([stage], '1 vote');
        for (let step = 0; step < 2; step++) await press(remote, 'Next');
        await expect(slideOf(ann).locator('[data-right]')).toContainText('Yes');
        await press(remote, 'Next');
        await expectSlide([stage, ann], '0 votes');
        await expect(slideOf(ann).locator('[data-right], [aria-checked=true]')).toHaveCount(0);
      });

      await test.step('an upright phone has one column, and holds an output back', async () => {
        await stage.evaluate(() => (location.hash = '#/kinds'));
        await expectSlide([ann], 'Oolong');
        const leftOf = async (part: Locator) => (await part.boundingBox()).x;
        const card = slideOf(ann).locator('.card-list > li').first();
        await expect(card).toHaveCSS('padding-left', '0px');
        await expect(card.locator('.item-title')).toHaveCSS('float', 'none');
        await press(remote, 'Next');
        await expectSlide([ann], 'Part H');
        const sections = slideOf(ann).locator('.lectern-agenda > li');
        expect(await leftOf(sections.last())).toBe(await leftOf(sections.first()));
        await press(remote, 'Next');
        await expectSlide([ann], 'Product');
        await press(remote, 'Next');
        await expect(slideOf(ann).locator('.point-label')).toBeInViewport({ ratio: 1 });
        await expect(slideOf(ann).locator('.line')).toBeInViewport({ ratio: 0.99 });
        await expect(slideOf(ann).locator('samp')).toBeHidden();
        await press(remote, 'Next');
        await expect(slideOf(ann).locator('samp')).toBeVisible();
      });

      await test.step('the speaker window records the time of slides that the remote turns', async () => {
        await press(remote, 'Resume');
        await press(remote, 'Next');
        await expectSlide([stage], 'Part A');
        await press(remote, 'Next');
        await expectSlide([stage], 'Part B');
        await speaker.keyboard.press('e');
        const timeTaken = (title: string) => speaker.getByRole('row', { name: title }).last().locator('td').nth(1);
        await expect(timeTaken('Part A')).toHaveText(/\d:\d\d/);
        await expect(timeTaken('Part C')).toHaveText('–');
        await speaker.close();
      });

      await test.step("an upright phone sets Marp's and Slidev's slides at a readable size", async () => {
        for (const name of ['marp', 'slidev']) {
          await stage.goto(new URL(`${name}/present/`, room.site).href);
          await expect(ann).toHaveTitle(new RegExp(name));
          await expect(slideOf(ann).getByText('Warm the pot')).toBeInViewport({ ratio: 1 });
          expect((await slideOf(ann).getByText('Warm the pot').boundingBox()).height).toBeGreaterThan(20);
          const line = slideOf(ann).locator('.line');
          await expect(line).toBeInViewport({ ratio: 0.99 });
          expect((await line.boundingBox()).height).toBeGreaterThan(30);
        }
      });

      expect(followers.flatMap(({ heard }) => heard).join()).not.toContain('PRIVATE');
      expect([remote, ...followers].flatMap(({ errors }) => errors)).toEqual([]);

      const { port } = new URL(room.site);
      const busy = await lectern(['serve', '--room', '--host', '127.0.0.1', '--port', port], { cwd: root });
      expect([busy.status, busy.output]).toEqual([2, expect.stringContaining(`Port ${port} is in use`)]);
    } finally {
      await Promise.all([room.stop(), ...[remote, ...followers].map((phone) => phone.context().close())]);
    }
  },
);

/** A proxy that serves a room below /talk/, takes that path off each request, and puts in the room's host name. */
async function startProxy(roomPort: () => number) {
  const inner = (url = '') => (url.startsWith('/talk/') ? url.slice('/talk'.length) : '/outside');
  const server = createServer((asked, response) => {
    const headers = { ...asked.headers, host: `127.0.0.1:${roomPort()}` };
    request({ host: '127.0.0.1', port: roomPort(), path: inner(asked.url), headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    )
      .on('error', () => response.destroy())
      .end();
  });
  server.on('upgrade', (asked, socket) => {
    const headers = Object.entries({ ...asked.headers, host: `127.0.0.1:${roomPort()}` });
    const target = connect(roomPort(), '127.0.0.1');
    target.write(`GET ${inner(asked.url)} HTTP/1.1\r\n${headers.map((each) => `${each.join(': ')}\r\n`).join('')}\r\n`);
    socket.on('error', () => target.destroy());
    target.on('error', () => socket.destroy());
    socket.pipe(target).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/talk/`, close: () => server.close() };
}

test(
  'under dev and behind a proxy, phones get islands, pictures and edits, but no draft',
  onlyInFull,
  async ({ page, browser }) => {
    const deck = (words: string) => `import Counter from '../Counter.jsx';

# Tea

---

## ${words}

<Counter client:load name="Cups" />

![Leaf](./leaf.svg)

:::speaker
PRIVATE note <Counter client:load name="PRIVATE island" />
:::

---

## End
`;
    const root = projectWith({
      'astro.config.mjs': `import preact from '@astrojs/preact';
import lectern from 'astro-lectern';
export default { base: '/site/', integrations: [preact(), lectern({ content: 'content' })] };`,
      'Counter.jsx': jsxCounter('preact/hooks'),
      'content/tea.mdx': deck('First words'),
      'content/leaf.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'content/draft.md': '---\ndraft: true\n---\n\n# PRIVATE draft\n',
    });
    const roomPort = () => Number(/listens on 127\.0\.0\.1:(\d+)/.exec(room.output())[1]);
    const proxy = await startProxy(roomPort);
    const room = await startRoom(['dev', '--public-url', proxy.url], root, environment);
    const phone = await openPhone(browser, room.audience.slice(0, -1));
    try {
      await openStage(page, room, 'draft/present/');
      await expect(page.getByText('Phones cannot follow a draft.')).toBeVisible();
      await phone.reload();
      await expect(phone.getByRole('heading', { name: 'The talk will start soon' })).toBeVisible();

      // The first build may have to wait for a busy machine.
      await page.goto(new URL('tea/present/#/1', room.site).href);
      await phone.getByRole('button', { name: 'Cups live 0' }).click({ timeout: 180_000 });
      await expect(phone.getByRole('button', { name: 'Cups live 1' })).toBeVisible();
      await expect(phone.getByRole('img', { name: 'Leaf' })).toHaveJSProperty('naturalWidth', 9);
      expect(await phone.evaluate(async () => (await document.fonts.load('1em Inter')).length)).toBe(1);

      writeFileSync(join(root, 'content/tea.mdx'), deck('Second words'));
      await slideOf(phone).getByText('Second words').waitFor({ timeout: 180_000 });
      expect(phone.errors).toEqual([]);
      expect(phone.heard.join()).not.toMatch(/PRIVATE|@vite/);
      for (const path of ['@vite/client', 'Counter.jsx', `@fs${root}/content/tea.mdx`, 'site/draft/present/'])
        expect((await fetch(room.audience + path)).status, path).toBe(404);
    } finally {
      await Promise.all([room.stop(), phone.context().close()]);
      proxy.close();
    }
  },
);
