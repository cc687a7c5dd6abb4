import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { fullTag } from '../scripts/test-settings.ts';
import { serve } from '../src/browser/serve.ts';
import { readMarker } from '../src/files/marker.ts';
import { urlOf } from '../src/site/urls.ts';
import { command, environment, folder, lectern } from '../test/helpers.ts';

/** Marks a test that is slow by nature. `npm run test:full` runs it, and `npm test` does not. */
export const onlyInFull = { tag: fullTag };

export interface Server {
  /** It ends in a slash, after the base. */
  url: string;
  output: () => string;
  stop: () => Promise<void>;
}

/** Starts `dev`, `serve` or `preview` on a free port. */
export function start(args: string[], cwd: string): Promise<Server> {
  const child = spawn(process.execPath, [command, ...args, '--port', '0'], { cwd, env: environment });
  const stop = async (): Promise<void> => {
    if (child.kill()) await once(child, 'exit');
  };
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output += chunk;
      const url = /(?:at|Site:) (http:\/\/127\.0\.0\.1[^\s?]+)[\s?]/.exec(output)?.[1];
      if (url) resolve({ url, output: () => output, stop });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(output)));
  });
}

/** Lets the browser keep the files that have a hash in their name, as a host would. It answers no request itself. */
function letAssetsBeKept(request: IncomingMessage, response: ServerResponse): boolean {
  if (!request.url.includes('/_lectern/')) return false;
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status, headers) => writeHead(status, { ...headers, 'Cache-Control': 'max-age=3600' });
  return false;
}

/** Builds a folder, or the given files, with the real command, and serves the result. */
export async function serveSite(content: string | Record<string, string | Uint8Array>, args: string[] = []) {
  const path = typeof content === 'string' ? content : folder(content);
  const cwd = folder();
  const { status, output } = await lectern(['build', path, ...args], { cwd });
  if (status) throw new Error(output);
  // This is the server of `preview`, without a process of its own.
  const out = join(cwd, 'dist');
  const base = readMarker(out)?.base ?? '/';
  const server = await serve(out, base, 0, letAssetsBeKept);
  return { url: server.origin + urlOf(base, ''), stop: () => server.close(), out, buildOutput: output };
}

/** Closes the open dialog, and gives a key to the field that had its focus before the browser draws again. */
export const closeAndPress = (page: Page, key: KeyboardEventInit) =>
  page.getByRole('dialog').evaluate((dialog: HTMLDialogElement, init) => {
    const field = document.activeElement;
    dialog.close();
    field.dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true, cancelable: true }));
  }, key);

/** Stops the timers of an open page, so that what shows only for a moment stays. The test must ask for `context`. */
export async function stopClock(page: Page): Promise<void> {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
}

/** Waits until the page has run the timers that it has set with no delay. */
export const afterTimers = (page: Page): Promise<void> =>
  page.evaluate(() => new Promise<void>((resolve) => setTimeout(resolve)));

/** Waits until a page under `dev` listens for changes. A change that came before that could take a reload. */
export const connected = (page: Page): Promise<void> =>
  page.locator('script[data-dev-version][data-connected]').waitFor({ state: 'attached' });
