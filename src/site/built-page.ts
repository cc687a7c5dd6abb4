// The HTML of a built page as a tree.
import type { Element, Root } from 'hast';
import { raw } from 'hast-util-raw';

export function elementsIn(parent: Root | Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (child.type !== 'element') continue;
    found.push(child);
    elementsIn(child.content ?? child, found);
  }
  return found;
}

/** Without a doctype node, the parser would read a fragment, and drop `<html>`, `<head>` and `<body>`. */
export const parsePage = (value: string): Root =>
  raw({ type: 'root', children: [{ type: 'doctype' }, { type: 'raw', value }] }) as Root;
