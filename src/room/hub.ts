// Passes messages between the windows on the speaker's machine and the phones. The stage decides everything: the hub
// holds a copy of its state, and a remote can only ask it to move.
import type { WebSocket } from 'ws';
import type { State } from '../present/protocol/state.ts';
import { BallotBox } from './ballot-box.ts';
import { Crowd } from './crowd.ts';
import type { Deck } from './deck.ts';
import { limits } from './limits.ts';
import {
  type Claim,
  type FromWindow,
  type Phase,
  type Polls,
  type Seat,
  seats,
  type Snapshot,
  takesVotes,
  type ToWindow,
  type Vote,
} from './messages.ts';
import { fromAudience, fromRemote, fromWindow, readMessage } from './read-message.ts';
import { shareOf } from './shares.ts';

/** A window with a presentation, on the speaker's machine. */
interface DeckWindow {
  socket: WebSocket;
  /** The route of its presentation. */
  path: string;
  /** Only a stage has one, once it has sent its state. A speaker window never does. */
  claim?: Claim;
  state: State;
  phases: Record<string, Phase>;
}

/** Gives the presentation at a route, unless it is a draft or is not ready yet. */
type DeckAt = (path: string) => Deck | 'draft' | undefined;

/** Milliseconds for which a stage that has closed keeps the room, since it may only be reloading. */
const reloadTime = 4000;
/** Milliseconds for which new votes and phones are collected, before windows and then phones are told of them. */
const collectTime = { windows: 100, phones: 500 };

export class Hub {
  /** The presentation on the stage. The room serves no other. */
  deck: Deck | undefined;
  readonly crowds = { audience: new Crowd('audience'), remote: new Crowd('remote') };
  readonly #deckAt: DeckAt;
  readonly #windows = new Set<DeckWindow>();
  readonly #boxes = new Map<string, BallotBox>();
  /** The quizzes whose new votes the phones have not been told of. */
  readonly #changedQuizzes = new Set<string>();
  #stage: DeckWindow | undefined;
  #isDraft = false;
  #reloading: NodeJS.Timeout | undefined;

