/** Matches hours, minutes and seconds, each with its unit. Any of them may be missing. */
const withUnits =
  /^(?:(\d+(?:\.\d+)?)\s*(?:h|hrs?|hours?)\s*)?(?:(\d+(?:\.\d+)?)\s*(?:m|mins?|minutes?)\s*)?(?:(\d+)\s*(?:s|secs?|seconds?))?$/i;
/** Matches a number alone, which means minutes. */
const bareNumber = /^\d+(?:\.\d+)?$/;

/**
 * The seconds in a length of time such as `45m`, `1h30m`, `45 min`, `90s` or `45`. Any other text gives nothing, and
 * so does zero. `1:30` is not read, since it may mean hours or minutes.
 */
export function parseDuration(written: string): number | undefined {
  const text = written.trim();
  const match = withUnits.exec(bareNumber.test(text) ? `${text}m` : text);
  if (!match) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  const total = Math.round(3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  return total > 0 && Number.isSafeInteger(total) ? total : undefined;
}

/** Whole seconds as an author would write them, such as `1h30m` or `2m30s`. */
export function writeDuration(seconds: number): string {
  const amounts = { h: Math.floor(seconds / 3600), m: Math.floor(seconds / 60) % 60, s: seconds % 60 };
  const parts = Object.entries(amounts).filter(([, amount]) => amount > 0);
  return parts.map(([unit, amount]) => `${amount}${unit}`).join('');
}
