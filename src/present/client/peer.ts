// Keeps the audience's window and the speaker's in step. Each has a whole deck, and the latest change wins.
import Reveal from 'reveal.js';
import { isSpeakerWindow } from './environment.ts';
import type { InkChange } from './ink-change.ts';
import { here, onMove, type Place, returnTo } from './place.ts';
import { currentTheme, setTheme } from './theme.ts';

interface State {
  place: Place;
  paused: boolean;
  theme: string;
}

interface Message {
  state?: State;
  /** When the state last changed. */
  at?: number;
  ink?: InkChange;
  leaving?: true;
}

const deck = `lectern:${location.pathname}`;
// A file's origin has no name.
const origin = location.protocol === 'file:' ? '*' : location.origin;

let peer: Window | undefined;
/** Joins windows of which neither opened the other. */
let channel: BroadcastChannel | undefined;
let joined = false;

/** The other window, while it shows this deck. */
export const livePeer = (): Window | undefined => (joined && !peer?.closed ? peer : undefined);

export function send(message: Message): void {
  const envelope = { ...message, deck, fromSpeaker: isSpeakerWindow };
  if (peer && !peer.closed) peer.postMessage(envelope, origin);
  else if (isSpeakerWindow || joined) channel?.postMessage(envelope);
}

export function keepInStep(onInk: (change: InkChange) => void): void {
  const state = (): State => ({ place: here(), paused: Reveal.isPaused(), theme: currentTheme() });
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // Opening the deck at a slide is a move. Reloading it, or opening a speaker window, is not.
  let at = !isSpeakerWindow && navigation?.type !== 'reload' && here().index > 0 ? Date.now() : 0;
  let known = JSON.stringify(state());
  const tell = (): void => send({ state: state(), at });
  const changed = (): void => {
    if (known === JSON.stringify(state())) return;
    known = JSON.stringify(state());
    at = Math.max(Date.now(), at + 1);
    tell();
  };

  const receive = (event: MessageEvent<(Message & { deck: string; fromSpeaker: boolean }) | undefined>): void => {
    const { data, source } = event;
    if (data?.deck !== deck || data.fromSpeaker === isSpeakerWindow) return;
    if (origin !== '*' && event.origin !== origin) return;
    joined = !data.leaving;
    if (source) peer = source as Window;
    if (data.ink) onInk(data.ink);
    if (!data.state) return;
    // In a tie, the audience sees no change.
    if (data.at! > at || (data.at === at && isSpeakerWindow)) {
      at = data.at!;
      if (known === JSON.stringify(data.state)) return;
      const { place, paused, theme } = data.state;
      returnTo(place);
      Reveal.togglePause(paused);
      known = JSON.stringify({ ...state(), theme });
      if (theme !== currentTheme()) setTheme(theme);
    } else if (data.at! < at || known !== JSON.stringify(data.state)) tell();
  };

  addEventListener('message', receive);
  addEventListener('pagehide', () => send({ leaving: true }));
  if (origin !== '*') (channel = new BroadcastChannel(deck)).onmessage = receive;
  onMove(changed);
  document.addEventListener('themechanged', changed);
  if (!isSpeakerWindow) return;
  peer = (opener as Window | null) ?? undefined;
  // A reloaded window has forgotten the one that it opened, so that one keeps calling.
  setInterval(tell, 300);
  tell();
}
