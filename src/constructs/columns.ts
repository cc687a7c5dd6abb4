import { isDirective } from '../model/parsed.ts';
import { element, hasClass, isBlank } from '../model/tree.ts';
import { type ConstructType, contentWithLabel, isStrict } from './construct.ts';

/** `::::columns`, holding a `:::column{width=40%}` for each. */
export const columns: ConstructType = {
  directives: {
    columns: { description: 'Puts content side by side. It contains a `:::column` for each part.' },
    column: {
      description: 'One column of `::::columns`.',
      attributes: { width: { description: 'Its share of the width, like `40%`.', takes: 'word' } },
    },
  },
  build(node, context, parent) {
    // Columns that a reader has made may have classes and styles of their own.
    const own = node.form === 'translated' ? node.attributes : {};
    const className = [node.name, ...(own.class?.split(' ') ?? [])];
    if (node.name === 'columns') return element('div', { className, style: own.style }, contentWithLabel(node));
    if (isStrict(node, context) && !isDirective(parent, 'columns')) {
      const fix = 'Put ::::columns above it, and :::: below the last one.';
      context.report(node, context.severityOf('misusedDirective'), ':::column is outside ::::columns.', fix);
    }
    const share = Number.parseFloat(node.attributes.width ?? '');
    const style = [share > 0 && share < 100 && `flex:0 1 ${share}%`, own.style].filter(Boolean).join(';') || undefined;
    return element('div', { className, style }, contentWithLabel(node));
  },
  owns: (node) => hasClass(node, 'columns'),
  height({ children }, ruler) {
    const filled = children.filter((child) => !isBlank(child));
    return Math.max(0, ...filled.map((column) => ruler.heightOf([column], ruler.width / filled.length - 24)));
  },
  divide: ({ children }, cutter) => children.flatMap((child) => cutter.divide(child)),
};
