// Reads a deck in a browser: for each slide a picture, its words, and where each block stands.
import type { Browser } from 'playwright-core';
import type { Driver } from './tools.ts';

export interface Block {
  text: string;
  left: number;
  top: number;
}

export interface SeenSlide {
  blocks: Block[];
  /** A JPEG in base64. */
  picture: string;
}

/** Runs in the page. Places are in pixels of the window, which has the same size for both tools. */
function readSlide(slide: Element): Block[] {
  for (const animation of document.getAnimations()) animation.cancel();
  const blocks = new Map<Element | null, Block>();
  const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const parentElement = node.parentElement!;
    // The tools draw formulas and diagrams with other elements.
    if (parentElement.closest('math, .katex, mjx-container, .diagram, style')) continue;
    if (!parentElement.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    const block = parentElement.closest(
      'pre, marp-pre, h1, h2, h3, h4, h5, h6, li, td, th, p, div, section, footer, header',
    );
    range.selectNode(node);
    const { left = 0, top = 0 } = range.getClientRects()[0] ?? {};
    if (!blocks.has(block) && node.data.trim()) blocks.set(block, { text: '', left, top });
    const found = blocks.get(block);
    if (found) found.text += node.data;
  }
  return [...blocks.values()];
}

export async function readDeck(browser: Browser, url: string, driver: Driver, fonts = ''): Promise<SeenSlide[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(240_000);
  await page.goto(url, { waitUntil: 'domcontentloaded' });
  await driver.ready(page);
  const slides: SeenSlide[] = [];
  const count = await driver.count(page);
  for (let index = 0; index < count; index++) {
    // Slidev reloads the page once it has bundled its dependencies.
    if (!(await page.evaluate(() => 'prepared' in window))) {
      await driver.ready(page);
      await page.addStyleTag({ content: `${fonts} * { transition: none !important }` });
      await page.evaluate(() => void Object.assign(window, { prepared: true }));
    }
    const slide = await driver.show(page, index);
    await page.waitForTimeout(150);
    await page.evaluate(() => document.fonts.ready);
    const blocks = await slide.evaluate(readSlide);
    slides.push({ blocks, picture: (await page.screenshot({ type: 'jpeg' })).toString('base64') });
  }
  await page.close();
  return slides;
}
