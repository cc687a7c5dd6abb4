import { isElement } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** `<details>` on a slide, whether a directive made it or the author wrote it as HTML. */
export const detailsElement: ConstructType = {
  owns: (node) => node.tagName === 'details',
  height: ({ children }, ruler) => 16 + ruler.heightOf(children, ruler.width - 40),
  divide: (node, cutter) => cutter.divideBox(node, (child) => isElement(child, 'summary')),
};
