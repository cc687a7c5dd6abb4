// For the tools that look at a page as soon as it is complete: the check and the exports.

/** An `<astro-island>`. It has the attribute `ssr` until it has hydrated. */
export interface Island extends HTMLElement {
  /** Settles when the island has hydrated or failed. An island with a directive of the site's own has none. */
  hydrateNow?(): Promise<void>;
  /** Settles when all its code has been fetched. */
  preloadCode(): Promise<void>;
  /** Sends `astro:hydration-error`. */
  handleHydrationError(error: unknown): void;
}

/** What `astro:hydration-error` tells. */
export type HydrationFailure = CustomEvent<{ error: unknown }>;

/** Milliseconds that one island may take. Its module may wait for something that never comes. */
const patience = 30_000;
/** A framework draws some frames after it has been started. An animation never ends, so the wait has a limit. */
const quietFrames = 3;
const mostFrames = 60;

/** Hydrates the islands below an element now, and waits until they have drawn themselves. */
export async function hydrateIslands(root: Element | Document): Promise<void> {
  if (!root.querySelector('astro-island')) return;
  const started = new Set<Island>();
  const nextIsland = (): Island | undefined =>
    [...root.querySelectorAll<Island>('astro-island[ssr]')].find((island) => !started.has(island) && isDue(island));
  // An island may bring more islands, in its slots.
  do {
    for (let island = nextIsland(); island; island = nextIsland()) {
      started.add(island);
      const late = new Promise((resolve) => setTimeout(resolve, patience));
      await Promise.race([hydrate(island), late]);
    }
    await stillness(root);
  } while (nextIsland());
}

async function hydrate(island: Island): Promise<void> {
  // Astro first loads the scripts that integrations want to run before any island.
  const preparation = island.getAttribute('before-hydration-url');
  if (preparation) await import(/* @vite-ignore */ preparation).then(nextFrame, nextFrame);
  await island.hydrateNow?.();
}

function isDue(island: Island): boolean {
  if (island.getAttribute('client') !== 'media') return true;
  const { value: query } = JSON.parse(island.getAttribute('opts') ?? '{}') as { value: string };
  return matchMedia(query).matches;
}

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Waits until nothing below an element has changed for a few frames. */
async function stillness(root: Node): Promise<void> {
  let quiet = 0;
  const changes = new MutationObserver(() => (quiet = 0));
  changes.observe(root, { subtree: true, childList: true, characterData: true });
  for (let frame = 0; frame < mostFrames && quiet < quietFrames; frame++) {
    quiet++;
    await nextFrame();
  }
  changes.disconnect();
}
