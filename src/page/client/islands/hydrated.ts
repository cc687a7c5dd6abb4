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
/** A framework draws some time after it has been started. React holds back lazy content for up to 300 ms. */
const quiet = { turns: 5, milliseconds: 400 };
/** An animation never ends, so the wait has a limit. */
const mostTurns = 90;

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
      await Promise.race([hydrate(island), timeUp()]);
    }
    await preloadIslands(root);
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

const timeUp = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, patience));
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** An island's lazy imports then need no time for the network. */
async function preloadIslands(root: Element | Document): Promise<void> {
  const islands = [...root.querySelectorAll<Island>('astro-island')];
  const preloading = Promise.allSettled(islands.map(async (island) => island.preloadCode()));
  await Promise.race([preloading, timeUp()]);
}

/** Lets each kind of work that a framework may have queued go first. On a busy machine, frames alone overtake it. */
async function nextTurn(): Promise<void> {
  await nextFrame();
  await new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 100 }));
}

/** Waits until nothing below an element has changed for a while. */
async function stillness(root: Node): Promise<void> {
  let changed = { turn: 0, time: performance.now() };
  let turn = 0;
  const changes = new MutationObserver(() => (changed = { turn, time: performance.now() }));
  changes.observe(root, { subtree: true, childList: true, characterData: true });
  const isStill = (): boolean =>
    turn - changed.turn >= quiet.turns && performance.now() - changed.time >= quiet.milliseconds;
  for (; turn < mostTurns && !isStill(); turn++) await nextTurn();
  changes.disconnect();
}
