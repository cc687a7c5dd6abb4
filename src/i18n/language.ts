import type { Document, Site } from '../site/model.ts';

const rightToLeft = /^(ar|arc|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)(-|$)|-(arab|hebr)\b/i;

/** The attributes of `<html>`. A guess from the script yields to a site whose language is written in that script. */
export function languageOf({ project: { config } }: Site, document?: Document): { lang: string; dir: 'ltr' | 'rtl' } {
  const lang = document?.frontMatter.lang ?? (config.lang === 'en' ? document?.lang : undefined) ?? config.lang;
  return { lang, dir: rightToLeft.test(lang) ? 'rtl' : 'ltr' };
}
