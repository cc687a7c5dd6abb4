import { defineConfig } from '@playwright/test';
import { buildIfStale } from './scripts/package-build.ts';
import { quickBrowser } from './scripts/test-settings.ts';
import { findBrowser, unusedFeatures } from './src/browser/launch.ts';

await buildIfStale();
Object.assign(process.env, quickBrowser());

// With this feature, Chromium sets up its means of drawing again for each page that it loads.
const newFramePerPage = 'RenderDocument';

export default defineConfig({
  testDir: 'e2e',
  timeout: 360_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    actionTimeout: 60_000,
    // Drawing each frame of a transition is a sixth of a test's work. A test of motion turns it back on.
    reducedMotion: 'reduce',
    viewport: { width: 1280, height: 720 },
    launchOptions: {
      executablePath: findBrowser(),
      // No name resolves, so the browser reaches only the servers that the tests start on 127.0.0.1.
      args: [`${unusedFeatures},${newFramePerPage}`, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    },
  },
});
