import type { Document, Site } from './model.ts';

const rightToLeft = /^(ar|arc|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)(-|$)|-(arab|hebr)\b/i;

/** The attributes of `<html>`. A guess from the script yields to a site whose language is written in that script. */
export function languageOf({ project: { config } }: Site, document?: Document): { lang: string; dir: 'ltr' | 'rtl' } {
  const lang = document?.frontMatter.lang ?? (config.lang === 'en' ? document?.lang : undefined) ?? config.lang;
  return { lang, dir: rightToLeft.test(lang) ? 'rtl' : 'ltr' };
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** A `YYYY-MM-DD` date as readers of the language write it. */
export function formatDate(date: string, lang: string): string {
  if (!formats.has(lang)) {
    const locale = lang === 'en' || !/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/i.test(lang) ? 'en-GB' : lang;
    formats.set(lang, new Intl.DateTimeFormat([locale, 'en-GB'], { dateStyle: 'long', timeZone: 'UTC' }));
  }
  return formats.get(lang)!.format(new Date(date));
}
