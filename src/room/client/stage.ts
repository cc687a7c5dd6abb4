// The room's script in a presentation on the speaker's machine: the stage, or a speaker window.
import Reveal from 'reveal.js';
import { storedKey } from '../../live/client/key.ts';
import { announce } from '../../present/client/dom.ts';
import { isPrintView, isSpeakerWindow } from '../../present/client/environment.ts';
import { onMove } from '../../present/client/place.ts';
import type { Session } from '../../present/protocol/session.ts';
import type { FromWindow, Poll, ToWindow } from '../messages.ts';
import { Codes } from './codes.ts';
import { whenDeckIsReady } from './deck.ts';
import { Link } from './link.ts';
import { say } from './page.ts';
import { drawPolls } from './polls.ts';
import { StageReport } from './stage-report.ts';

function query(): URLSearchParams {
  const parameters = new URLSearchParams({ key: storedKey() ?? '', page: location.pathname });
  if (isSpeakerWindow) parameters.set('speaker', '');
  return parameters;
}

function start(talk: Session): void {
  const send = (message: FromWindow): void => link.send(message);
  const report = isSpeakerWindow ? undefined : new StageReport(talk, send);
  const codes = new Codes(talk, () => send({ type: 'clear-votes' }));
  let polls: Record<string, Poll> = {};
  let wasDraft = false;

  const drawVotes = (): void => {
    // A speaker window shows copies of a deck that is not in its document.
    for (const root of [document, Reveal.getSlidesElement()]) if (root) drawPolls(root, polls);
    codes.offerToClear(Object.values(polls).some(({ voters }) => voters > 0));
  };
  const hear = (message: ToWindow): void => {
    switch (message.type) {
      case 'welcome':
        codes.take(message.audience, message.remote);
        report?.introduce(message.audience.address);
        break;
      case 'status':
        codes.showStatus(message.isDraft ? say('roomDraft') : say('roomPhones', { count: message.phones }));
        if (message.isDraft && !wasDraft) announce(document, say('roomDraft'));
        wasDraft = message.isDraft;
        break;
      case 'polls':
        polls = message.polls;
        drawVotes();
        break;
      case 'ballots':
        report?.keepVotes(message);
        break;
      case 'command':
        report?.obey(message);
        break;
      case 'laser':
        if (message.point || talk.laser) talk.point(message.point);
    }
  };
  const changed = (isConnected: boolean): void => {
    if (isConnected) return;
    codes.showStatus(say('roomOffline'));
    // The finger that was pointing cannot be lifted any more.
    if (talk.laser?.by === talk.id && !document.documentElement.dataset.tool) talk.point(null);
  };
  const link = new Link<ToWindow, FromWindow>({ hear, changed, query });
  onMove(drawVotes);
}

// Only a presentation that was opened through the printed address has the key. One in a frame is only a preview.
if (storedKey() && !isPrintView && window === top) whenDeckIsReady(start);
