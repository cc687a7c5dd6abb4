// Weighs what a reader's first search downloads.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { serve } from '../src/browser/serve.ts';
import { median } from './measure.ts';

/** Pairs of the generated pages' most common words. */
const queries = ['dorval kenmi', 'pinesh torqua', 'belnim frogat', 'rate lomi', 'suken valpin'];

/** The paths that Chromium asks for below `pagefind/`, until it shows the first results of a query. */
async function pathsOfSearch(browser: Browser, origin: string, query: string): Promise<string[]> {
  const page = await browser.newPage();
  const paths = new Set<string>();
  page.context().on('request', (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(`${origin}/search/?q=${encodeURIComponent(query)}`, { waitUntil: 'networkidle' });
  await page.locator('.hit').first().waitFor();
  await page.close();
  return [...paths].filter((path) => path.startsWith('/pagefind/'));
}

/** The median gzipped kilobytes of a first search for two words, in the built site in `folder`. */
export async function weighSearch(browser: Browser, folder: string): Promise<number> {
  const server = await serve(folder, '/');
  const weights: number[] = [];
  try {
    for (const query of queries) {
      const paths = await pathsOfSearch(browser, server.origin, query);
      const sizes = paths.map((path) => gzipSync(readFileSync(join(folder, path))).length);
      weights.push(sizes.reduce((total, size) => total + size, 0) / 1000);
    }
  } finally {
    server.close();
  }
  return median(weights);
}
