// The words of rehearsal come with this script. A presentation carries only those that its site has changed.
import { words } from 'virtual:lectern/rehearsal';
import { carried, lang } from '../../../../i18n/client.ts';
import { formatLabel, type Translate } from '../../../../i18n/label.ts';
import type { rehearsal } from '../../../../i18n/languages/en.ts';

const labels = { ...words.en, ...words[lang], ...carried.labels };

export const say: Translate<keyof typeof rehearsal> = (key, values) => formatLabel(labels[key], lang, values);
