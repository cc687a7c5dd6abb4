// `lectern check` audits each document's body and slides, at a desktop's width and in both themes.
// This covers the rest: the frame around the body, the generated pages, and a phone's width.
import { globSync } from 'node:fs';
import { violations, wcag } from './axe.ts';
import { onlyInFull } from './helpers.ts';
import { expect, test } from './shared-page.ts';

const aboutColour = ['color-contrast', 'link-in-text-block'];
const aboutSize = ['scrollable-region-focusable', 'target-size'];
const [phone, desktop] = [360, 1440];

const conditions = 'on a phone and a desktop, in both themes, under a base';

export function testPages(name, getSite, routes) {
  test(`${name}, ${conditions}`, async ({ page }) => {
    expect(await faultsOf(page, getSite(), routes)).toEqual([]);
  });
}

export function testEveryPage(name, getSite) {
  test(`every page of ${name}, ${conditions}`, onlyInFull, async ({ page }) => {
    test.setTimeout(600_000);
    const site = getSite();
    const routes = globSync('**/*.html', { cwd: site.out })
      .map((file) => file.replaceAll('\\', '/'))
      .filter((file) => !file.endsWith('present/index.html'))
      .map((file) => file.replace('index.html', '').replace(/^search\/$/, 'search/?q=stream'));
    expect(routes.length).toBeGreaterThan(15);
    expect(await faultsOf(page, site, routes)).toEqual([]);
  });
}

/** Opens each route, and lists what is wrong with it. */
async function faultsOf(page, site, routes) {
  const faults = [];
  const fault = (text) => faults.push(`${page.url()}: ${text}`);
  page.on('console', (message) => message.type() === 'error' && fault(message.text()));
  page.on('pageerror', (error) => fault(error.message));
  page.on('requestfailed', (request) => fault(`failed: ${request.url()}`));
  page.on('request', (request) => request.url().startsWith(site.url) || fault(`left the site: ${request.url()}`));

  const audit = async (colorScheme, only) => {
    await page.emulateMedia({ colorScheme });
    for (const text of await violations(page, { only })) fault(`${page.viewportSize().width} ${colorScheme}: ${text}`);
  };
  const resize = async (width) => {
    await page.setViewportSize({ width, height: 900 });
    if (await page.evaluate(scrollsSideways)) fault(`${width}: scrolls sideways`);
  };

  const audited = new Set();
  for (const route of routes) {
    await page.goto(site.url + route);
    if (route.includes('?q=')) await expect(page.locator('.hit').first()).toBeVisible();
    await page.evaluate(() =>
      Promise.all([...document.images].map((image) => Object.assign(image, { loading: 'eager' }).decode())),
    );
    await resize(desktop);
    await resize(phone);
    await page.evaluate(dropTokens);
    await audit('light', aboutSize);

    // Most pages have the same frame, so it is audited only where it holds something new.
    const parts = await page.evaluate(partsOfFrame);
    if (parts.every((part) => audited.has(part))) continue;
    for (const part of parts) audited.add(part);
    await page.evaluate(() => document.querySelector('.prose')?.replaceChildren());
    for (const width of [phone, desktop]) {
      await resize(width);
      await audit('light', wcag);
      await audit('dark', aboutColour);
    }
  }
  return faults;
}

// The functions below run in the page.

const scrollsSideways = () => document.documentElement.scrollWidth > document.documentElement.clientWidth;

/** axe takes most of its time over the tokens of code, and plain lines take the same room. */
function dropTokens() {
  for (const line of document.querySelectorAll('.line')) line.replaceChildren(line.textContent);
}

/** Each element outside the document's body, as the path of names, classes and attributes that leads to it. */
function partsOfFrame() {
  const partsOf = (element, above) => {
    const kind = [element.localName, ...element.classList, ...element.getAttributeNames()].join(' ');
    const path = `${above} > ${kind}${element.textContent.trim() ? '' : ' empty'}`;
    if (element.matches('.prose')) return [path];
    return [path, ...[...element.children].flatMap((child) => partsOf(child, path))];
  };
  return [...new Set(partsOf(document.body, ''))];
}
