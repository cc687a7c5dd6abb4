import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Browser, BrowserContext, JSHandle, Page, Route } from 'playwright-core';
import { launchBrowser } from '../browser/launch.ts';
import { serve } from '../browser/serve.ts';
import { steadyOptions } from '../config/reveal.ts';
import { packageFile } from '../installation.ts';
import { sheetWidth } from '../model/canvas-theme.ts';
import { jsonForScript } from '../model/escape.ts';
import type * as client from './client/index.ts';
import type { Media } from './client/media.ts';
import type { Deck } from './deck.ts';
import { glyphLoss, islandLoss, mediaLoss } from './losses.ts';
import { prepareStaticFonts, useStaticFonts } from './pdf/static-fonts.ts';

/** A page without scripts, on which each slide, or each state of one, is a sheet that holds still. */
export interface Sheets {
  deck: Deck;
  page: Page;
  tools: JSHandle<typeof client>;
  count: number;
}

/** Device pixels to one of the slide's. */
const sharpness = { pdf: 1, html: 1, png: 1.5, pptx: 2 };

/** The browser resolves no name: remote images come through `Remote`. Hinting would space a PDF's letters unevenly. */
export const startBrowser = (): Promise<Browser> =>
  launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--font-render-hinting=none']);

/** Plays the presentation, copies what it shows onto sheets, and hands those to `use`. */
export async function withSheets<T>(browser: Browser, deck: Deck, use: (sheets: Sheets) => Promise<T>): Promise<T> {
  const { document, options, site } = deck;
  const server = await serve(deck.folder, site.project.base);
  let context: BrowserContext | undefined;
  try {
    context = await browser.newContext({
      viewport: { width: sheetWidth(document.canvasTheme), height: 720 },
      deviceScaleFactor: sharpness[options.format],
      colorScheme: 'light',
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    context.setDefaultTimeout(180_000);
    await context.route(
      (url) => url.origin !== server.origin,
      (route) => answerRemote(route, deck),
    );
    await context.routeWebSocket(/./, (socket) => socket.close());
    const page = await context.newPage();
    const url = server.origin + document.presentUrl;
    const source = readFileSync(packageFile('lib/standalone/export.js'), 'utf8');
    const loadTools = (): Promise<Sheets['tools']> => page.evaluateHandle(`(() => {${source};return tools})()`);

    await watchIslands(page, deck);
    await holdSteady(page, url, deck);
    await page.goto(url);
    await page.waitForFunction('window.Reveal?.isReady()');
    const capturing = (await loadTools()).evaluate((tools, settings) => tools.capture(settings), {
      steps: Boolean(options.steps),
      handout: Boolean(options.handout),
      title: document.title,
      origin: site.project.origin,
      css: readFileSync(packageFile('src/export/client/sheets.css'), 'utf8'),
    });
    const isPdf = options.format === 'pdf';
    const [{ body, media }] = await Promise.all([capturing, isPdf && setImmediate(deck).then(prepareStaticFonts)]);

    // Beside the presentation, its relative addresses hold.
    const headers = { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': "script-src 'none'" };
    await page.route(`${url}?sheets`, (route) => route.fulfill({ headers, body }));
    if (isPdf) {
      await page.route(`${server.origin}/**/*.webp`, asJpeg);
      await useStaticFonts(page, deck, body);
    }
    await page.emulateMedia({ media: 'screen' });
    await page.goto(`${url}?sheets`);
    const tools = await loadTools();
    const count = await tools.evaluate((tools) => tools.arrange());
    const isOwn = ({ url }: Media): boolean => !deck.remote.missing.has(url);
    deck.losses.push(...media.filter(isOwn).map(mediaLoss));
    // PowerPoint draws its text with the fonts of the machine that opens it.
    const glyphs = options.format === 'pptx' ? [] : await tools.evaluate((tools) => tools.missingGlyphs());
    if (glyphs.length) deck.losses.push(glyphLoss(glyphs));
    return await use({ deck, page, tools, count });
  } finally {
    // A build prints all its PDFs in one browser.
    await context?.close().catch(() => undefined);
    server.close();
  }
}

/** A site that was built for its readers has all of its options for reveal.js, and some would upset the walk. */
async function holdSteady(page: Page, url: string, { site }: Deck): Promise<void> {
  const { options } = site.project.config.reveal;
  const [written = '', steady = ''] = [options, steadyOptions(options)].map(jsonForScript);
  if (written === steady) return;
  await page.route(url, async (route) => {
    const response = await route.fetch();
    const html = await response.text();
    await route.fulfill({
      contentType: 'text/html; charset=utf-8',
      body: html.replace(`>${written}<`, () => `>${steady}<`),
    });
  });
}

/** Records each island that fails, as the export then shows only what the server drew of it. */
async function watchIslands(page: Page, { document, losses }: Deck): Promise<void> {
  if (!document.mdxModule) return;
  await page.exposeFunction('lecternIslandFailed', (url: string, reason: string) => {
    losses.push(islandLoss(url, reason));
  });
  await page.addInitScript(`addEventListener('astro:hydration-error', ({ target, detail }) =>
    lecternIslandFailed(target.getAttribute('component-url'), String(detail.error)))`);
}

async function answerRemote(route: Route, { remote }: Deck): Promise<void> {
  const request = route.request();
  const isImage = request.resourceType() === 'image';
  const image = isImage ? await remote.image(request.url()) : remote.refuse(request.url());
  await (image ? route.fulfill({ body: image.bytes, contentType: image.type }) : route.abort());
}

/** A PDF holds a JPEG as it is, but any other photograph at many times the size. */
async function asJpeg(route: Route): Promise<void> {
  const { default: sharp } = await import('sharp');
  try {
    const picture = sharp(await (await route.fetch()).body());
    if (!(await picture.metadata()).hasAlpha) {
      const body = await picture.jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer();
      return await route.fulfill({ body, contentType: 'image/jpeg' });
    }
  } catch {
    // The browser may read what sharp cannot.
  }
  await route.continue();
}
