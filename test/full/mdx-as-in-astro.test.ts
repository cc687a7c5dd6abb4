// Plain Astro is the oracle: the same MDX files are built with it and with Lectern, and a browser reads both.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../../src/browser/launch.ts';
import { serve, type StaticServer } from '../../src/browser/serve.ts';
import { exported, readPdf } from '../export-helpers.ts';
import { environment, repository } from '../helpers.ts';
import { compared, directives, frameworks, mdxProject } from './mdx-site.ts';

const manual = readFileSync(join(repository, 'docs/site.md'), 'utf8');
const policy = /Content-Security-Policy:([^`]+)```/.exec(manual)[1].replace(/\s+/g, ' ');
const patiently = { timeout: 60_000 };

let project: string;
let browser: Browser;
let plain: StaticServer;
let ours: StaticServer;

function astroBuild(...args: string[]) {
  const env = { ...environment, NODE_ENV: undefined, BASE_URL: undefined, ASTRO_TELEMETRY_DISABLED: '1' };
  const astro = 'node_modules/astro/bin/astro.mjs';
  return promisify(execFile)(process.execPath, [astro, 'build', ...args], { cwd: project, env });
}

beforeAll(async () => {
  project = await mdxProject();
  await astroBuild('--config', 'plain.config.mjs');
  await astroBuild();
  plain = await serve(join(project, 'plain-dist'), '/base/');
  ours = await serve(join(project, 'dist'), '/base/');
  browser = await launchBrowser();
});

afterAll(async () => {
  plain?.close();
  ours?.close();
  await browser?.close();
});

/** Opens an address, and collects the page's errors. Lectern's pages come with the manual's security policy. */
async function open(url: string, height = 720) {
  const page = await browser.newPage({ viewport: { width: 1280, height } });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.route(`${ours.origin}/**/`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), 'content-security-policy': policy } });
  });
  await page.goto(url);
  return { page, errors };
}

/** What a reader sees of the body: its words, its pictures, and the colours that its components chose. */
const seenOn = (page: Page) =>
  page.locator('.prose').evaluate((body: HTMLElement) => ({
    words: body.innerText.replace(/\s+/g, ' ').trim(),
    struck: Array.from(body.querySelectorAll('del, u, .green'), (each) => each.textContent),
    pictures: Array.from(body.querySelectorAll('img'), (each) => `${each.alt} ${each.naturalWidth}`),
    colours: Array.from(
      body.querySelectorAll('[class*=svelte-], article > b, p[style], .caption'),
      (each) => getComputedStyle(each).color,
    ),
  }));

/** A phrase that each document shows only if it has really run. */
const proofs: Record<keyof typeof compared, RegExp> = {
  islands: /(live 0.*){20}static still 0 narrow still 0 Window is an object Loaded late/,
  props: /big=bigint 10.*title=string The props.*namespace.*member.*both/,
  slots: /(live 0 Some bold text\. A note.*){4}outer live 0 inner live.*Script ran.*held live 0 Called with 7/,
  values: /The values by Ada: 5, awaited, \/base\//,
  contents: /2 first-part First part 3 inner Inner/,
  replaced: /Above LOUD Kinds.*\[shop\].*Picture of a dot/,
  layout: /Above LOUD Shared/,
};

test.each(Object.keys(compared))('the page "%s" reads as it does in plain Astro', async (name) => {
  // The window is so tall that every island is visible.
  const theirs = await open(`${plain.origin}/base/${name}/`, 4000);
  await expect.poll(async () => (await seenOn(theirs.page)).words, patiently).toMatch(proofs[name]);
  const { page, errors } = await open(`${ours.origin}/base/${name}/`, 4000);
  await expect.poll(() => seenOn(page), patiently).toEqual(await seenOn(theirs.page));
  expect(errors).toEqual([]);
  await Promise.all([page.close(), theirs.page.close()]);
});

test("a project's own page shows an entry with its islands", async () => {
  const page = await browser.newPage();
  await page.goto(`${ours.origin}/base/own/`);
  await expect.poll(async () => (await seenOn(page)).words, patiently).toMatch(proofs.slots);
});

/** Goes through the slides of the frameworks, and clicks each counter once. */
async function clickThrough(page: Page) {
  for (const framework of frameworks) {
    for (const directive of directives) {
      const name = new RegExp(`^${framework}-${directive} `);
      await page.getByText(name).waitFor({ state: 'attached' });
      while (!(await page.locator('.present').getByText(name).count())) await page.keyboard.press('PageDown');
      await page.getByRole('button', { name: `${framework}-${directive} live 0`, exact: true }).click();
    }
  }
  const counted = await page.locator('.slides button').allTextContents();
  expect(counted.filter((text) => text.endsWith('live 1'))).toHaveLength(20);
}

test('on slides, each framework hydrates with each directive, and keeps its state', async () => {
  const { page, errors } = await open(`${ours.origin}/base/islands/present/`);
  await page.locator('html[data-offline=ready]').waitFor();
  await page.context().setOffline(true);
  await clickThrough(page);
  expect(errors).toEqual([]);
});

test('replaced elements are on the slides too, and a layout is not', async () => {
  const { page } = await open(`${ours.origin}/base/replaced/present/`);
  const words = await page.locator('.slides').textContent();
  expect(words).toMatch(/LOUD Kinds of tea.*\[shop\]/s);
  expect(words).not.toContain('Above');
});

test('an exported HTML file runs its islands with no network', async () => {
  const { out, stderr } = await exported(project, 'content/islands.mdx', 'html');
  expect(stderr).not.toContain('warning');
  const { page, errors } = await open(pathToFileURL(out).href);
  const requests: string[] = [];
  page.on('request', (request) => !request.url().startsWith('data:') && requests.push(request.url()));
  await page.locator('html[data-offline=ready]').waitFor();
  await clickThrough(page);
  expect(await page.getByText('Window is an object').evaluate((each) => getComputedStyle(each).color)).toBe(
    'rgb(0, 0, 150)',
  );
  const widthOfPhoto = () => page.getByAltText('From a prop').evaluate((each: HTMLImageElement) => each.naturalWidth);
  await expect.poll(widthOfPhoto, patiently).toBe(40);
  expect(await page.getByText('Loaded late').evaluate((each) => getComputedStyle(each).color)).toBe('rgb(9, 9, 9)');
  expect([...errors, ...requests]).toEqual([]);
});

test('a PDF shows the islands as they are after hydration', async () => {
  const { out } = await exported(project, 'content/islands.mdx', 'pdf');
  const text = (await readPdf(out)).pages.map((page) => page.text).join(' ');
  for (const framework of frameworks)
    for (const directive of directives) expect(text).toContain(`${framework}-${directive} live 0`);
  expect(text).toMatch(/narrow still 0.*Window is an object.*typed in.*Loaded late/);
});
