// Shares the length of a talk out among its slides. All times are in seconds.
import { sum } from '../../../../model/sum.ts';

/** The time of each slide, by its id. */
export type Times = ReadonlyMap<string, number>;

export interface PlannedSlide {
  id: string;
  /** Its `time`, if the author gave one. */
  time?: number;
}

export interface Plan {
  length: number;
  /** One for each slide. They add up to more than `length` only if the author's times do. */
  shares: number[];
}

/** What a slide gets when nothing else is known. */
const usualTime = 60;

/**
 * A slide with a `time` gets that. The others share the rest of `length`, in proportion to the rehearsal.
 * A talk without a length takes as long as its slides do.
 */
export function planTalk(slides: PlannedSlide[], rehearsal: Times, length?: number): Plan {
  const untimed = slides.filter((slide) => slide.time === undefined);
  const known = untimed.flatMap(({ id }) => rehearsal.get(id) ?? []);
  const average = known.length ? sum(known) / known.length : usualTime;
  const weightOf = ({ id }: PlannedSlide): number => rehearsal.get(id) ?? average;

  const fixed = sum(slides.map((slide) => slide.time ?? 0));
  const weights = sum(untimed.map(weightOf));
  const whole = length ?? fixed + weights;
  const rest = Math.max(0, whole - fixed);
  const shares = slides.map((slide) => slide.time ?? (rest * weightOf(slide)) / weights);
  return { length: whole, shares };
}

/** When a slide should start and end. No slide may end after the talk does. */
export function slotOf({ length, shares }: Plan, index: number): { start: number; end: number } {
  const start = sum(shares.slice(0, index));
  const end = start + (shares[index] ?? 0);
  return { start: Math.min(start, length), end: Math.min(end, length) };
}
