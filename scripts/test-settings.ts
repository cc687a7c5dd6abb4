import { fileURLToPath } from 'node:url';

/** A cache for what several tests would each make again: the Java site, the manual and Lectern's own Java classes. */
export const sharedCache = fileURLToPath(new URL('../node_modules/.cache/lectern', import.meta.url));

/** Seconds for a snippet and for a page. The tests keep every core busy, so the defaults could be too short. */
export const patience = { LECTERN_JAVA_TIMEOUT: '90', LECTERN_PAGE_TIMEOUT: '240' };
