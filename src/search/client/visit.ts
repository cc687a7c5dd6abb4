// What a search leaves behind: for the page that a hit opens, and for a reader who comes back.
import type { Sought } from './marks.ts';

/** A hit that is being opened. */
export interface Visit extends Sought {
  url: string;
  /** Whether the reader was told that the match is in a solution. Otherwise solutions stay folded. */
  isInSolution: boolean;
}

const storageKey = 'lectern-hit';

/** It is stored, and not put in the address, so that the address stays fit to share. A new tab can read it too. */
export function announceVisit(visit: Visit): void {
  try {
    localStorage.setItem(storageKey, JSON.stringify(visit));
  } catch {
    // Without storage, the hit opens with nothing marked.
  }
}

/** The visit to this address, if one was announced. It can be taken once. */
export function takeVisit(): Visit | undefined {
  try {
    const visit = JSON.parse(localStorage.getItem(storageKey) ?? 'null') as Visit | null;
    if (visit?.url !== location.href) return undefined;
    localStorage.removeItem(storageKey);
    return visit;
  } catch {
    return undefined;
  }
}

/** A search, as an entry of the browser's history keeps it. */
export interface KeptSearch {
  query: string;
  /** The place in the list of the hit that was opened. */
  opened?: number;
}

export const keptSearch = (): KeptSearch | undefined => (history.state as { search?: KeptSearch } | null)?.search;
