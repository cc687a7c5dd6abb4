// All that one window of a talk says to another. A message may be lost, repeated or late.
import type { State } from './state.ts';

/** An audience window shows the slides. A speaker window controls them. */
export type Role = 'audience' | 'speaker';

/** On a slide that is 720 units high. */
export type Point = [x: number, y: number];

export type Content =
  /** A speaker window asks who is there, a few times a second. Its first ping is how it joins. */
  | { type: 'ping'; digest: number }
  /** The answer to a ping. */
  | { type: 'pong'; digest: number }
  /** A change, or the whole state if the other window's digest differs. */
  | { type: 'update'; entries: State }
  /** Where the laser points. It is no part of the state, since it ends with its window. */
  | { type: 'laser'; point: Point | null }
  /** The window is closing or reloading. */
  | { type: 'bye' };

export type Message = Content & { from: string; role: Role };
