import type { Element, Parent } from 'hast';
import { toHtml } from 'hast-util-to-html';

/** The first element of a name below a node. */
export function findElement(parent: Parent | undefined, tagName: string): Element | undefined {
  for (const child of parent?.children ?? []) {
    if (child.type !== 'element') continue;
    const found = child.tagName === tagName ? child : findElement(child, tagName);
    if (found) return found;
  }
  return undefined;
}

export const writeTree = (tree: Parameters<typeof toHtml>[0]): string =>
  toHtml(tree, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });

/** Where a text holds one of the words, as ranges that neither overlap nor touch. */
export function markedRanges(text: string, words: string[]): [start: number, end: number][] {
  const found: [number, number][] = [];
  for (const word of words)
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      found.push([at, at + word.length]);
  const ranges: [number, number][] = [];
  for (const [start, end] of found.sort(([a], [b]) => a - b)) {
    const last = ranges.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else ranges.push([start, end]);
  }
  return ranges;
}
