// What the elements of a built page mean to a comparison.
import type { Element, RootContent } from 'hast';
import { classesOf, rankOf } from '../model/tree.ts';

export function isElement(node: RootContent): node is Element {
  return node.type === 'element';
}

/** Whether an element has any of these classes. */
export function hasClass(node: Element, ...names: string[]): boolean {
  return classesOf(node).some((name) => names.includes(name));
}

export function isHeading(node: Element): boolean {
  return rankOf(node) > 0;
}

export function isNotes(node: Element): boolean {
  return node.tagName === 'aside' && hasClass(node, 'notes');
}

/** Whether an element is numbered or listed by its place, and so changes when something else does. */
export function isDerived(node: Element): boolean {
  if (hasClass(node, 'slide-label', 'slide-continues', 'anchor', 'outline-inline')) return true;
  return ['dataFootnoteRef', 'dataFootnoteBackref', 'dataPresent'].some((name) => name in node.properties);
}

/** The outermost elements that pass the test. */
export function find(nodes: RootContent[], test: (node: Element) => boolean): Element[] {
  const found: Element[] = [];
  for (const node of nodes.filter(isElement)) {
    if (test(node)) found.push(node);
    else found.push(...find(node.children, test));
  }
  return found;
}
