import type { Element } from 'hast';
import { type Content, hasClass, isElement, walk, withClass } from '../../../model/tree.ts';

/** The colour scheme that a picture is for, by MkDocs's `#only-dark` or by Starlight's classes. */
function schemeOf(image: Element): string | undefined {
  const marked = /#only-(dark|light)$/.exec(String(image.properties.src))?.[1];
  if (marked) return marked;
  if (hasClass(image, 'dark:sl-hidden')) return 'light';
  return hasClass(image, 'light:sl-hidden') ? 'dark' : undefined;
}

/** Gives each such picture the class that Lectern has for it. */
export function markThemedImages(nodes: Content[]): void {
  walk(nodes, (node) => {
    if (!isElement(node, 'img')) return;
    const scheme = schemeOf(node);
    if (scheme) node.properties = withClass(node, `${scheme}-only`).properties;
  });
}
