import { limits } from './limits.ts';
import type { Ballots, Phase, Poll, Votes } from './messages.ts';
import type { Quiz } from './phone-page.ts';

/** The votes in one presentation. They are never written to a file: the stage keeps a copy, for a restart. */
export class BallotBox {
  round = 0;
  /** By quiz and voter. */
  readonly #choices = new Map<string, Map<string, string>>();
  #untold: Ballots = {};

  /** A voter's new choice replaces their old one. Returns whether anything has changed. */
  cast(quiz: string, voter: string, option: string): boolean {
    const choices = this.#choicesIn(quiz);
    if (choices.get(voter) === option) return false;
    if (!choices.has(voter) && choices.size >= limits.votersOfQuiz) return false;
    choices.set(voter, option);
    this.#untold[quiz] ??= {};
    this.#untold[quiz][voter] = option;
    return true;
  }

  /** Takes back the stage's copy. A vote that has arrived since is newer. */
  restore({ round, ballots }: Votes): void {
    if (round < this.round) return;
    if (round > this.round) this.clear(round);
    for (const [quiz, votes] of Object.entries(ballots)) {
      const choices = this.#choicesIn(quiz);
      for (const [voter, option] of Object.entries(votes)) if (!choices.has(voter)) choices.set(voter, option);
    }
  }

  clear(round: number): void {
    this.round = round;
    this.#choices.clear();
    this.#untold = {};
  }

  all(): Votes {
    const ballots = [...this.#choices].map(([quiz, choices]) => [quiz, Object.fromEntries(choices)] as const);
    return { round: this.round, ballots: Object.fromEntries(ballots) };
  }

  /** The votes since the last call. */
  takeNew(): Votes {
    const ballots = this.#untold;
    this.#untold = {};
    return { round: this.round, ballots };
  }

  /** As much of a quiz as its phase shows. */
  pollOf(name: string, { options, answer }: Quiz, phase: Phase): Poll {
    const counts = Object.fromEntries(options.map((option) => [option, 0]));
    let voters = 0;
    for (const option of this.#choicesIn(name).values()) {
      const before = counts[option];
      if (before === undefined) continue;
      counts[option] = before + 1;
      voters++;
    }
    if (phase === 'answer') return { phase, voters, counts, answer };
    return phase === 'bars' ? { phase, voters, counts } : { phase, voters };
  }

  #choicesIn(quiz: string): Map<string, string> {
    const choices = this.#choices.get(quiz) ?? new Map<string, string>();
    this.#choices.set(quiz, choices);
    return choices;
  }
}
