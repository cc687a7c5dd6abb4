import { hasClass } from '../model/tree.ts';
import { heightInColumns, inColumns, withTitledLists } from './cards.ts';
import type { ConstructType } from './construct.ts';

/** More items than this go on below, since their text would be too narrow. */
const mostAcross = 5;

/** `:::timeline` around a list: its items along a line. */
export const timeline: ConstructType = {
  directives: { timeline: { description: 'Shows the items of a list along a line.' } },
  build: (node, context) =>
    withTitledLists(node, context, (list, items) =>
      inColumns(list, 'timeline-list', Math.ceil(items / Math.ceil(items / mostAcross))),
    ),
  owns: (node) => hasClass(node, 'timeline-list'),
  height: (node, ruler) => heightInColumns(node, 30, ruler),
};
