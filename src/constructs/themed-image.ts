import type { Element } from 'hast';
import { hasClass, withClass } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** The colour scheme that a picture is for, by GitHub's `#gh-dark-mode-only` or by Tailwind's classes. */
function schemeOf(image: Element): string | undefined {
  const marked = /#gh-(dark|light)-mode-only$/.exec(String(image.properties.src))?.[1];
  if (marked) return marked;
  if (hasClass(image, 'dark:hidden')) return 'light';
  return hasClass(image, 'light:hidden') || hasClass(image, 'dark:block') ? 'dark' : undefined;
}

/** A picture for one colour scheme, which the other does not show. */
export const themedImage: ConstructType = {
  adopt(node) {
    const scheme = node.tagName === 'img' ? schemeOf(node) : undefined;
    return scheme ? withClass(node, `${scheme}-only`) : undefined;
  },
};
