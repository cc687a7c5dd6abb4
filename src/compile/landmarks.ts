import type { Landmark } from '../model/document.ts';
import { type Content, isConstruct, isElement, oneLine, rankOf, textOf, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';

/** The headings and all else that has an id, in the order of the text. */
export function landmarksOf(nodes: Content[], context: Context): Landmark[] {
  const landmarks: Landmark[] = [];
  walk(nodes, (node) => {
    if (isConstruct(node, 'speaker')) return false;
    const id = idOf(node);
    const rank = rankOf(node);
    if (!node.position || (!id && !rank)) return true;
    const heading = rank ? { rank, text: oneLine(textOf(node)) } : undefined;
    landmarks.push({ id, location: context.locate(node), heading });
    return true;
  });
  return landmarks;
}

function idOf(node: Content): string | undefined {
  if (isConstruct(node, 'slide')) return node.attributes.id;
  if (!isElement(node)) return undefined;
  const id = node.properties.id ?? (node.tagName === 'a' ? node.properties.name : undefined);
  return id ? String(id) : undefined;
}
