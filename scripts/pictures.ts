// Takes the pictures in docs/_images. It follows each tutorial, with the files that the tutorial's own code blocks hold.
// Usage: node scripts/pictures.ts [readme] [talk] [site] [review]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page, PageScreenshotOptions } from 'playwright-core';
import sharp from 'sharp';
import { launchBrowser } from '../src/browser/launch.ts';
import { scratchFolder } from '../src/cli/scratch.ts';
import { command } from './command.ts';
import { buildIfStale } from './package-build.ts';

const deck = 'decks/java-8-and-best-practices';
const slideSize = { width: 1280, height: 720 };

/** The text of each code block of a tutorial that has this file as its title. */
function blocksFor(tutorial: string, file: string): string[] {
  const text = readFileSync(`docs/tutorials/${tutorial}.md`, 'utf8');
  const blocks = text.matchAll(/^(?<fence>`{3,})\w+ title="(?<title>.+)"\n(?<code>[^]*?)^\k<fence>$/gm);
  return [...blocks].filter((block) => block.groups?.title === file).map((block) => block.groups?.code ?? '');
}

/** Writes a file of the site from all its code blocks in the tutorial. */
function writeFrom(tutorial: string, site: string, file: string): void {
  mkdirSync(dirname(join(site, file)), { recursive: true });
  writeFileSync(join(site, file), blocksFor(tutorial, file).join('\n'));
}

/** A folder with the content and the config that `init` writes. */
function newSite(): string {
  const site = scratchFolder();
  cpSync('templates/site', site, { recursive: true });
  return site;
}

function lectern(site: string, ...args: string[]): void {
  execFileSync(process.execPath, [command, ...args], { cwd: site, stdio: 'inherit' });
}

/** Starts `dev` or `serve`, and opens the printed address. Calls `visit` with the site's origin, and then stops. */
async function withServer(
  page: Page,
  site: string,
  name: 'dev' | 'serve',
  visit: (origin: string) => Promise<void>,
): Promise<void> {
  const server = spawn(process.execPath, [command, name, '--port', '0'], {
    cwd: site,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    const address = await new Promise<string>((found, failed) => {
      server.stdout.on('data', (chunk: Buffer) => {
        const printed = /Site: (\S+)/.exec(String(chunk))?.[1];
        if (printed) found(printed);
      });
      server.on('exit', () => failed(new Error(`lectern ${name} ended before it printed its address.`)));
    });
    await page.goto(address);
    await visit(new URL(address).origin);
  } finally {
    await page.goto('about:blank');
    server.kill();
    await ended;
  }
}

/** Saves the window, or a part of it, as a small WebP file. A frame sets it apart from the page that shows it. */
async function save(name: string, page: Page, clip?: PageScreenshotOptions['clip']): Promise<void> {
  await page.evaluate('document.fonts.ready');
  const screenshot = await page.screenshot({ animations: 'disabled', clip });
  await sharp(screenshot)
    .resize({ width: 1400, withoutEnlargement: true })
    .extend({ top: 2, right: 2, bottom: 2, left: 2, background: '#a8a8a8' })
    .webp({ quality: 85, smartSubsample: true, effort: 6 })
    .toFile(`docs/_images/${name}.webp`);
}

/** Saves the part of the window from the top of one element to the bottom of another, with a margin. */
async function saveBetween(name: string, first: Locator, last: Locator): Promise<void> {
  const top = await first.boundingBox();
  const bottom = await last.boundingBox();
  if (!top || !bottom) throw new Error(`A part of the picture ${name} is not on the page.`);
  const margin = 20;
  const width = Math.max(top.width, bottom.width) + 2 * margin;
  const height = bottom.y + bottom.height - top.y + 2 * margin;
  await save(name, first.page(), { x: top.x - margin, y: top.y - margin, width, height });
}

async function openSlide(page: Page, address: string): Promise<void> {
  await page.goto('about:blank');
  await page.goto(address);
  await page.locator('html[data-offline=ready]').waitFor({ state: 'attached' });
}

/** Replaces some text of the current slide's code in its editor, runs it, and waits for this output. */
async function editAndRun(page: Page, from: string, to: string, output: string): Promise<void> {
  const slide = page.locator('section.present');
  await slide.locator('pre').first().hover();
  await slide.getByRole('button', { name: 'Edit', exact: true }).click();
  const editor = slide.getByRole('textbox');
  await editor.waitFor();
  const code = (await editor.locator('.cm-line').allTextContents()).join('\n');
  await editor.press('ControlOrMeta+a');
  await page.keyboard.insertText(code.replace(from, to));
  await editor.press('ControlOrMeta+Enter');
  await slide.getByRole('log').filter({ hasText: output }).waitFor();
  await slide.getByRole('button', { name: 'Run', exact: true }).waitFor();
  await editor.hover();
}

/** The window as an `img` element. */
async function imageOf(page: Page): Promise<string> {
  const screenshot = await page.screenshot({ animations: 'disabled' });
  return `<img src="data:image/png;base64,${screenshot.toString('base64')}">`;
}

/** Shows one slide of the talk as source, as page and as slide, side by side. */
async function oneSource(page: Page, origin: string): Promise<void> {
  await openSlide(page, `${origin}/${deck}/present/#/limit-at-work`);
  await page.evaluate('Reveal.navigateFragment(99)');
  const slideImage = await imageOf(page);

  await page.setViewportSize({ width: 700, height: 860 });
  await page.goto(`${origin}/${deck}/#limit-at-work`);
  await page.evaluate('document.fonts.ready.then(() => document.querySelector(":target").scrollIntoView())');
  const pageImage = await imageOf(page);

  const text = readFileSync(`content/${deck}.mdx`, 'utf8');
  const start = text.indexOf('## `limit` at work');
  const source = text.slice(start, text.indexOf('\n:::speaker', start)).trim();
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.md'), ['````md', source, '````'].join('\n'));
  await page.setViewportSize({ width: 1640, height: 600 });
  await withServer(page, folder, 'serve', async () => {
    const listing = await page.locator('.listing').evaluate((element) => element.outerHTML);
    const html = `<style>
      body { display: grid; grid-template-columns: 460px 430px 1fr; gap: 12px 24px; align-content: start; padding: 20px 24px; background: #22252d }
      b { color: #fff; font: 650 22px var(--font-heading) }
      img { width: 100%; border-radius: 8px }
      .listing { height: 528px; margin: 0; overflow: hidden; font-size: 11px; line-height: 1.55 }
      pre { white-space: pre-wrap }
    </style><b>One source</b><b>Its page</b><b>Its slide</b>${listing}${pageImage}${slideImage}`;
    await page.evaluate((markup) => (document.body.innerHTML = markup), html);
    await save('one-source', page);
  });
}

async function javaSite(page: Page): Promise<void> {
  await withServer(page, '.', 'serve', async (origin) => {
    await oneSource(page, origin);
    await page.setViewportSize(slideSize);
    await openSlide(page, `${origin}/${deck}/present/#/a-pipeline-line-by-line`);
    await editAndRun(page, 't.km() <= 12)    // 12 km or less', 't.climb() > 300) // steep ones', 'Crag');
    await page.getByRole('textbox').getByText('300').dblclick();
    await save('live-slide', page);
  });
}

async function talk(page: Page): Promise<void> {
  const site = newSite();
  writeFrom('first-talk', site, 'content/decks/streams.md');
  await withServer(page, site, 'dev', async (origin) => {
    await openSlide(page, `${origin}/decks/streams/present/`);
    await save('talk-cover', page);

    for (let press = 0; press < 3; press++) await page.keyboard.press('ArrowRight');
    await page.locator('.finding-bar').getByText('output').first().waitFor();
    await save('talk-wrong-output', page);

    lectern(site, 'check', '--fix', '--only', 'java');
    await page
      .locator('section.present')
      .getByText(/COFFEE/)
      .waitFor();
    await page.locator('.finding-bar').waitFor({ state: 'hidden' });
    const [speaker] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('s')]);
    await speaker.setViewportSize({ width: 1100, height: 660 });
    await speaker.getByRole('timer').getByText('0:03').waitFor();
    await save('talk-speaker', speaker);
    await speaker.close();

    await page.keyboard.press('ArrowRight');
    await editAndRun(page, '"c"', '"t"', 'TEA');
    await save('talk-live', page);
  });
}

