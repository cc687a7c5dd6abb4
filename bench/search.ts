// Weighs what a reader's first search downloads.
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { serve } from '../src/browser/serve.ts';
import { median } from './measure.ts';

/** Pairs of the generated pages' words. Each stands together in at least one section. */
const queries = ['dorval kenmi', 'pinesh torqua', 'belnim frogat', 'rate lomi', 'suken valpin'];

/** The gzipped kilobytes that Chromium asks for below `pagefind/`, until it shows the first results of a query. */
async function weighQuery(browser: Browser, origin: string, query: string): Promise<number> {
  const page = await browser.newPage();
  const sizes = new Map<string, Promise<number>>();
  page.context().on('response', (response) => {
    if (!response.url().startsWith(`${origin}/pagefind/`)) return;
    const size = response.body().then((body) => gzipSync(body).length);
    sizes.set(response.url(), size);
  });
  await page.goto(`${origin}/search/?q=${encodeURIComponent(query)}`, { waitUntil: 'networkidle' });
  await page.locator('.hit').first().waitFor();
  const bytes = await Promise.all(sizes.values());
  await page.close();
  return bytes.reduce((total, size) => total + size, 0) / 1000;
}

/** The median weight of a first search for two words, in the built site in `folder`. */
export async function weighSearch(browser: Browser, folder: string): Promise<number> {
  const server = await serve(folder, '/');
  const weights: number[] = [];
  try {
    for (const query of queries) weights.push(await weighQuery(browser, server.origin, query));
  } finally {
    server.close();
  }
  return median(weights);
}
