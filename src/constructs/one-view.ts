import type { View } from '../model/listing.ts';
import { type Content, isConstruct, rewrite } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** `:::article` and `:::slides`: content for one view alone. */
export const oneView: ConstructType = {
  directives: {
    article: { description: 'Content that is on the page, and not on the slides.' },
    slides: { description: 'Content that is on the slides, and not on the page.' },
  },
};

/** The nodes that belong to a view. Speaker notes are left in the slides for the caller to take. */
export function select(nodes: Content[], view: View): Content[] {
  return rewrite(nodes, (node) => {
    if (isConstruct(node, view === 'page' ? 'article' : 'slides')) return node.children;
    if (isConstruct(node, 'article', 'slides') || (view === 'page' && isConstruct(node, 'speaker'))) return [];
    return node;
  });
}