async function docsSite(page: Page): Promise<void> {
  const site = newSite();
  rmSync(join(site, 'content'), { recursive: true });
  for (const file of ['content/index.md', 'content/guides/money.md', 'astro.config.mjs'])
    writeFrom('docs-site', site, file);
  lectern(site, 'check', '--fix', '--only', 'java');
  await withServer(page, site, 'dev', async (origin) => {
    await page.setViewportSize({ width: 1100, height: 795 });
    await page.goto(`${origin}/guides/money/`);
    await page.getByRole('button', { name: 'Run', exact: true }).waitFor();
    await save('site-page', page);

    await page.keyboard.press('/');
    await page.getByRole('searchbox').fill('setScale');
    await page.getByRole('list', { name: 'Search results' }).getByText('Round to cents').waitFor();
    await saveBetween('site-search', page.getByRole('dialog'), page.getByRole('dialog'));
  });
}

async function review(page: Page): Promise<void> {
  const site = newSite();
  const author = ['-c', 'user.name=Tutorial', '-c', 'user.email=tutorial@example.org'];
  const git = (...args: string[]): unknown => execFileSync('git', [...author, ...args], { cwd: site });
  git('init', '-b', 'main');
  git('add', '.');
  git('commit', '-m', 'Start the site');

  const name = 'content/articles/first-article.md';
  const file = join(site, name);
  appendFileSync(file, `\n${blocksFor('pull-request', name).join('\n')}`);
  await withServer(page, site, 'dev', async (origin) => {
    await page.setViewportSize({ width: 1100, height: 1800 });
    await page.goto(`${origin}/articles/first-article/`);
    await page.locator('.line + .finding-note').waitFor();
    const linkNote = page.locator('p + .finding-note');
    await linkNote.waitFor();
    await saveBetween('review-mistakes', page.getByRole('heading', { name: 'Change the case' }), linkNote);
  });

  const fixed = readFileSync(file, 'utf8').replace('toUppercase', 'toUpperCase').replace('first-talks', 'first-talk');
  writeFileSync(file, fixed);
  lectern(site, 'check', '--fix', '--only', 'java');
  const changes = scratchFolder();
  lectern(site, 'diff', '--against', 'main', '--out', changes);
  await page.setViewportSize({ width: 1100, height: 650 });
  await page.goto(pathToFileURL(join(changes, 'index.html')).href);
  await save('review-changes', page);
}

const groups = { readme: javaSite, talk, site: docsSite, review };
const wanted = process.argv.slice(2);

await buildIfStale();
const browser = await launchBrowser();
try {
  for (const [name, takePictures] of Object.entries(groups)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const context = await browser.newContext({ viewport: slideSize, deviceScaleFactor: 2, reducedMotion: 'reduce' });
    context.setDefaultTimeout(60_000);
    await takePictures(await context.newPage());
    await context.close();
  }
} finally {
  await browser.close();
}
