// What the pages of all phones do alike.
import type { Snapshot } from '../messages.ts';
import { page } from './page.ts';

/** Loads the page again if the stage has another presentation, or a newer version. Returns whether it does. */
export function reloadIfOutdated({ deck }: Snapshot): boolean {
  if (!deck || (deck.id === page.deck?.id && deck.version === page.deck.version)) return false;
  history.replaceState(null, '', location.pathname);
  location.reload();
  return true;
}

/** Browsers offer this only over HTTPS. Without it the phone sleeps, and catches up when it wakes. */
export function keepAwake(): void {
  const ask = (): void => {
    if ('wakeLock' in navigator && !document.hidden) navigator.wakeLock.request().catch(() => undefined);
  };
  document.addEventListener('visibilitychange', ask);
  ask();
}
