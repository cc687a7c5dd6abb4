import type { View } from '../model/listing.ts';
import { type Content, isConstruct, rewrite } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** `:::article` and `:::slides`: content for one view alone. */
export const oneView: ConstructType = { names: ['article', 'slides'] };

/** The nodes that belong to a view. Speaker notes are left in the slides for the caller to take. */
export function select(nodes: Content[], view: View): Content[] {
  return rewrite(nodes, (node) => {
    if (isConstruct(node, view === 'page' ? 'article' : 'slides')) return node.children;
    if (isConstruct(node, 'article', 'slides') || (view === 'page' && isConstruct(node, 'speaker'))) return [];
    return node;
  });
}
