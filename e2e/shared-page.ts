// A `test` whose page outlasts it. In a page that has been used, a deck loads in a third of the time.
import { type Browser, type Page, test as testFirstVisit } from '@playwright/test';

export { expect } from '@playwright/test';

/** Playwright's own `test`, for a page that must have nothing in its cache. */
export { testFirstVisit };

/** The pages that wait for a test, by the options that cannot change once a page is open. */
const waiting = new Map<string, Page>();

/** The pages whose test has asked for `context`, and so may have set a clock, a permission or a script for good. */
const altered = new WeakSet<Page>();

async function takePage(browser: Browser, kind: string): Promise<Page> {
  const page = waiting.get(kind);
  waiting.delete(kind);
  if (page && !page.isClosed()) return page;
  // Playwright gives a new context the options of the running test.
  const context = await browser.newContext();
  return context.newPage();
}

/** Runs in the page. A presentation saves its place as it is left, so nothing may be stored after this. */
function forgetStorage(): void {
  Storage.prototype.setItem = () => undefined;
  localStorage.clear();
  sessionStorage.clear();
  window.name = '';
}

/** Leaves the page blank and alone, with nothing stored, no history, no routes and no listeners. */
async function wipe(page: Page): Promise<void> {
  await page.removeAllListeners(undefined, { behavior: 'ignoreErrors' });
  for (const other of page.context().pages()) {
    if (other === page) continue;
    // Unlike `close`, this waits for the page's last words.
    await other.goto('about:blank');
    await other.close();
  }
  await page.evaluate(forgetStorage);
  await page.goto('about:blank');
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await page.mouse.move(-1, -1);
  const session = await page.context().newCDPSession(page);
  await session.send('Page.resetNavigationHistory');
  await session.detach();
}

/** Whether the page is still on the only site that it has seen. It cannot clear the storage of another. */
function isOnItsOnlySite(page: Page, origins: Set<string>): boolean {
  return !page.isClosed() && origins.size === 1 && origins.has(new URL(page.url()).origin);
}

export const test = testFirstVisit.extend({
  page: async ({ browser, hasTouch, isMobile, javaScriptEnabled, viewport, colorScheme, reducedMotion }, use, info) => {
    const kind = JSON.stringify({ hasTouch, isMobile, javaScriptEnabled });
    const page = await takePage(browser, kind);
    await page.setViewportSize(viewport);
    await page.emulateMedia({ media: null, colorScheme, reducedMotion });
    const origins = new Set<string>();
    page.on('load', () => page.url().startsWith('http') && origins.add(new URL(page.url()).origin));

    await use(page);

    if (info.status !== 'passed' || altered.has(page) || !isOnItsOnlySite(page, origins)) {
      await page.context().close();
      return;
    }
    try {
      await wipe(page);
      waiting.set(kind, page);
    } catch {
      // Under `dev`, a page may reload in the middle of it. The next test gets a new one.
      await page.context().close();
    }
  },
  context: async ({ page }, use) => {
    altered.add(page);
    await use(page.context());
  },
});
