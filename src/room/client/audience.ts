// The script of the audience's page. The presentation's own script shows the slides, and this one tells it what to show.
import Reveal from 'reveal.js';
import { indentOf } from '../../input/lines.ts';
import { showScrollCues } from '../../page/client/scroll-cues.ts';
import type { Session } from '../../present/protocol/session.ts';
import { entriesOf, type State } from '../../present/protocol/state.ts';
import type { Snapshot, ToPhone, Vote } from '../messages.ts';
import { addAudienceBar, type Contact } from './audience-bar.ts';
import { Ballot } from './ballot.ts';
import { takeOverDeck } from './deck-keys.ts';
import { whenDeckIsReady } from './deck.ts';
import { Follower } from './follower.ts';
import { Link } from './link.ts';
import { keepAwake, reloadIfOutdated } from './phone.ts';

const root = document.documentElement;
const isUpright = matchMedia('(orientation: portrait)');
const isLow = matchMedia('(max-height: 500px)');

/** Upright, a slide's content is set anew. So is a quiz on a low screen, whose answers would be too small to tap. */
function chooseLayout(): void {
  const slide = Reveal.getCurrentSlide();
  const reflows = isUpright.matches || (isLow.matches && Boolean(slide.querySelector('[data-quiz]')));
  if (reflows === root.classList.contains('reflowed')) return;
  root.classList.toggle('reflowed', reflows);
  Reveal.layout();
  window.lecternStage?.fit(slide);
}

/** Tells reflow.css how far each line of code is indented, so that a line that wraps goes on below its own start. */
function markIndents(): void {
  for (const line of document.querySelectorAll<HTMLElement>('.slides .listing .line')) {
    line.style.setProperty('--indent', String(indentOf(line.textContent)));
  }
}

/** A slide that is set anew may be higher than the screen. Its newest step has to be in sight. */
function scrollWithSteps(): void {
  const stage = document.querySelector<HTMLElement>('body > .stage');
  if (!stage) return;
  stage.tabIndex = 0;
  Reveal.on('slidechanged', () => stage.scrollTo(0, 0));
  Reveal.on('fragmentshown', () => {
    if (!root.classList.contains('reflowed')) return;
    const step = Reveal.getCurrentSlide().querySelector('.current-fragment');
    const lines = step?.matches('.line-step') ? step.parentElement?.querySelector('.focused') : undefined;
    (lines ?? step)?.scrollIntoView({ block: 'nearest' });
  });
}

/**
 * Puts the stage's strokes, edits and runs into this page's own talk, as changes of its own. So they always win,
 * whatever the phone's clock says.
 */
function takeEntries(talk: Session, entries: State): void {
  for (const [key, { value }] of entriesOf(entries).sort(([, a], [, b]) => a.at - b.at)) {
    const isNews = JSON.stringify(value ?? undefined) !== JSON.stringify(talk.get(key));
    if (key.includes(':') && isNews) talk.set(key, value as never);
  }
}

function start(talk: Session): void {
  let contact: Contact = 'offline';
  let stageState: State = {};
  const follower = new Follower(() => {
    root.classList.toggle('placed', follower.hasPlace || contact !== 'live');
    root.classList.toggle('looking-back', follower.isLookingBack);
    chooseLayout();
    updateBar(contact);
  });
  const updateBar = addAudienceBar(follower);
  const ballot = new Ballot((vote) => link.send(vote));

  const update = (entries: State): void => {
    Object.assign(stageState, entries);
    takeEntries(talk, entries);
    follower.follow(stageState.place?.value ?? undefined, stageState.blackout?.value ?? false);
  };
  const startAgain = (snapshot: Snapshot): void => {
    if (reloadIfOutdated(snapshot)) return;
    contact = snapshot.deck ? 'live' : 'no-stage';
    stageState = {};
    ballot.startAgain();
    talk.point(null);
    const gone = entriesOf(talk.state).filter(([key]) => snapshot.deck && !(key in snapshot.entries));
    for (const [key] of gone) if (key.includes(':')) talk.set(key, null);
    update(snapshot.entries);
  };
  const link = new Link<ToPhone, Vote>({
    hear(message) {
      if (message.type === 'talk') startAgain(message);
      else if (message.type === 'update') update(message.entries);
      else if (message.type === 'polls') ballot.hear(message);
      else if (message.type === 'laser') talk.point(message.point);
    },
    changed(isConnected) {
      if (isConnected) return;
      contact = 'offline';
      update({});
    },
  });

  takeOverDeck((direction) => follower.turn(direction));
  for (const query of [isUpright, isLow]) query.addEventListener('change', chooseLayout);
  chooseLayout();
  markIndents();
  scrollWithSteps();
  showScrollCues('.slides :is(table, .drawing)');
  updateBar(contact);
  keepAwake();
}

whenDeckIsReady(start);
