// This window's copy of the talk, and the one in storage, which outlasts all windows for a while.
import { Session } from '../protocol/session.ts';
import { entriesOf, isStrokeKey, newerEntries, type Place, type State } from '../protocol/state.ts';
import { isSpeakerWindow, recall, remember } from './environment.ts';
import { send } from './transport.ts';

interface Stored {
  savedAt: number;
  /** The timer and the drawings. */
  state: State;
  /** It is kept apart from the state, so that it can never overrule an address or an open window. */
  place?: Place;
}

const storageKey = `talk:${location.pathname}`;
/** A talk whose windows have all been closed for this long is over. */
const longestBreak = 30 * 60 * 1000;

function recallTalk(): Stored | undefined {
  const stored = recall<Stored>('localStorage', storageKey);
  if (!stored || Date.now() - stored.savedAt < longestBreak) return stored;
  remember('localStorage', storageKey, undefined);
  return undefined;
}

const role = isSpeakerWindow ? 'speaker' : 'audience';
const id = `${Date.now()}-${role}-${Math.random().toString(36).slice(2, 8)}`;
const stored = recallTalk();

export const talk = new Session({ id, role, now: () => Date.now(), send }, stored?.state);

/** Where a talk was when its last window closed. Only a talk with a timer was being given. */
export const interruptedAt = talk.get('timer') && stored?.place;

const isLasting = (key: string): boolean => key === 'timer' || isStrokeKey(key);

function storeTalk(): void {
  const own = entriesOf(talk.state).filter(([key]) => isLasting(key));
  // Someone who only reads the slides leaves nothing behind.
  if (!own.length) return;
  // Another tab may have stored newer entries.
  const before = recallTalk()?.state ?? {};
  const state = { ...before, ...newerEntries(before, Object.fromEntries(own) as State) };
  remember('localStorage', storageKey, { savedAt: Date.now(), state, place: talk.get('place') } satisfies Stored);
}

/** Stores the talk when the window closes, and soon after each change, since a window that crashes gives no warning. */
export function keepTalkStored(): void {
  let pending: number | undefined;
  talk.subscribe((topic) => {
    if (topic === 'laser') return;
    clearTimeout(pending);
    pending = window.setTimeout(storeTalk, 200);
  });
  addEventListener('pagehide', storeTalk);
}
