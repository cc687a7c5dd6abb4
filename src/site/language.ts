import { directionOf } from '../i18n/language.ts';
import { type Words, wordsFor } from '../i18n/words.ts';
import type { Document, Site } from './model.ts';

/** The attributes of `<html>`. A guess from the script yields to a site whose language is written in that script. */
export function languageOf({ project: { config } }: Site, document?: Document): { lang: string; dir: 'ltr' | 'rtl' } {
  const lang = document?.frontMatter.lang ?? (config.lang === 'en' ? document?.lang : undefined) ?? config.lang;
  return { lang, dir: directionOf(lang) };
}

/** The interface around a document, or around a generated page. */
export const wordsOf = (site: Site, document?: Document): Words =>
  wordsFor(languageOf(site, document).lang, site.project.config.labels);
