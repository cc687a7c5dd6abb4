import { fileURLToPath } from 'node:url';
import { findProgram } from '../src/snippets/find-program.ts';

/** A cache for what several tests would each make again: the Java site, the manual and Lectern's own Java classes. */
export const sharedCache = fileURLToPath(new URL('../node_modules/.cache/lectern', import.meta.url));

/** Seconds for a snippet and for a page. The tests keep every core busy, so the defaults could be too short. */
export const patience = { LECTERN_JAVA_TIMEOUT: '90', LECTERN_PAGE_TIMEOUT: '240' };

/** Variables that make the tests' processes, and all that those start, cheaper. They change no result. */
export const quickNode = {
  NODE_COMPILE_CACHE: fileURLToPath(new URL('../node_modules/.cache/node', import.meta.url)),
};

/** The tag of the tests in e2e that only `npm run test:full` runs. */
export const fullTag = '@full';

/** Chromium without its windows and menus. It starts, and opens a page, in half the time. */
export const headlessShell = 'chromium-headless-shell';

/** The variables that make tests and commands use that shell, if it is installed and the user has named no browser. */
export function quickBrowser(): { LECTERN_BROWSER?: string } {
  const path = process.env.LECTERN_BROWSER || findProgram([headlessShell]);
  return path ? { LECTERN_BROWSER: path } : {};
}
