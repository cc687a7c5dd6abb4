import type { Heading } from '../model/document.ts';
import { type Content, hasClass, isElement, oneLine, rankOf, textOf, walk } from '../model/tree.ts';

/** The headings of a page's body, before they get their links. A slide's heading is reached by the slide's id. */
export function headingsOf(page: Content[]): Heading[] {
  const headings: Heading[] = [];
  walk(page, (node) => {
    if (!isElement(node) || !rankOf(node)) return;
    const slug = node.properties.dataAnchor ?? node.properties.id;
    if (slug)
      headings.push({
        depth: rankOf(node),
        slug: String(slug),
        text: oneLine(
          node.children
            .filter((child) => !hasClass(child, 'badge'))
            .map(textOf)
            .join(''),
        ),
      });
  });
  return headings;
}
