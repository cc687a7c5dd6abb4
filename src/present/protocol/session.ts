// One window's part in a talk: the rules for joining, changing and leaving. It knows no DOM and no transport.
import type { Content, Message, Point, Role } from './messages.ts';
import { digestOf, type Key, latestChange, newerEntries, type State, type Values } from './state.ts';

interface Options {
  /** Unique. The id of an older window must sort first, since that window wins a tie. */
  id: string;
  role: Role;
  /** The time in milliseconds. The timer is right only if all windows use the same clock. */
  now: () => number;
  send: (message: Message) => void;
}

/** What a listener hears of. */
type Topic = Key | 'laser' | 'audience';

/** A talk in which nothing has changed for this long is over, even if its windows are still open. */
const longestSilence = 3 * 60 * 60 * 1000;
/** After so many pings without an answer, no audience window is listening. */
const mostUnansweredPings = 8;

export class Session {
  state: State;
  laser: { by: string; point: Point } | undefined;
  /** Whether an audience window answers this window's pings. */
  audience: 'unknown' | 'listening' | 'gone' = 'unknown';

  readonly id: string;
  readonly #options: Options;
  readonly #listeners = new Set<(topic: Topic) => void>();
  readonly #knownWindows = new Set<string>();
  #unansweredPings = 0;

  constructor(options: Options, state: State = {}) {
    this.id = options.id;
    this.#options = options;
    this.state = state;
  }

  /** Calls back after each change, whichever window made it. Returns the function that stops the calls. */
  subscribe(listener: (topic: Topic) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get<K extends Key>(key: K): Values[K] | undefined {
    return this.state[key]?.value ?? undefined;
  }

  /** A change that a person made. It wins over all that this window has seen. Null erases the value. */
  set<K extends Key>(key: K, value: Values[K] | null): void {
    this.#endIfForgotten();
    const at = Math.max(this.#options.now(), latestChange(this.state) + 1);
    this.#write(key, value, at);
  }

  /** A value to start with, if there is none. It loses to any change that this window has not heard of yet. */
  suggest<K extends Key>(key: K, value: Values[K]): void {
    this.#endIfForgotten();
    if (this.get(key) !== undefined) return;
    const erasedAt = this.state[key]?.at ?? 0;
    this.#write(key, value, erasedAt + 1);
  }

  /** Moves the laser's dot, or removes it. */
  point(point: Point | null): void {
    this.#showLaser(this.id, point);
    this.#send({ type: 'laser', point });
  }

  /** A speaker window calls this a few times a second. */
  ping(): void {
    this.#endIfForgotten();
    this.#unansweredPings++;
    if (this.#unansweredPings > mostUnansweredPings) this.#setAudience('gone');
    this.#send({ type: 'ping', digest: digestOf(this.state) });
  }

  leave(): void {
    this.#send({ type: 'bye' });
  }

  receive(message: Message): void {
    // Two tabs with the same slides have nothing to do with each other, until a speaker window joins them.
    if (message.role === 'audience' && this.#options.role === 'audience') return;
    this.#endIfForgotten();
    if (!this.#knownWindows.has(message.from)) {
      this.#knownWindows.add(message.from);
      // The new window may replace one that crashed while it was pointing.
      if (this.laser?.by !== this.id) this.#showLaser(message.from, null);
    }
    switch (message.type) {
      case 'ping':
        this.#catchUp(message.digest);
        this.#send({ type: 'pong', digest: digestOf(this.state) });
        break;
      case 'pong':
        this.#catchUp(message.digest);
        if (message.role === 'audience') this.#setAudience('listening');
        break;
      case 'update':
        this.#merge(message.entries);
        break;
      case 'laser':
        this.#showLaser(message.from, message.point);
        break;
      case 'bye':
        if (this.laser?.by === message.from) this.#showLaser(message.from, null);
        if (message.role === 'audience') this.#setAudience('gone');
    }
  }

  /** Sends the whole state to a window that has another one. */
  #catchUp(digest: number): void {
    if (digest !== digestOf(this.state)) this.#send({ type: 'update', entries: this.state });
  }

  /** Erases the timer and the place of a talk that is over. The change is dated at its end, so a newer talk wins. */
  #endIfForgotten(): void {
    const timer = this.get('timer');
    if (!timer) return;
    const end = Math.max(latestChange(this.state), timer.since ?? 0) + longestSilence;
    if (this.#options.now() <= end) return;
    const erased = { value: null, at: end, by: this.id };
    this.#merge({ timer: erased, place: erased, blackout: erased });
  }

  #write(key: Key, value: unknown, at: number): void {
    const entries = { [key]: { value, at, by: this.id } } as State;
    this.#merge(entries);
    this.#send({ type: 'update', entries });
  }

  #merge(entries: State): void {
    const newer = newerEntries(this.state, entries);
    this.state = { ...this.state, ...newer };
    for (const key of Object.keys(newer) as Key[]) this.#announce(key);
  }

  #showLaser(by: string, point: Point | null): void {
    this.laser = point ? { by, point } : undefined;
    this.#announce('laser');
  }

  #setAudience(audience: 'listening' | 'gone'): void {
    if (audience === 'listening') this.#unansweredPings = 0;
    if (audience === this.audience) return;
    this.audience = audience;
    this.#announce('audience');
  }

  #announce(topic: Topic): void {
    for (const listener of this.#listeners) listener(topic);
  }

  #send(content: Content): void {
    this.#options.send({ ...content, from: this.id, role: this.#options.role });
  }
}
