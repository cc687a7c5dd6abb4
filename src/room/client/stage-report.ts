// What the stage tells the room, and what it does for a remote.
import Reveal from 'reveal.js';
import { recall, remember } from '../../present/client/environment.ts';
import { onMove } from '../../present/client/place.ts';
import { millisecondsOn } from '../../present/client/speaker/pacing.ts';
import type { Message } from '../../present/protocol/messages.ts';
import type { Session } from '../../present/protocol/session.ts';
import type { Key, State } from '../../present/protocol/state.ts';
import type { Command, FromWindow, Phase, Votes } from '../messages.ts';
import { quizzesIn } from './polls.ts';

/** Milliseconds. Strokes, typing and the laser are sent in batches. A move is sent at once. */
const batchTime = 50;
const keys = {
  votes: `room-votes:${location.pathname}`,
  answered: `room-answered:${location.pathname}`,
  usedAt: `room-used:${location.pathname}`,
};

/** The stage's copy of the votes. `room` is the audience's address, so that another day's room starts with none. */
interface KeptVotes extends Votes {
  room: string;
}

export class StageReport {
  readonly #talk: Session;
  readonly #send: (message: FromWindow) => void;
  readonly #changed = new Set<string>();
  /** The quizzes whose answer the stage has shown. Jumping past a quiz does not give it away. */
  readonly #answered = new Set(recall<string[]>('sessionStorage', keys.answered));
  #votes = recall<KeptVotes>('localStorage', keys.votes);
  #usedAt = firstUse();
  #hasSpeakerWindow = false;
  #batch: number | undefined;

  constructor(talk: Session, send: (message: FromWindow) => void) {
    this.#talk = talk;
    this.#send = send;
    remember('sessionStorage', keys.usedAt, this.#usedAt);
    talk.subscribe((topic) => this.#note(topic));
    // Under `dev`, a save can change the quizzes of a slide without a move.
    onMove(() => this.#sendSoon());
    document.addEventListener('fullscreenchange', () => this.#sendSoon());
    addEventListener('message', (event: MessageEvent<{ message?: Message } | null>) => {
      const message = event.origin === location.origin ? event.data?.message : undefined;
      if (message?.role !== 'speaker' || this.#hasSpeakerWindow === (message.type !== 'bye')) return;
      this.#hasSpeakerWindow = message.type !== 'bye';
      this.#sendSoon();
    });
  }

  /** Sends the whole state to a room that has just been reached. */
  introduce(room: string): void {
    if (this.#votes?.room !== room) this.#votes = { room, round: 0, ballots: {} };
    this.#report(this.#talk.state, this.#votes);
  }

  keepVotes({ round, ballots }: Votes): void {
    const kept = this.#votes;
    if (!kept || (round === kept.round && Object.keys(ballots).length === 0)) return;
    if (round !== kept.round) Object.assign(kept, { round, ballots: {} });
    for (const [quiz, choices] of Object.entries(ballots)) kept.ballots[quiz] = { ...kept.ballots[quiz], ...choices };
    remember('localStorage', keys.votes, kept);
  }

  obey({ name }: Command): void {
    const talk = this.#talk;
    const timer = talk.get('timer');
    const now = Date.now();
    if (name === 'next') Reveal.next();
    if (name === 'previous') Reveal.prev();
    if (name === 'blackout') Reveal.togglePause();
    if (name === 'join-code') talk.set('joinCode', !talk.get('joinCode'));
    if (name === 'reset' && timer) talk.set('timer', { counted: 0, since: timer.since && now });
    if (name === 'pause' && timer)
      talk.set('timer', { counted: millisecondsOn(timer, now), since: timer.since ? null : now });
    if (!timer && (name === 'next' || name === 'pause')) talk.set('timer', { counted: 0, since: now });
  }

  #note(topic: string): void {
    this.#changed.add(topic);
    if (topic !== 'place') return this.#sendSoon();
    this.#usedAt = Date.now();
    remember('sessionStorage', keys.usedAt, this.#usedAt);
    // By then the deck has gone to the place, whichever window chose it.
    queueMicrotask(() => this.#sendChanges());
  }

  #sendSoon(): void {
    this.#batch ??= window.setTimeout(() => this.#sendChanges(), batchTime);
  }

  #sendChanges(): void {
    const { state, laser } = this.#talk;
    clearTimeout(this.#batch);
    this.#batch = undefined;
    if (this.#changed.has('laser')) this.#send({ type: 'laser', point: laser?.point ?? null });
    const changed = [...this.#changed].filter((topic) => topic in state) as Key[];
    this.#changed.clear();
    this.#report(Object.fromEntries(changed.map((key) => [key, state[key]])) as State);
  }

  #report(entries: State, votes?: Votes): void {
    const presenting = this.#hasSpeakerWindow || Boolean(document.fullscreenElement);
    this.#send({ type: 'stage', claim: { presenting, usedAt: this.#usedAt }, phases: this.#phases(), entries, votes });
  }

  #phases(): Record<string, Phase> {
    const phases: Record<string, Phase> = {};
    for (const quiz of quizzesIn(Reveal.getSlidesElement() ?? document)) {
      const name = quiz.dataset.quiz ?? '';
      phases[name] = this.#answered.has(name) ? 'answer' : 'closed';
    }
    for (const quiz of quizzesIn(Reveal.getCurrentSlide())) {
      const name = quiz.dataset.quiz ?? '';
      phases[name] = phaseOf(quiz);
      if (phases[name] === 'answer') this.#answered.add(name);
      else this.#answered.delete(name);
      remember('sessionStorage', keys.answered, [...this.#answered]);
    }
    return phases;
  }
}

/** Opening a presentation puts it on the stage. A reload, which `dev` does to all tabs at once, changes nothing. */
function firstUse(): number {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const before = navigation?.type === 'reload' ? recall<number>('sessionStorage', keys.usedAt) : undefined;
  return before ?? Date.now();
}

function phaseOf(quiz: HTMLElement): Phase {
  if (quiz.closest('.fragment:not(.visible)')) return 'closed';
  if (quiz.querySelector('.quiz-answer.visible')) return 'answer';
  return quiz.querySelector('.quiz-bars.visible') ? 'bars' : 'open';
}
