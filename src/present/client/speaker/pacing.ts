import type { Timer } from '../../protocol/state.ts';
import { t } from '../../../i18n/client.ts';

/** Seconds as `m:ss`, or `h:mm:ss` from an hour on. */
export function formatTime(seconds: number): string {
  const whole = Math.floor(seconds);
  const two = (value: number): string => String(value).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
}

/** The seconds in `m`, `m:ss` or `h:mm:ss`. Any other text gives nothing. */
export function parseTime(text: string): number | undefined {
  if (!/^\d{1,3}(:[0-5]?\d){0,2}$/.test(text.trim())) return undefined;
  const fields = text.split(':').map(Number);
  if (fields.length === 1) fields.push(0);
  return fields.reduce((seconds, field) => 60 * seconds + field);
}

export interface Pace {
  state: 'ahead' | 'on-time' | 'behind';
  text: string;
}

/** Nobody needs to be told of a few seconds. */
const slack = 15;

/** When a slide should start and end, in a talk of `length` seconds. */
export interface Slot {
  start: number;
  end: number;
  length: number;
}

/** The speaker is on time within the slot of the slide on show. */
export function paceOf(elapsed: number, { start, end }: Slot): Pace {
  const early = start - elapsed;
  const late = elapsed - end;
  if (early >= slack) return { state: 'ahead', text: t('ahead', { time: formatTime(early) }) };
  if (late >= slack) return { state: 'behind', text: t('behind', { time: formatTime(late) }) };
  return { state: 'on-time', text: t('onTime') };
}

/** What a timer shows at the time `now`. A talk that has no timer has not begun. */
export function millisecondsOn(timer: Timer | undefined, now: number): number {
  if (!timer) return 0;
  const running = timer.since ? now - timer.since : 0;
  return Math.max(0, timer.counted + running);
}
