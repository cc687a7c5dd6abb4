// What the windows of one talk agree on, and how two copies of it become one. All of it is plain JSON.
import type { LiveValues } from './live-state.ts';

/** A slide and its step. The number stands in for an id that an edit has changed. */
export interface Place {
  id: string;
  index: number;
  /** -1 before the first step. */
  step: number;
}

export interface Timer {
  /** Milliseconds counted before `since`. */
  counted: number;
  /** When it last started, or null while it is paused. */
  since: number | null;
}

export interface Stroke {
  /** The id of its slide. */
  slide: string;
  /** A stroke with a higher number was drawn later. */
  order: number;
  colour: string;
  /** SVG path data, on a slide that is 720 units high. */
  path: string;
}

/** Each stroke has a key of its own, so that two windows can draw at the same time. */
export type StrokeKey = `stroke:${string}`;

export interface Values extends LiveValues {
  place: Place;
  blackout: boolean;
  theme: string;
  timer: Timer;
  /** The length of the talk. */
  minutes: number;
  /** Whether the stage shows the code by which phones join the room. */
  joinCode: boolean;
  [key: StrokeKey]: Stroke;
}

export type Key = keyof Values;

export interface Entry<Value = unknown> {
  /** Null once it is erased. The entry stays, so that an older copy cannot bring the value back. */
  value: Value | null;
  /** Orders the changes. For a change that a person made, it is about the time in milliseconds. */
  at: number;
  /** The id of the window that made the change. */
  by: string;
}

export type State = { [K in Key]?: Entry<Values[K]> };

export const entriesOf = (state: State): [Key, Entry][] => Object.entries(state) as [Key, Entry][];

export const isStrokeKey = (key: string): key is StrokeKey => key.startsWith('stroke:');

/** The later change wins. In a tie, the window whose id sorts first does. */
function beats(entry: Entry, other: Entry | undefined): boolean {
  if (!other) return true;
  if (entry.at !== other.at) return entry.at > other.at;
  return entry.by < other.by;
}

/** The entries of `incoming` that replace those of `state`. Copies that take these in any order end up equal. */
export function newerEntries(state: State, incoming: State): State {
  return Object.fromEntries(entriesOf(incoming).filter(([key, entry]) => beats(entry, state[key]))) as State;
}

export function latestChange(state: State): number {
  return entriesOf(state).reduce((latest, [, entry]) => Math.max(latest, entry.at), 0);
}

/** A number that tells whether two copies are equal, so that neither has to be sent. It is an FNV-1a hash. */
export function digestOf(state: State): number {
  const stamps = entriesOf(state).map(([key, { at, by }]) => `${key} ${at} ${by}`);
  let hash = 0x811c9dc5;
  for (const character of stamps.sort().join()) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return hash;
}

/** The strokes on a slide, from the first to the last. */
export function strokesOn(state: State, slide: string): [StrokeKey, Stroke][] {
  const strokes: [StrokeKey, Stroke][] = [];
  for (const key of Object.keys(state).filter(isStrokeKey).sort()) {
    const stroke = state[key]?.value;
    if (stroke?.slide === slide) strokes.push([key, stroke]);
  }
  return strokes.sort(([, a], [, b]) => a.order - b.order);
}
