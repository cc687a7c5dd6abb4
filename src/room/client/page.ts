// What the server has written into the page for the room's script.
import { formatLabel, type Labels, type Translate } from '../../i18n/label.ts';
import type { room } from '../../i18n/languages/en.ts';
import type { PageData } from '../messages.ts';

export const page = JSON.parse(document.getElementById('lectern-room')?.textContent ?? '') as PageData;

export const say: Translate<keyof typeof room | 'previous'> = (key, values) =>
  formatLabel((page.labels as Labels)[key], page.lang, values);

/** Leaves an element alone if it has these words already, so that a screen reader does not repeat them. */
export function show(element: Element, words: string): void {
  if (element.textContent !== words) element.textContent = words;
}
