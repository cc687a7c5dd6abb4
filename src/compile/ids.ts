import { slug } from 'github-slugger';
import { Ids } from '../model/ids.ts';
import type { Context } from '../parse/context.ts';
import { type Content, isConstruct, rankOf, textOf, walk } from '../model/tree.ts';

/** Gives every heading an id. The author's own ids are served first; speaker notes get none. */
export function assignIds(nodes: Content[], context: Context): Ids {
  const ids = new Ids();
  walk(nodes, (node) => {
    if (isConstruct(node, 'speaker')) return false;
    const holder = isConstruct(node, 'slide') ? node.attributes : node.type === 'element' ? node.properties : undefined;
    if (!holder?.id) return true;
    const wanted = String(holder.id);
    if (node.type === 'element' && !rankOf(node)) return void (ids.has(wanted) || ids.claim(wanted));
    const repeated = ids.has(wanted);
    holder.id = ids.claim(wanted);
    if (repeated)
      context.report(
        node,
        'warning',
        `The id "${wanted}" is used twice, so this one is "${holder.id}".`,
        'Give it an id of its own.',
      );
  });
  let slideId: string | undefined;
  walk(nodes, (node) => {
    if (isConstruct(node, 'speaker')) return false;
    if (isConstruct(node, 'slide')) slideId = node.attributes.id;
    if (node.type !== 'element' || !rankOf(node)) return true;
    const name = slug(textOf(node).trim());
    if (name !== slideId) node.properties.id ??= ids.claim(name);
    slideId = undefined;
  });
  return ids;
}
