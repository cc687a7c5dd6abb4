// Loading and rendering a site keep one core busy. In a check of one document, Chromium starts on another meanwhile.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Browser } from 'playwright-core';
import { launchConfined } from '../../browser/confined.ts';
import { serve } from '../../browser/serve.ts';
import type { Host } from '../build-anyway.ts';

/** Lends one check a browser that is already on its way, and closes it afterwards. */
export async function withEarlyBrowser<Result>(
  base: string,
  check: (lent: Pick<Host, 'serve' | 'browser'>) => Promise<Result>,
): Promise<Result> {
  // The browser may connect to only one port, so the server starts first. It has nothing until the site is built.
  let folder = '';
  const server = await serve(
    () => folder,
    base,
    0,
    (_, response) => {
      if (!folder) response.writeHead(503).end();
      return !folder;
    },
  );
  const launching = launchConfined([server.origin]);
  let closing: Promise<void> | undefined;
  // The check reports a browser that did not start, if it gets as far as needing it.
  const closeBrowser = (): Promise<void> =>
    (closing ??= launching.then((browser) => browser.close()).catch(() => undefined));

  try {
    await untilSpawned(launching);
    return await check({
      browser: () => launching,
      serve: (built) => {
        folder = built;
        return Promise.resolve({ origin: server.origin, close: () => void closeBrowser() });
      },
    });
  } finally {
    await closeBrowser();
    server.close();
  }
}

/** Playwright needs a few turns of the event loop to start the process, and loading a site would give it none. */
async function untilSpawned(launching: Promise<Browser>): Promise<void> {
  const spawned = Promise.withResolvers<void>();
  const onSpawn = (): void => spawned.resolve();
  subscribe('child_process', onSpawn);
  await Promise.race([spawned.promise, launching.catch(() => undefined)]);
  unsubscribe('child_process', onSpawn);
}
