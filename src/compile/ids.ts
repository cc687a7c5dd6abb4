import { slug } from 'github-slugger';
import type { Context } from '../markdown/context.ts';
import { type Content, isConstruct, rankOf, textOf, walk } from '../model/tree.ts';

/** Hands out a document's ids, so that both views share them. */
export class Ids {
  /** Anchors that GitHub would make, where ours differ. */
  readonly aliases: Record<string, string> = {};
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  has(id: string): boolean {
    return this.taken.has(id);
  }

  /** `wanted`, with a number added if it is taken. */
  claim(wanted: string): string {
    // reveal.js reads digits as the number of a slide, and a slash as the start of the next number.
    const base = /^\d*$/.test(wanted) ? `section-${wanted}`.replace(/-$/, '') : wanted.replace(/[\s/?#%]/g, '-');
    let id = base;
    for (let count = this.counts.get(base) ?? 0; this.taken.has(id);) {
      id = `${base}-${++count}`;
      this.counts.set(base, count);
    }
    this.taken.add(id);
    if (base !== wanted && wanted) this.aliases[id.replace(base, wanted)] = id;
    return id;
  }
}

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
