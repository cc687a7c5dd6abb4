import { directive } from '../../model/parsed.ts';
import { type Content, div, isElement, rewrite, textOf } from '../../model/tree.ts';

declare module 'hast' {
  interface ElementData {
    /** Marks a list that appears at once, even in a deck whose lists are steps. */
    isWhole?: boolean;
  }
}

const isList = (node: Content): node is Content & { type: 'element' } => isElement(node, 'ul', 'ol');

/** The nodes with each list appearing an item at a time. */
export const withSteps = (nodes: Content[]): Content[] =>
  rewrite(nodes, (node) =>
    isList(node) && !node.data?.isWhole ? directive('steps', [{ ...node, data: { isWhole: true } }]) : node,
  );

export const withoutSteps = (nodes: Content[]): Content[] =>
  rewrite(nodes, (node) => (isList(node) ? { ...node, data: { isWhole: true } } : node));

const isPause = (node: Content): boolean => isElement(node, 'p') && textOf(node).trim() === '. . .';

/** What follows a line `. . .` waits for a step, at any depth. In an article a pause means nothing. */
export function withPauses(nodes: Content[], isDeck: boolean): Content[] {
  const groups: Content[][] = [[]];
  for (const node of nodes) {
    if (isPause(node)) groups.push([]);
    else groups.at(-1)?.push('children' in node ? { ...node, children: withPauses(node.children, isDeck) } : node);
  }
  return groups.flatMap((group, index) => (index && isDeck && group.length ? [div('fragment pause', group)] : group));
}
