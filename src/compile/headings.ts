import type { Heading } from '../model/document.ts';
import { type Content, hasClass, isElement, rankOf, walk, wordsOf } from '../model/tree.ts';

/** The headings of a page's body, before they get their links. A slide's heading is reached by the slide's id. */
export function headingsOf(page: Content[]): Heading[] {
  const headings: Heading[] = [];
  walk(page, (node) => {
    if (!isElement(node) || !rankOf(node)) return;
    const slug = node.properties.dataAnchor ?? node.properties.id;
    const text = wordsOf(node.children.filter((child) => !hasClass(child, 'badge')));
    if (slug) headings.push({ depth: rankOf(node), slug: String(slug), text });
  });
  return headings;
}
