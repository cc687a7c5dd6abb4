// The words of the interface in the browser. Each page carries those that its scripts need.
import { formatLabel, type Labels, type Translate } from './label.ts';
import type { reader, stage } from './languages/en.ts';

export type ScriptLabelKey = keyof typeof reader | keyof typeof stage;

export const carried = JSON.parse(document.getElementById('lectern-words')!.textContent) as {
  lang: string;
  labels: Labels;
};

/** The language of the words, which is not the page's if Lectern has none in that. */
export const lang = carried.lang;

export const t: Translate<ScriptLabelKey> = (key, values) => formatLabel(carried.labels[key], lang, values);
