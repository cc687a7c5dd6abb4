import type { liveKey } from '../../model/live.ts';

/** Spelled out, so that the loader need not hold all of `liveKey`. */
const storageName: typeof liveKey.storage = 'lectern-live-key';

/** The key that the printed address has left in this browser. A new command has a new one, so it is read each time. */
export function storedKey(): string | null {
  try {
    return localStorage.getItem(storageName);
  } catch {
    // The browser allows no storage.
    return null;
  }
}
