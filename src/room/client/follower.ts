// Where a phone of the audience is in the deck: with the stage, or somewhere before it.
import Reveal from 'reveal.js';
import { here, onMove, returnTo } from '../../present/client/place.ts';
import type { Place } from '../../present/protocol/state.ts';

export class Follower {
  isLookingBack = false;
  #stagePlace: Place | undefined;
  #isBlack = false;
  /** Where the stage's place is in this deck. */
  #limit: Place | undefined;
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
    // A link on a slide, or the address, can move the deck too.
    onMove(() => this.#settle());
  }

  get hasPlace(): boolean {
    return this.#limit !== undefined;
  }

  follow(place: Place | undefined, isBlack: boolean): void {
    this.#isBlack = isBlack;
    if (place) {
      const slides = Reveal.getSlides();
      const found = slides.findIndex(({ id }) => id === place.id);
      this.#stagePlace = place;
      this.#limit = { ...place, index: found < 0 ? Math.min(place.index, slides.length - 1) : found };
    }
    if (this.isLookingBack) this.#settle();
    else this.rejoin();
  }

  turn(direction: 'next' | 'previous'): void {
    if (direction === 'next' && !this.isLookingBack) return;
    if (direction === 'next') Reveal.next();
    else Reveal.prev();
    this.#settle();
  }

  rejoin(): void {
    this.isLookingBack = false;
    if (this.#stagePlace && JSON.stringify(here()) !== JSON.stringify(this.#limit)) {
      returnTo(this.#stagePlace);
      // A slide of a newer version of the deck may have more steps than this one.
      this.#limit = here();
    }
    this.#show();
  }

  /** Nobody can look ahead. Whoever reaches the stage's place follows it again. */
  #settle(): void {
    if (!this.#limit) return;
    const { index, step } = here();
    const lead = index - this.#limit.index || step - this.#limit.step;
    if (lead >= 0) return this.rejoin();
    this.isLookingBack = true;
    this.#show();
  }

  #show(): void {
    const isBlack = this.#isBlack && !this.isLookingBack;
    if (Reveal.isPaused() !== isBlack) Reveal.togglePause(isBlack);
    this.#changed();
  }
}
