import type { Translate } from './label.ts';

/** A talk's length in whole minutes, as in "45 min". */
export function formatDuration(seconds: number, t: Translate): string {
  return t('minuteCount', { number: Math.max(1, Math.round(seconds / 60)) });
}
