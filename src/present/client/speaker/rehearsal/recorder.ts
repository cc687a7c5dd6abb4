// Records the time spent on each slide, and decides which run is kept as the rehearsal. It knows no DOM and no clock.
import { sum } from '../../../../model/sum.ts';
import type { Timer } from '../../../protocol/state.ts';
import type { Times } from './plan.ts';

/** The talk as the speaker window sees it. */
interface Moment {
  /** The id of the slide on show. */
  slide: string;
  timer: Timer | undefined;
  /** In milliseconds. */
  now: number;
}

/** A stretch of time in which neither the slide nor the timer changes. */
interface Stay {
  slide: string;
  timer: Timer | undefined;
  from: number;
  /** When a speaker window last saw it. */
  to: number;
}

/** What a recorder needs to go on after a reload, as plain JSON. */
export interface Recording {
  rehearsal: [string, number][];
  /** The run since the timer was last reset, without the stay that goes on. */
  run: [string, number][];
  stay?: Stay;
}

/** Seconds. A slide that shows for less was only passed. */
const shortestSpeech = 5;
/** Seconds. */
const shortestRehearsal = 30;
/** Seconds. A timer that is left running after the talk adds no more than this to its last slide. */
const longestEnding = 120;
/** Milliseconds. A window that is away for no longer than this has missed nothing that matters. */
const longestReload = 10_000;

const isSameTimer = (a?: Timer, b?: Timer): boolean => a?.counted === b?.counted && a?.since === b?.since;

function secondsOf({ timer, from, to }: Stay): number {
  return timer?.since ? Math.max(0, to - from) / 1000 : 0;
}

function withMore(times: Times, slide: string, seconds: number): Times {
  if (!seconds) return times;
  return new Map(times).set(slide, (times.get(slide) ?? 0) + seconds);
}

/** The slides that were shown for long enough to say something. */
export const spokenIn = (run: Times, slides: string[]): string[] =>
  slides.filter((id) => (run.get(id) ?? 0) >= shortestSpeech);

/** Whether a run is a real one, and not a false start or a look through the slides. */
export function isRehearsal(run: Times, last: Times, slides: string[]): boolean {
  const spoken = spokenIn(run, slides);
  const totalOf = (times: Times): number => sum(spoken.map((id) => times.get(id) ?? 0));
  const coversMostSlides = spoken.length > slides.length / 2;
  const isRushed = totalOf(run) < Math.max(shortestRehearsal, totalOf(last) / 3);
  return coversMostSlides && !isRushed;
}

/** The rehearsal after a run. A slide that the run left out or only passed keeps the time that it had. */
function rehearsalAfter(run: Times, last: Times, slides: string[]): Times {
  if (!isRehearsal(run, last, slides)) return last;
  const merged = new Map(last);
  for (const [id, seconds] of run) {
    if (seconds >= shortestSpeech || !last.has(id)) merged.set(id, seconds);
  }
  return merged;
}

/** Reads stored times. Storage may hold anything, so all that is not a time is left out. */
function readTimes(stored: unknown): Times {
  if (!Array.isArray(stored)) return new Map();
  const isTime = (entry: unknown): entry is [string, number] =>
    Array.isArray(entry) && typeof entry[0] === 'string' && Number.isFinite(entry[1]) && entry[1] > 0;
  return new Map(stored.filter(isTime));
}

export class Recorder {
  /** It changes only when a run ends, so the plan holds still while the speaker talks. */
  rehearsal: Times;
  #run: Times;
  #stay: Stay | undefined;
  #hasLooked = false;
  readonly #slides: string[];

  /** `slides` are the ids of the deck's slides. */
  constructor(slides: string[], stored?: Partial<Recording>) {
    this.#slides = slides;
    this.rehearsal = readTimes(stored?.rehearsal);
    this.#run = readTimes(stored?.run);
    const stay = stored?.stay;
    if (Number.isFinite(stay?.from) && Number.isFinite(stay?.to)) this.#stay = stay;
  }

  /** The times of this run so far. */
  get run(): Times {
    const stay = this.#stay;
    return stay ? withMore(this.#run, stay.slide, secondsOf(stay)) : this.#run;
  }

  get recording(): Recording {
    return { rehearsal: [...this.rehearsal], run: [...this.#run], stay: this.#stay && { ...this.#stay } };
  }

  /** Whether this window has only just opened, and has another timer than the run that it found stored. */
  doubts(timer: Timer | undefined): boolean {
    return !this.#hasLooked && this.#stay !== undefined && !isSameTimer(this.#stay.timer, timer);
  }

  /** Call it at each change of the slide or the timer, and as often as you like. Says whether one of them changed. */
  observe({ slide, timer, now }: Moment): boolean {
    const stay = this.#stay;
    const hasJustOpened = !this.#hasLooked;
    this.#hasLooked = true;
    if (stay?.slide === slide && isSameTimer(stay.timer, timer)) {
      stay.to = now;
      return false;
    }
    if (stay) {
      // Nobody knows when a change came while no speaker window was open, so that time goes to no slide.
      const wasAway = hasJustOpened && now - stay.to > longestReload;
      if (!wasAway) stay.to = now;
      const startsAgain = !timer?.counted && !isSameTimer(stay.timer, timer);
      const rewinds = stay.slide !== slide && stay.slide === this.#slides.at(-1) && slide === this.#slides[0];
      const limit = startsAgain || rewinds ? longestEnding : Infinity;
      this.#run = withMore(this.#run, stay.slide, Math.min(secondsOf(stay), limit));
      if (startsAgain) this.#endRun();
    }
    this.#stay = { slide, timer, from: now, to: now };
    return true;
  }

  /** Forgets the rehearsal and this run. Returns the function that brings them back. */
  forget(): () => void {
    const { rehearsal, run } = this;
    this.rehearsal = new Map();
    this.#run = new Map();
    if (this.#stay) this.#stay.from = this.#stay.to;
    return () => {
      this.rehearsal = rehearsal;
      for (const [id, seconds] of run) this.#run = withMore(this.#run, id, seconds);
    };
  }

  #endRun(): void {
    this.rehearsal = rehearsalAfter(this.#run, this.rehearsal, this.#slides);
    this.#run = new Map();
  }
}
