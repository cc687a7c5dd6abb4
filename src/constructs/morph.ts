import { construct, div, isBlank } from '../model/tree.ts';
import { type ConstructType, isStrict } from './construct.ts';
import { select } from './one-view.ts';
import { layers } from './layers.ts';

/** `:::morph`: versions of some code. On a slide, each turns into the next. */
export const morph: ConstructType = {
  directives: { morph: { description: 'Contains versions of some code. On a slide, each turns into the next.' } },
  build(node, context) {
    const blocks = node.children.filter((child) => !isBlank(child));
    // A version in :::slides is one that the page has just shown, and need not repeat.
    const versions = select(blocks, 'slides').filter((block) => block.type === 'listing');
    if (versions.length < 2 && isStrict(node, context))
      context.report(
        node,
        'error',
        ':::morph needs two or more code blocks.',
        'Put each version of the code in its own code block.',
      );
    return construct('morph', blocks);
  },
  page: ({ children }) => div('morph', children),
  slide({ children }) {
    const versions = children.filter((child) => child.type === 'listing').map((version) => [version]);
    return [layers('morph', versions), ...children.filter((child) => child.type !== 'listing')];
  },
  height: ({ children }, ruler) => Math.max(0, ...children.map((child) => ruler.heightOf([child]))),
  divide: ({ children }, cutter) => children.flatMap((child) => cutter.divide(child)),
};
