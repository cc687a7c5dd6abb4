import { type Content, div, hasClass, isBlank, isElement, withClass } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** `:::steps`: its blocks, and the items of its lists, appear one at a time. */
export const steps: ConstructType = {
  names: ['steps'],
  slide: ({ children }) => children.filter((child) => !isBlank(child)).map(asSteps),
};

function asSteps(node: Content): Content {
  if (isElement(node, 'ul', 'ol'))
    return { ...node, children: node.children.map((item) => (isElement(item, 'li') ? asSteps(item) : item)) };
  if (hasClass(node, 'fragment')) return node;
  return isElement(node) ? withClass(node, 'fragment') : div('fragment', [node]);
}

/** Contents that take one another's place, a step each. */
export function layers(kind: string, contents: Content[][]): Content {
  return div(
    `layers ${kind}`,
    contents.map((content, index) => div(index ? 'layer fragment custom' : 'layer', content)),
  );
}
