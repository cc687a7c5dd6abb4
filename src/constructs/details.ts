import { element, isElement } from '../model/tree.ts';
import { type ConstructType, titleOf } from './construct.ts';

/** `:::details[Title]`: folded on the page. */
export const details: ConstructType = {
  names: ['details'],
  build: (node, { t }) =>
    element('details', { open: 'open' in node.attributes }, [
      element('summary', {}, titleOf(node, t('details'))),
      ...node.children,
    ]),
  owns: (node) => node.tagName === 'details',
  height: ({ children }, ruler) => 16 + ruler.heightOf(children, ruler.width - 40),
  divide: (node, cutter) => cutter.divideBox(node, (child) => isElement(child, 'summary')),
};
