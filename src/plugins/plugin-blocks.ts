import { type Content, isBlank, isElement, walk } from '../model/tree.ts';

/**
 * Marks the outermost elements that a plugin has made as blocks of their own, so that an article's slides keep them
 * as they are. All that it has made gets the place of its directive or fence.
 */
export function asPluginBlocks(nodes: Content[], { position }: Content): Content[] {
  walk(nodes, (node) => {
    if (isElement(node) && node.data?.original !== undefined) return;
    if (node.type === 'element' || node.type === 'text') delete node.position;
  });
  const isSentence = nodes.some((node) => node.type === 'text' && !isBlank(node));
  const blocks: Content[] = isSentence
    ? [{ type: 'element', tagName: 'div', properties: {}, children: nodes }]
    : nodes.filter((node) => !isBlank(node));
  return blocks.map((node) => {
    if (!isElement(node) || node.data?.original !== undefined) return node;
    return { ...node, position, data: { isPluginBlock: true, onSlide: true } };
  });
}

declare module 'hast' {
  interface ElementData {
    /** Marks an outermost element of what a plugin has made. */
    isPluginBlock?: boolean;
  }
}
