// Carries the messages of a talk between the windows of one browser.
import type { Message } from '../protocol/messages.ts';
import { isSpeakerWindow } from './environment.ts';

interface Envelope {
  deck: string;
  message?: Message;
}

const deck = `lectern:${location.pathname}`;
const isFile = location.protocol === 'file:';
/** A reload takes no longer than so many pings. After that, the partner has gone to another page. */
const mostUnansweredPings = 10;

/** The window that opened this one, or that this one opened. */
let partner: Window | undefined;
let partnerShowsDeck = false;
let unansweredPings = 0;
let hasHeardBroadcast = false;
let broadcast: ((envelope: Envelope) => void) | undefined;

/** The partner, while it shows this deck. */
export const livePartner = (): Window | undefined => (partnerShowsDeck && !partner?.closed ? partner : undefined);

export function setPartner(window: Window | null): void {
  partner = window ?? undefined;
  unansweredPings = 0;
}

/** A speaker window with a partner ignores other tabs, so that looking up a slide there does not turn the talk. */
function usesBroadcast(): boolean {
  if (!isSpeakerWindow) return hasHeardBroadcast;
  return !partner || partner.closed || unansweredPings > mostUnansweredPings;
}

/** Reaches all windows that show this deck, and returns the function that sends to them. */
function openBroadcast(hear: (envelope: Envelope | null) => void): (envelope: Envelope) => void {
  if (!isFile) {
    const channel = new BroadcastChannel(deck);
    channel.onmessage = (event: MessageEvent<Envelope>) => hear(event.data);
    return (envelope) => channel.postMessage(envelope);
  }
  // A file has no origin for a channel to belong to, but its windows share their storage.
  addEventListener('storage', ({ key, newValue }) => {
    if (key === deck && newValue) hear(JSON.parse(newValue) as Envelope);
  });
  return (envelope) => {
    try {
      localStorage.setItem(deck, JSON.stringify(envelope));
      localStorage.removeItem(deck);
    } catch {
      // Without storage nobody answers, and the speaker window says so.
    }
  };
}

export function send(message: Message): void {
  const envelope = { deck, message };
  if (message.type === 'ping') unansweredPings++;
  if (partner && !partner.closed) partner.postMessage(envelope, isFile ? '*' : location.origin);
  if (usesBroadcast()) broadcast?.(envelope);
}

export function listen(receive: (message: Message) => void): void {
  if (isSpeakerWindow) setPartner(opener as Window | null);
  addEventListener('message', ({ data, origin, source }: MessageEvent<Envelope | null>) => {
    if (data?.deck !== deck || !data.message) return;
    if (!isFile && origin !== location.origin) return;
    // A reloaded window has forgotten the one that it opened, until that one calls.
    if (source) setPartner(source as Window);
    partnerShowsDeck = data.message.type !== 'bye';
    receive(data.message);
  });
  broadcast = openBroadcast((envelope) => {
    if (!envelope?.message) return;
    if (envelope.message.role === 'speaker') hasHeardBroadcast = true;
    if (usesBroadcast()) receive(envelope.message);
  });
}
