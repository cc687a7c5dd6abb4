// The exercises that this browser has solved, by their `progressKey`. Sites that share an origin differ in their base.
import { recall, remember } from '../../present/client/environment.ts';

/** Fired on the window that has solved an exercise. Other windows hear of it by a `storage` event. */
export const solvedEvent = 'lectern-solved';

const storageKey = (base: string): string => `solved:${base.replace(/\/$/, '')}`;

export function solvedExercises(base: string): Set<unknown> {
  const stored = recall<unknown>('localStorage', storageKey(base));
  return new Set(Array.isArray(stored) ? stored : []);
}

export function recordSolved(base: string, key: string): void {
  const solved = solvedExercises(base);
  if (solved.has(key)) return;
  remember('localStorage', storageKey(base), [...solved, key]);
  dispatchEvent(new Event(solvedEvent));
}
