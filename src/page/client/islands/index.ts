// Astro's own code for islands, as one file. Astro writes it into each page, where a Content Security Policy blocks it.
// The directives come first: an island looks for its own as soon as its element is defined.
import './directives.ts';
import 'astro/runtime/server/astro-island.js';
import type { Island } from './hydrated.ts';
import { preloadCode } from './preload.ts';

// A presentation calls this. It is a method, so that a deck without islands carries none of the code.
const islands = customElements.get('astro-island')?.prototype as Island;
islands.preloadCode = function (): Promise<void> {
  return preloadCode(this);
};
