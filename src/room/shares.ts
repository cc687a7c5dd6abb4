// Which entries of the talk each kind of phone gets. An entry that is not named here stays on the speaker's machine.
import { entriesOf, isStrokeKey, type State } from '../present/protocol/state.ts';
import type { Seat } from './messages.ts';

const forRemote = new Set(['place', 'blackout', 'timer', 'joinCode']);

function isForAudience(key: string, liveBlocks: Set<string>): boolean {
  if (key === 'place' || key === 'blackout' || isStrokeKey(key)) return true;
  const [kind = '', block = ''] = key.split(':');
  return ['edit', 'run', 'result'].includes(kind) && liveBlocks.has(block);
}

/** `liveBlocks` are the ids of those on the audience's slides. One in the notes is not among them. */
export function shareOf(seat: Seat, state: State, liveBlocks: Set<string>): State {
  const shared = entriesOf(state).filter(([key]) =>
    seat === 'remote' ? forRemote.has(key) : isForAudience(key, liveBlocks),
  );
  return Object.fromEntries(shared) as State;
}
