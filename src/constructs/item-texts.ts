// In cards and timelines, the texts of a row start at one height. For that, a title and its text are two boxes.
import type { Element } from 'hast';
import { type Content, div, hasClass, isBlank, isElement } from '../model/tree.ts';

/** Whether a list has its items side by side. */
export function hasItemsInRow(node: Content): boolean {
  return hasClass(node, 'timeline-list') || (hasClass(node, 'card-list') && !hasClass(node, 'rows'));
}

/** The list, with all that follows the title of an item in one `.item-text`. */
export function withItemTexts(list: Element): Element {
  const children = list.children.map((item) => {
    if (!isElement(item, 'li')) return item;
    const parts = splitAtTitle(item);
    return parts ? { ...item, children: [parts.title, div('item-text', parts.rest)] } : item;
  });
  return { ...list, children };
}

function splitAtTitle(parent: Element): { title: Content; rest: Content[] } | undefined {
  const start = parent.children.findIndex((child) => !isBlank(child));
  const [first, ...rest] = parent.children.slice(start);
  if (!first) return undefined;
  if (hasClass(first, 'item-title')) return { title: first, rest };
  // In a list with empty lines, the title is inside the first paragraph.
  if (!isElement(first, 'p')) return undefined;
  const inner = splitAtTitle(first);
  if (!inner) return undefined;
  if (inner.rest.every(isBlank)) return { title: inner.title, rest };
  return { title: inner.title, rest: [{ ...first, children: inner.rest }, ...rest] };
}
