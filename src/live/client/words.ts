// The words of live Java. They come with a document's `live.json`, so that other pages need not carry them.
import { formatLabel, type Labels, type Translate } from '../../i18n/label.ts';
import type { live } from '../../i18n/languages/en.ts';
import type { LivePage } from '../../model/live-page.ts';

let words: Pick<LivePage, 'lang' | 'labels'> = { lang: 'en', labels: {} };

export function takeWordsFrom(page: LivePage): void {
  words = page;
}

export const t: Translate<keyof typeof live> = (key, values) =>
  formatLabel((words.labels as Labels)[key], words.lang, values);
