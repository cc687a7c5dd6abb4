const formats = new Map<string, Intl.DateTimeFormat>();

/** A `YYYY-MM-DD` date as readers of the language write it. */
export function formatDate(date: string, lang: string): string {
  if (!formats.has(lang)) {
    const locale = lang === 'en' || !/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/i.test(lang) ? 'en-GB' : lang;
    formats.set(lang, new Intl.DateTimeFormat([locale, 'en-GB'], { dateStyle: 'long', timeZone: 'UTC' }));
  }
  return formats.get(lang)!.format(new Date(date));
}
