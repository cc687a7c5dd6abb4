/** A date as `YYYY-MM-DD`, or why the text is none. */
export type DateReading = { date: string } | { reason: string };

const languages = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'pl', 'ru', 'tr'];
const monthNames = new Map<string, string[]>();

function monthsIn(language: string): string[] {
  if (!monthNames.has(language)) {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    const name = (month: number): string =>
      format.formatToParts(Date.UTC(2000, month, 1)).find(({ type }) => type === 'month')!.value;
    monthNames.set(
      language,
      Array.from({ length: 12 }, (_, month) => name(month).toLowerCase()),
    );
  }
  return monthNames.get(language)!;
}

function monthNamed(words: string[]): number | undefined {
  for (const language of words.length ? languages : []) {
    // From the end, because a weekday comes first and may begin like a month, as "mardi" does.
    for (const word of words.toReversed()) {
      const index = monthsIn(language).findIndex((name) => name.startsWith(word));
      if (index >= 0) return index + 1;
    }
  }
  return undefined;
}

function dateOf(year: number, month: number, day: number): DateReading {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? { date: date.toISOString().slice(0, 10) } : { reason: 'is a date that does not exist' };
}

/** Reads a date as people spell it. The day stays the one written, whatever the time zone; a month means its first. */
export function readDate(typed: string): DateReading {
  const text = typed
    .normalize('NFKC')
    .toLowerCase()
    .slice(0, 100)
    .replace(/(?:t|\s)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?:\s*[ap]m)?(?:\s*(?:z|utc|gmt)?(?:[+-]\d\d:?(?:\d\d)?)?)/, ' ')
    .trim()
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const parts = text.match(/\d+/g) ?? [];
  const year = parts.find((part) => part.length === 4);
  const [first, second, ...more] = parts.filter((part) => part !== year).map(Number);
  const month = monthNamed(text.match(/\p{L}{3,}/gu) ?? []);
  if (!year && parts.length === (month ? 2 : 3)) return { reason: 'is ambiguous, because its year is not written out' };
  if (!year || more.length) return { reason: 'is not a date' };
  if (month && second === undefined) return dateOf(Number(year), month, first ?? 1);
  if (month || /[a-z]{3}/.test(text)) return { reason: 'is not a date' };
  if (parts[0] === year || second === undefined) return dateOf(Number(year), first ?? 1, second ?? 1);
  // Those who write dots put the day first.
  if (first! > 12 || first === second || /^\d+\. ?\d+\./.test(text)) return dateOf(Number(year), second, first!);
  if (second > 12) return dateOf(Number(year), first!, second);
  const [a, b] = [monthsIn('en')[second - 1], monthsIn('en')[first! - 1]];
  if (!a || !b) return { reason: 'is a date that does not exist' };
  const capital = (name: string): string => name[0]!.toUpperCase() + name.slice(1);
  return { reason: `is ambiguous: it may be ${first} ${capital(a)} or ${second} ${capital(b)}` };
}
