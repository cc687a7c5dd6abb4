import type { Browser, BrowserContext } from 'playwright-core';
import { launchBrowser } from './launch.ts';

/**
 * A browser that can connect to the given loopback servers and to nothing else. The bar is in Chromium's resolver,
 * which addresses in digits pass through too, so it holds for redirects, WebSockets, workers and preconnects alike.
 */
export function launchConfined(origins: string[]): Promise<Browser> {
  const allowed = origins.map((origin) => new URL(origin).host).map((host) => `MAP ${host} ${host}`);
  return launchBrowser([
    `--host-resolver-rules=${[...allowed, 'MAP * ~NOTFOUND'].join(', ')}`,
    '--no-proxy-server',
    '--webrtc-ip-handling-policy=disable_non_proxied_udp',
    // Chromium's headless shell has another name for that flag.
    '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  ]);
}

/** A window of a slide's size, without motion, whose pages stay at the address that they were opened at. */
export async function stillContext(browser: Browser): Promise<BrowserContext> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    colorScheme: 'light',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    acceptDownloads: false,
    bypassCSP: true,
  });
  await context.addInitScript(
    `if (window === top) window.navigation?.addEventListener('navigate', (event) => event.destination.sameDocument || event.preventDefault())`,
  );
  return context;
}
