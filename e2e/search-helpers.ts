import type { Page } from '@playwright/test';
import { stopClock } from './helpers.ts';

interface Answer {
  status: string;
  hits: { href: string; heading: string; place: string; excerpt: string }[];
}

/** More milliseconds than the search waits for a further key. */
const pauseAfterKey = 100;

async function typeQuery(page: Page, query: string): Promise<void> {
  await page.evaluate(() => document.querySelector('.search [role=status]').replaceChildren());
  await page.locator('.search input').fill(query);
}

/** Waits in the page, since Playwright's own waiting would notice each answer late. */
function readAnswer(page: Page): Promise<Answer> {
  return page.evaluate(async () => {
    const status = document.querySelector('.search [role=status]');
    if (!status.textContent) {
      await new Promise((resolve) => new MutationObserver(resolve).observe(status, { childList: true }));
    }
    const hits = Array.from(document.querySelectorAll('.hit'), (hit) => ({
      href: hit.getAttribute('href'),
      heading: hit.querySelector('strong').textContent,
      place: hit.querySelector('small').textContent,
      excerpt: hit.querySelector('span').textContent,
    }));
    return { status: status.textContent, hits };
  });
}

/** Types a query into the search field, and reads the answer. */
export async function searchFor(page: Page, query: string): Promise<Answer> {
  await typeQuery(page, query);
  return readAnswer(page);
}

export type QuickSearch = (query: string) => Promise<Answer>;

/** Opens a site's search page for a table of queries. It stops the page's clock, to skip the pause before each. */
export async function openQuickSearch(page: Page, siteUrl: string): Promise<QuickSearch> {
  await page.goto(`${siteUrl}search/`);
  // An answer shows that the code of the search has loaded.
  await searchFor(page, 'the');
  await stopClock(page);
  return async (query) => {
    await typeQuery(page, query);
    await page.clock.runFor(pauseAfterKey);
    return readAnswer(page);
  };
}
