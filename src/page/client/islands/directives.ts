// The five `client:` directives, which decide when an island hydrates.
import type { ClientDirective } from 'astro';
import idle from 'astro/runtime/client/idle.js';
import load from 'astro/runtime/client/load.js';
import media from 'astro/runtime/client/media.js';
import only from 'astro/runtime/client/only.js';
import visible from 'astro/runtime/client/visible.js';
import type { Island } from './hydrated.ts';
import { reportResizing } from './resizing.ts';

/** Gives a directive's islands `hydrateNow`, so that a tool need not wait for their moment. */
function withHydrateNow(directive: ClientDirective): ClientDirective {
  return (loadIsland, options, element) => {
    const island = element as Island;
    const isCopy = Boolean(island.closest('.slide-thumbnail'));
    // A thumbnail is a still copy of its slide, unless it was taken before there was anything to copy.
    if (isCopy && !island.matches('[client=only][ssr]')) return;
    if (!isCopy && island.closest('.slides')) reportResizing(island);
    let hydration: Promise<void> | undefined;
    const hydrateNow = (): Promise<void> => {
      hydration ??= loadIsland()
        .then((hydrate) => hydrate())
        .catch((error: unknown) => island.handleHydrationError(error));
      return hydration;
    };
    island.hydrateNow = hydrateNow;
    return directive(() => Promise.resolve(hydrateNow), options, island);
  };
}

// A site's own directives are in the same object.
const globals = window as { Astro?: Record<string, ClientDirective> };
globals.Astro ??= {};
for (const [name, directive] of Object.entries({ idle, load, media, only, visible })) {
  globals.Astro[name] = withHydrateNow(directive);
  dispatchEvent(new Event(`astro:${name}`));
}
