// Other tools can give attributes to what Markdown makes. src/source leaves a marker for them: see `attributesFor`.
import type { Element, Properties } from 'hast';
import { classesOf, type Content, element, isBlank, isElement } from '../model/tree.ts';

/** Hands each marker's attributes to the element around it or before it, and removes the marker. */
export function applyAttributes(nodes: Content[], parent?: Element): Content[] {
  const result: Content[] = [];
  for (const node of nodes) {
    if (!isElement(node) || !node.properties.dataAttributesFor) {
      // A list item's bullet belongs to its first paragraph.
      const leads = isElement(parent, 'li') && isElement(node, 'p') && result.every(isBlank);
      if ('children' in node)
        node.children = applyAttributes(node.children, leads ? parent : isElement(node) ? node : undefined);
      result.push(node);
      continue;
    }
    const { dataAttributesFor, ...properties } = node.properties;
    const index = result.findLastIndex((each) => !isBlank(each));
    const previous = result[index];
    if (parent && (dataAttributesFor === 'parent' || !previous || previous.type === 'text')) merge(parent, node);
    else if (isElement(previous)) merge(previous, node);
    else if (previous) result[index] = element(node.tagName, properties, [previous]);
  }
  return result;
}

function merge(target: Element, marker: Element): void {
  const className = [...classesOf(target), ...classesOf(marker)];
  const properties: Properties = {
    className: className.length ? className : undefined,
    style: [target.properties.style, marker.properties.style].filter(Boolean).join('; ') || undefined,
    dataAttributesFor: undefined,
  };
  Object.assign(target.properties, marker.properties, properties);
}
