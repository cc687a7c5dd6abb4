// The loader of live Java. It is all that a reader without a runner downloads, and has to fit in a page's budget.
import { showHint } from './hint.ts';
import { storedKey } from './key.ts';

/** The address of the bundle of main.ts. The build puts it in, so that the two bundles share no file. */
declare const LIVE_MAIN: string;

if (storedKey()) void import(LIVE_MAIN);
else showHint();
