import { withClass } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** Matches GitHub's `#gh-dark-mode-only` and MkDocs's `#only-dark`. */
const themeMark = /#(?:gh-(dark|light)-mode-only|only-(dark|light))$/;

/** A picture for one colour scheme, which the other does not show. */
export const themedImage: ConstructType = {
  adopt(node) {
    const [, ofGitHub, ofMkDocs] = (node.tagName === 'img' && themeMark.exec(String(node.properties.src))) || [];
    const scheme = ofGitHub ?? ofMkDocs;
    return scheme ? withClass(node, `${scheme}-only`) : undefined;
  },
};
