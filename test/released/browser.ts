// Reads pages and presentations as a person sees them, whatever their markup.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll } from 'vitest';

function findBrowser() {
  const names = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
  return [
    process.env.LECTERN_BROWSER,
    chromium.executablePath(),
    ...names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files/Google/Chrome/Application/chrome.exe',
    'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
  ].find((path) => path && existsSync(path));
}

let browser;
afterAll(() => browser?.close());

/** Opens a tab that reaches 127.0.0.1 only, and in which nothing is animated. */
export async function openTab() {
  browser ??= await chromium.launch({
    executablePath: findBrowser(),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,MediaRouter,OptimizationHints,PaintHolding',
    ],
  });
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  await context.addInitScript(addReaders);
  return context.newPage();
}

/** Runs in each page. */
function addReaders() {
  const isShown = (element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const textsIn = (root) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) if (isShown(walker.currentNode.parentElement)) texts.push(walker.currentNode);
    return texts;
  };
  const around = (element) => (element ? [element, ...around(element.parentElement)] : []);

  window.shownText = (root) =>
    textsIn(root)
      .map((text) => text.data)
      .join('')
      .replace(/\s+/g, ' ');

  window.lookOf = (word) => {
    const root = window.Reveal?.getCurrentSlide() ?? document.querySelector('main');
    const text = textsIn(root).find(({ data }) => data.includes(word));
    if (!text) throw new Error(`"${word}" is not shown.`);
    const styles = around(text.parentElement).map((element) => getComputedStyle(element));
    const { color, fontFamily, fontStyle, letterSpacing, textTransform } = styles[0];
    const range = document.createRange();
    range.selectNode(text);
    const { left, right, top } = range.getBoundingClientRect();
    const backgrounds = styles.map((style) => style.backgroundColor).filter((each) => each !== 'rgba(0, 0, 0, 0)');
    const opacity = styles.reduce((product, style) => product * style.opacity, 1);
    return { color, fontFamily, fontStyle, letterSpacing, textTransform, left, right, top, backgrounds, opacity };
  };
}

/** The text that a page shows in its main part. */
export const shown = (tab) => tab.evaluate(() => window.shownText(document.querySelector('main')));

/** How and where a word is drawn, on the page or on the current slide. */
export const look = (tab, word) => tab.evaluate((each) => window.lookOf(each), word);

export const hrefOf = (tab, name) => tab.getByRole('link', { name, exact: true }).first().getAttribute('href');

export const idsOn = (tab) => tab.locator('[id]').evaluateAll((elements) => elements.map(({ id }) => id));

export async function present(tab, url) {
  await tab.goto('about:blank');
  await tab.goto(url);
  await tab.waitForFunction(() => window.Reveal?.isReady());
}

export const goToSlide = (tab, id) =>
  tab.evaluate((wanted) => {
    const { h, v } = window.Reveal.getIndices(window.Reveal.getSlides().find((slide) => slide.id === wanted));
    window.Reveal.slide(h, v ?? 0, -1);
  }, id);

/** Steps through a presentation. Gives each slide by its id: its notes, and the text shown in each of its states. */
export async function walk(tab, url) {
  await present(tab, url);
  const slides = await tab.evaluate(async () => {
    const { Reveal } = window;
    const found = [];
    for (;;) {
      await new Promise(requestAnimationFrame);
      for (const animation of document.getAnimations()) animation.finish();
      const slide = Reveal.getCurrentSlide();
      const { v } = Reveal.getIndices();
      if (found.at(-1)?.id !== slide.id)
        found.push({ id: slide.id, isBelow: v > 0, notes: Reveal.getSlideNotes() ?? '', states: [] });
      found.at(-1).states.push(window.shownText(slide));
      if (Reveal.isLastSlide() && !Reveal.availableFragments().next) return found;
      Reveal.next();
    }
  });
  return new Map(slides.map((slide) => [slide.id, { ...slide, text: slide.states.at(-1) }]));
}

/** For each state of a slide, which of the words it shows. */
export const reveals = (slide, words) => slide.states.map((state) => words.filter((word) => state.includes(word)));
