// Astro's own code for islands, as one file. Astro writes it into each page, where a Content Security Policy blocks it.
// The directives come first: an island looks for its own as soon as its element is defined.
import './directives.ts';
import 'astro/runtime/server/astro-island.js';
