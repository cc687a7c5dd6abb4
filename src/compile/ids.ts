import { slug } from 'github-slugger';
import type { Element } from 'hast';
import { Ids } from '../model/ids.ts';
import type { Context } from '../parse/context.ts';
import { type Content, isConstruct, rankOf, textOf, walk } from '../model/tree.ts';

/** Gives every heading an id. The author's own ids are served first; speaker notes get none. */
export function assignIds(nodes: Content[], context: Context): Ids {
  const ids = new Ids();
  /** The elements other than headings that have an id, by that id. */
  const marked = new Map<string, Content>();
  walk(nodes, (node) => {
    if (isConstruct(node, 'speaker')) return false;
    const holder = isConstruct(node, 'slide') ? node.attributes : node.type === 'element' ? node.properties : undefined;
    if (!holder?.id) return true;
    const wanted = String(holder.id);
    if (node.type === 'element' && !rankOf(node)) return void (ids.has(wanted) || marked.set(ids.claim(wanted), node));
    const repeated = ids.has(wanted);
    holder.id = ids.claim(wanted);
    if (repeated)
      context.report(
        node,
        'warning',
        `The id "${wanted}" is used twice, so this one is "${holder.id}".`,
        'Give it a different id.',
      );
  });
  let slideId: string | undefined;
  walk(nodes, (node) => {
    if (isConstruct(node, 'speaker')) return false;
    if (isConstruct(node, 'slide')) slideId = node.attributes.id;
    if (node.type !== 'element' || !rankOf(node)) return true;
    const name = slug(textOf(node).trim());
    if (name !== slideId && !node.properties.id) {
      node.properties.id = ids.claim(name);
      const rival = marked.get(name);
      if (rival) reportRival(rival, node, context);
      marked.delete(name);
    }
    slideId = undefined;
  });
  return ids;
}

/** An element that takes a heading's id also takes its links. An anchor at the heading is there for that purpose. */
function reportRival(rival: Content, heading: Element, context: Context): void {
  const [here, there] = [context.locate(rival), context.locate(heading)];
  if (here.file === there.file && Math.abs(here.line - there.line) <= 2) return;
  const message = `This id is also the id of the heading on line ${there.line}, which gets "${String(heading.properties.id)}" instead.`;
  context.report(rival, 'warning', message, 'Give this element another id.');
}
