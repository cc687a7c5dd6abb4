import { directionOf } from '../i18n/language.ts';
import { type Words, wordsFor } from '../i18n/words.ts';
import type { Route, Site } from './model.ts';

/** The attributes of an element whose text is in a language. */
export const languageAttributes = (lang: string): { lang: string; dir: 'ltr' | 'rtl' } => ({
  lang,
  dir: directionOf(lang),
});

/** A page is in its document's language. Around the fallback for a missing translation, it is in the reader's. */
export const langOfRoute = (route: Route): string =>
  'document' in route && !route.document.original ? route.document.language : route.edition.lang;

export const wordsOf = (site: Site, route: Route): Words => wordsFor(langOfRoute(route), site.project.config.labels);
