// The script of the remote. Its deck keeps the place out of sight, as that of a speaker window does.
import Reveal from 'reveal.js';
import { fitCanvasDeck } from '../../present/client/canvas-deck.ts';
import { canvasTheme } from '../../present/client/environment.ts';
import { returnTo } from '../../present/client/place.ts';
import type { State } from '../../present/protocol/state.ts';
import type { FromRemote, Poll, ToPhone } from '../messages.ts';
import { takeOverDeck } from './deck-keys.ts';
import { whenDeckIsReady } from './deck.ts';
import { Link } from './link.ts';
import { say } from './page.ts';
import { keepAwake, reloadIfOutdated } from './phone.ts';
import { drawPolls } from './polls.ts';
import { RemoteView } from './remote-view.ts';

function start(): void {
  let state: State = {};
  const polls: Record<string, Poll> = {};
  /** The speaker's clock minus the phone's stopwatch. The phone's own clock may be wrong. */
  let clockOffset = 0;
  const view = new RemoteView((message) => link.send(message));
  const tick = (): void => view.showTimer(state.timer?.value ?? undefined, performance.now() + clockOffset);

  const update = (entries: State): void => {
    Object.assign(state, entries);
    if (entries.place?.value) {
      returnTo(entries.place.value);
      view.showPlace();
      drawPolls(view.element, polls);
    }
    view.showSwitches(state);
    tick();
  };
  const link = new Link<ToPhone, FromRemote>({
    hear(message) {
      if ('now' in message) clockOffset = message.now - performance.now();
      if (message.type === 'update') update(message.entries);
      if (message.type === 'polls') drawPolls(view.element, Object.assign(polls, message.polls));
      if (message.type !== 'talk' || reloadIfOutdated(message)) return;
      view.showObstacle(message.deck ? '' : say('roomOpenStage'));
      if (message.deck) state = {};
      update(message.entries);
    },
    changed(isConnected) {
      if (!isConnected) view.showObstacle(say('roomOffline'));
    },
  });

  if (canvasTheme) fitCanvasDeck();
  takeOverDeck((name) => link.send({ type: 'command', name }));
  const sheets = Reveal.getSlidesElement()?.querySelectorAll(':scope > style') ?? [];
  document.head.append(...[...sheets].map((sheet) => sheet.cloneNode(true)));
  document.querySelector('body > .stage')?.replaceWith(view.element);
  view.showObstacle(say('roomOffline'));
  view.showPlace();
  tick();
  setInterval(tick, 250);
  keepAwake();
}

whenDeckIsReady(start);
