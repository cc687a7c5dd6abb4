import type { Browser, Page } from '@playwright/test';
import type { OpenRoom } from '../scripts/room-client.ts';

/** Opens the printed address, as a speaker would, and then a presentation. */
export async function openStage(page: Page, room: OpenRoom, path: string): Promise<void> {
  await page.goto(room.site);
  await page.goto(new URL(path, room.site).href);
}

/** A phone with a browser of its own. `heard` collects every response and message that it gets, and its errors. */
export async function openPhone(browser: Browser, address: string, viewport = { width: 390, height: 844 }) {
  const context = await browser.newContext({ viewport, hasTouch: true, reducedMotion: 'reduce' });
  const page = await context.newPage();
  const heard: string[] = [];
  const errors: string[] = [];
  page.on('response', async (response) => {
    if (response.status() >= 400) errors.push(`${response.status()} ${response.url()}`);
    heard.push(await response.text().catch(() => ''));
  });
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => heard.push(String(payload))));
  page.on('pageerror', (error) => errors.push(error.message));
  // A page over plain HTTP has none of these, unless it comes from loopback.
  await page.addInitScript(() => {
    delete Crypto.prototype.randomUUID;
    delete Crypto.prototype.subtle;
    delete Navigator.prototype.wakeLock;
    delete Navigator.prototype.clipboard;
  });
  await page.goto(address);
  return Object.assign(page, { heard, errors });
}
