import { basename, dirname } from 'node:path';
import { columnsOf } from '../code/columns.ts';
import { type Content, hasClass, isConstruct, isElement, oneLine, textOf, walk } from '../model/tree.ts';

/** `my-talk` as `My talk`. A number in front only sets the order. */
export function titleOfName(name: string): string {
  const words =
    name
      .replace(/^\d{1,3}[-_. ]+(?=\D)/, '')
      .replace(/[-_]+/g, ' ')
      .trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function titleOfFile(file: string): string {
  const name = basename(file).replace(/\.\w+$/, '');
  return /^(index|readme)$/i.test(name) ? basename(dirname(file)) || name : name;
}

/** Whether a title needs smaller type. */
export const isLong = (title: string): boolean => columnsOf(title) > 48;

/** The opening of the first real paragraph on the page. */
export function summarise(nodes: Content[]): string {
  let found = '';
  walk(nodes, (node) => {
    if (!found && isElement(node, 'p') && !node.properties.className && columnsOf(textOf(node)) >= 40)
      found = oneLine(textOf(node));
    return !found && !isConstruct(node, 'speaker') && !hasClass(node, 'lectern-quiz');
  });
  return found.length > 160
    ? `${found
        .slice(0, 158)
        .toWellFormed()
        .replace(/\s+\S{0,20}$/, '')}…`
    : found;
}

const scripts: [lang: string, letters: RegExp, share: number][] = [
  ['ja', /[\u3040-\u30FF]/g, 0.05],
  ['ko', /[\uAC00-\uD7A3]/g, 0.1],
  ['zh', /[\u4E00-\u9FFF]/g, 0.1],
  ['he', /[\u05D0-\u05EA]/g, 0.3],
  ['ar', /[\u0620-\u064A]/g, 0.3],
];

/** Fonts, line breaks and direction depend on the language, and some scripts give it away. */
export function guessLanguage(text: string): string | undefined {
  const sample = text.slice(0, 5000);
  return scripts.find(([, letters, share]) => (sample.match(letters)?.length ?? 0) > sample.length * share)?.[0];
}
