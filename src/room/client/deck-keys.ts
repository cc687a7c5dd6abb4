import Reveal from 'reveal.js';
import { isTaken } from '../../present/client/keys.ts';

const turns: Record<string, 'next' | 'previous' | undefined> = {
  ArrowRight: 'next',
  PageDown: 'next',
  ArrowLeft: 'previous',
  PageUp: 'previous',
};

/** On a phone, the deck must not move by itself or open its tools. Only the keys that turn slides still do something. */
export function takeOverDeck(turn: (direction: 'next' | 'previous') => void): void {
  Reveal.configure({ keyboard: false, touch: false, mouseWheel: false, controls: false, autoSlide: 0, loop: false });
  // A video must not sound from every seat.
  Reveal.configure({ autoPlayMedia: false });
  const takeKey = (event: KeyboardEvent): void => {
    if (isTaken(event)) return;
    event.stopPropagation();
    const direction = turns[event.key];
    if (direction && !event.altKey && !event.metaKey) turn(direction);
  };
  addEventListener('keydown', takeKey, true);
}
