import type { Element } from 'hast';
import { hasClass, withClass } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** Matches GitHub's `#gh-dark-mode-only` and MkDocs's `#only-dark`. */
const themeMark = /#(?:gh-(dark|light)-mode-only|only-(dark|light))$/;

/** By the classes of Tailwind and of Starlight. */
function schemeByClass(node: Element): string | undefined {
  const has = (...names: string[]): boolean => names.some((name) => hasClass(node, name));
  if (has('dark:hidden', 'dark:sl-hidden')) return 'light';
  return has('light:hidden', 'light:sl-hidden', 'dark:block') ? 'dark' : undefined;
}

/** A picture for one colour scheme, which the other does not show. */
export const themedImage: ConstructType = {
  adopt(node) {
    const [, ofGitHub, ofMkDocs] = (node.tagName === 'img' && themeMark.exec(String(node.properties.src))) || [];
    const scheme = ofGitHub ?? ofMkDocs ?? (node.tagName === 'img' ? schemeByClass(node) : undefined);
    return scheme ? withClass(node, `${scheme}-only`) : undefined;
  },
};
