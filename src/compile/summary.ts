import { columnsOf } from '../code/columns.ts';
import { type Content, hasClass, isConstruct, isElement, oneLine, textOf, walk } from '../model/tree.ts';

/** The opening of the first real paragraph on the page. */
export function summarise(nodes: Content[]): string {
  let found = '';
  walk(nodes, (node) => {
    if (!found && isElement(node, 'p') && !node.properties.className && columnsOf(textOf(node)) >= 40)
      found = oneLine(textOf(node));
    return !found && !isConstruct(node, 'speaker') && !hasClass(node, 'lectern-quiz');
  });
  if (found.length <= 160) return found;
  const opening = found.slice(0, 158).toWellFormed();
  return `${opening.replace(/\s+\S{0,20}$/, '')}…`;
}
