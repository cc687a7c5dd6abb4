// Keeps this window's deck and the talk in step: it reports what changes here, and shows what changes elsewhere.
import Reveal from 'reveal.js';
import { isStrokeKey } from '../protocol/state.ts';
import { isSpeakerWindow } from './environment.ts';
import { parts } from './parts.ts';
import { here, onMove, returnTo } from './place.ts';
import { interruptedAt, keepTalkStored, talk } from './talk.ts';
import { currentTheme, setTheme } from './theme.ts';
import { listen } from './transport.ts';

/** Read at once, because the deck soon writes its place into the address. */
const addressNamesSlide = !['', '#', '#/'].includes(location.hash);

/** Opening the deck at a slide is a move. Reloading it, or opening a speaker window, is not. */
function takeFirstPlace(): void {
  if (!addressNamesSlide && interruptedAt) returnTo(interruptedAt);
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isReturning = navigation?.type === 'reload' || navigation?.type === 'back_forward';
  if (addressNamesSlide && !isReturning && !isSpeakerWindow) talk.set('place', here());
  else talk.suggest('place', here());
}

function sharePlace(): void {
  const current = (): string => JSON.stringify(here());
  // This differs from the talk's place while another window has a newer version of the deck.
  let shown = current();
  onMove(() => {
    if (current() === shown) return;
    shown = current();
    talk.set('place', here());
  });
  talk.subscribe((topic) => {
    if (topic !== 'place') return;
    const place = talk.get('place');
    if (!place) {
      // The last talk is over, and the next starts where the audience's window is.
      if (!isSpeakerWindow) talk.suggest('place', here());
    } else if (JSON.stringify(place) !== current()) {
      returnTo(place);
      shown = current();
    }
  });
}

function shareBlackout(): void {
  const isBlack = (): boolean => talk.get('blackout') ?? false;
  onMove(() => {
    if (Reveal.isPaused() !== isBlack()) talk.set('blackout', Reveal.isPaused());
  });
  talk.subscribe((topic) => {
    if (topic === 'blackout') Reveal.togglePause(isBlack());
  });
}

function shareTheme(): void {
  document.addEventListener('themechanged', () => {
    if (currentTheme() !== talk.get('theme')) talk.set('theme', currentTheme());
  });
  talk.subscribe((topic) => {
    const theme = talk.get('theme');
    if (topic === 'theme' && theme && theme !== currentTheme()) setTheme(theme);
  });
}

/** The pen's code runs only once there is something to draw. */
function showInkWhenNeeded(): void {
  const showInk = (): void => void parts.ink().then((ink) => ink.showInk(document));
  if (Object.keys(talk.state).some(isStrokeKey)) return showInk();
  const stop = talk.subscribe((topic) => {
    if (!isStrokeKey(topic) && !talk.laser) return;
    stop();
    showInk();
  });
}

export function keepInStep(): void {
  listen((message) => talk.receive(message));
  addEventListener('pagehide', () => talk.leave());
  keepTalkStored();
  takeFirstPlace();
  sharePlace();
  shareBlackout();
  shareTheme();
  if (!isSpeakerWindow) showInkWhenNeeded();
}
