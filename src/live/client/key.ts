import { liveKey } from '../../model/live.ts';

/** The key that the printed address has left in this browser. A new command has a new one, so it is read each time. */
export function storedKey(): string | null {
  try {
    return localStorage.getItem(liveKey.storage);
  } catch {
    // The browser allows no storage.
    return null;
  }
}