  constructor(deckAt: DeckAt) {
    this.#deckAt = deckAt;
    setInterval(() => {
      for (const seat of seats) this.crowds[seat].beat();
      for (const window of this.#windows) tell(window, { type: 'beat', now: Date.now() });
    }, limits.beatInterval).unref();
  }

  addPhone(phone: WebSocket, seat: Seat): void {
    const crowd = this.crowds[seat];
    if (seat === 'remote') {
      crowd.add(phone, fromRemote, (message) => tell(this.#stage, message));
      phone.on('close', () => tell(this.#stage, { type: 'laser', point: null }));
    } else {
      // A connection votes under one name.
      let voter: string | undefined;
      crowd.add(phone, fromAudience, (vote) => {
        voter ??= vote.voter;
        this.#takeVote({ ...vote, voter });
      });
      phone.on('close', this.#tellWindowsSoon);
      this.#tellWindowsSoon();
    }
    crowd.send(this.#snapshotFor(seat), [phone]);
    if (this.deck) crowd.send(this.#polls(), [phone]);
  }

  /** `path` is the route of the window's presentation. */
  addWindow(socket: WebSocket, path: string): void {
    const window: DeckWindow = { socket, path, state: {}, phases: {} };
    this.#windows.add(window);
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      const message = readMessage(fromWindow, data);
      if (message) this.#hearWindow(window, message);
    });
    socket.on('close', () => {
      this.#windows.delete(window);
      if (window !== this.#stage) return;
      this.#reloading = setTimeout(() => this.#follow(this.#strongestStage()), reloadTime).unref();
    });
    this.#tellWindowsSoon();
  }

  /** Looks at the stage's presentation again, and tells everyone the whole state. */
  refresh(): void {
    const found = this.#stage && this.#deckAt(this.#stage.path);
    this.#isDraft = found === 'draft';
    this.deck = found === 'draft' ? undefined : found;
    for (const seat of seats) this.crowds[seat].send(this.#snapshotFor(seat));
    this.#tellPhones(this.#polls());
    this.#tellWindows();
  }

  #hearWindow(window: DeckWindow, message: FromWindow): void {
    if (message.type === 'stage') return this.#hearStage(window, message);
    if (message.type === 'laser') {
      if (window === this.#stage && this.deck) this.crowds.audience.send(message);
      return;
    }
    this.#boxOf(window.path).clear(Date.now());
    this.refresh();
  }

  #hearStage(window: DeckWindow, { claim, phases, entries, votes }: Extract<FromWindow, { type: 'stage' }>): void {
    // A stage begins with its whole state, and its votes.
    if (!window.claim && !votes) return;
    const changedQuizzes = Object.keys(phases).filter((quiz) => phases[quiz] !== window.phases[quiz]);
    Object.assign(window, { claim, phases });
    Object.assign(window.state, entries);
    if (votes) {
      const box = this.#boxOf(window.path);
      box.restore(votes);
      tell(window, { type: 'ballots', ...box.all() });
    }
    if (window !== this.#stage) {
      if (this.#takesOver(window)) this.#follow(window);
      return;
    }
    if (!this.deck) return;
    for (const seat of seats) {
      const share = shareOf(seat, entries, this.deck.liveBlocks);
      if (Object.keys(share).length) this.crowds[seat].send({ type: 'update', entries: share });
    }
    if (changedQuizzes.length === 0) return;
    this.#tellPhones(this.#polls(changedQuizzes));
    this.#tellWindows();
  }

  #takesOver(window: DeckWindow): boolean {
    const stage = this.#stage;
    if (!stage) return true;
    const isReloaded = !this.#windows.has(stage) && stage.path === window.path;
    return isReloaded || byClaim(window, stage) < 0;
  }

  #strongestStage(): DeckWindow | undefined {
    return [...this.#windows].filter(({ claim }) => claim).sort(byClaim)[0];
  }

  #follow(stage: DeckWindow | undefined): void {
    clearTimeout(this.#reloading);
    this.#stage = stage;
    this.refresh();
  }

  #takeVote({ quiz, voter, option, round }: Vote): void {
    const stage = this.#stage;
    if (!stage || !this.deck?.quizzes.get(quiz)?.options.includes(option)) return;
    const box = this.#boxOf(stage.path);
    if (!takesVotes(stage.phases[quiz]) || round !== box.round || !box.cast(quiz, voter, option)) return;
    this.#changedQuizzes.add(quiz);
    this.#tellWindowsSoon();
    this.#tellPhonesSoon();
  }

  #snapshotFor(seat: Seat): Snapshot {
    const { deck } = this;
    const now = Date.now();
    if (!deck || !this.#stage) return { type: 'talk', entries: {}, now };
    const entries = shareOf(seat, this.#stage.state, deck.liveBlocks);
    return { type: 'talk', deck: { id: deck.id, version: deck.version }, entries, now };
  }

  /** All quizzes of the stage's presentation, or only those named. */
  #polls(only?: string[]): Polls {
    const stage = this.#stage;
    const polls: Polls['polls'] = {};
    if (!stage) return { type: 'polls', round: 0, polls };
    const box = this.#boxOf(stage.path);
    for (const [name, quiz] of this.deck?.quizzes ?? [])
      if (!only || only.includes(name)) polls[name] = box.pollOf(name, quiz, stage.phases[name] ?? 'closed');
    return { type: 'polls', round: box.round, polls };
  }

  #boxOf(path: string): BallotBox {
    const box = this.#boxes.get(path) ?? new BallotBox();
    this.#boxes.set(path, box);
    return box;
  }

  #tellPhones(polls: Polls): void {
    if (Object.keys(polls.polls).length === 0) return;
    for (const seat of seats) this.crowds[seat].send(polls);
  }

  #tellWindows(): void {
    const path = this.#stage?.path;
    const polls = this.#polls();
    const votes = path === undefined ? undefined : this.#boxOf(path).takeNew();
    for (const window of this.#windows) {
      const showsTalk = window.path === path;
      tell(window, { type: 'status', phones: this.crowds.audience.size, isDraft: showsTalk && this.#isDraft });
      if (!showsTalk) continue;
      // The stage stores a vote before it shows it.
      if (votes && window.claim) tell(window, { type: 'ballots', ...votes });
      tell(window, polls);
    }
  }

  readonly #tellWindowsSoon = soon(collectTime.windows, () => this.#tellWindows());

  readonly #tellPhonesSoon = soon(collectTime.phones, () => {
    this.#tellPhones(this.#polls([...this.#changedQuizzes]));
    this.#changedQuizzes.clear();
  });
}

function tell(window: DeckWindow | undefined, message: ToWindow): void {
  window?.socket.send(JSON.stringify(message));
}

/** Sorts the stage with the strongest claim first. */
function byClaim({ claim: a }: DeckWindow, { claim: b }: DeckWindow): number {
  if (!a || !b) return 0;
  return Number(b.presenting) - Number(a.presenting) || b.usedAt - a.usedAt;
}

/** Gives a function that runs the action once, a while after the first of any number of calls. */
function soon(milliseconds: number, action: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      action();
    }, milliseconds).unref();
  };
}
