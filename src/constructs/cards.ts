import type { Element } from 'hast';
import type { Directive } from '../model/parsed.ts';
import { type Content, hasClass, isBlank, isConstruct, isElement, withClass } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { type ConstructType, contentWithLabel, isStrict, type Ruler } from './construct.ts';

const columnCounts = ['1', '2', '3', '4', '5', '6'];

/** `:::cards{columns=3}` around a list: its items as tiles. A numbered list keeps its numbers, and one column makes rows. */
export const cards: ConstructType = {
  directives: {
    cards: {
      description: 'Shows the items of a list as tiles.',
      attributes: { columns: { description: 'The number of tiles in a row.', values: columnCounts } },
    },
  },
  build(node, context) {
    const typed = node.attributes.columns;
    if (typed !== undefined && !columnCounts.includes(typed))
      context.report(
        node,
        'error',
        `There cannot be "${typed}" columns of cards.`,
        'Write a number from 1 to 6.',
        'columns',
      );
    const usual = (items: number): number => (items === 4 ? 2 : Math.min(items, 3));
    return withTitledLists(node, context, (list, items) => {
      const columns = columnCounts.includes(typed ?? '') ? Number(typed) : usual(items);
      return inColumns(columns === 1 ? withClass(list, 'rows') : list, 'card-list', columns);
    });
  },
  owns: (node) => hasClass(node, 'card-list'),
  height: (node, ruler) => heightInColumns(node, isElement(node, 'ol') ? 90 : 60, ruler),
};

export function inColumns(list: Element, className: string, columns: number): Element {
  const { properties } = withClass(list, className);
  // Without its bullets, Safari no longer calls it a list.
  return { ...list, properties: { ...properties, role: 'list', style: `--columns:${columns}` } };
}

/** The content of a directive, with each list changed and the bold opening words of its items marked as titles. */
export function withTitledLists(
  node: Directive,
  context: Context,
  change: (list: Element, items: number) => Element,
): Content[] {
  let lists = 0;
  const visit = (child: Content): Content => {
    if (isConstruct(child, 'steps')) return { ...child, children: child.children.map(visit) };
    if (!isElement(child, 'ul', 'ol')) return child;
    lists++;
    const items = child.children.filter((item) => isElement(item, 'li'));
    return change({ ...child, children: child.children.map(withTitle) }, items.length);
  };
  const content = contentWithLabel(node).map(visit);
  if (!lists && isStrict(node, context))
    context.report(
      node,
      context.severityOf('misusedDirective'),
      `:::${node.name} does not contain a list.`,
      'Write each item as "- **Title** and its text".',
    );
  return content;
}

function withTitle(node: Content): Content {
  if (!isElement(node, 'li', 'p')) return node;
  const index = node.children.findIndex((child) => !isBlank(child));
  const first = node.children[index];
  if (!first) return node;
  const titled = isElement(first, 'strong') ? withClass(first, 'item-title') : withTitle(first);
  return { ...node, children: node.children.with(index, titled) };
}

/** The height of a list that `inColumns` made, where each item needs `extra` pixels beside its text. */
export function heightInColumns(list: Content, extra: number, ruler: Ruler): number {
  if (!isElement(list)) return 0;
  const columns = Number(/\d+/.exec(String(list.properties.style))?.[0] ?? 1);
  const items = list.children.filter((item) => isElement(item));
  const heights = items.map((item) => extra + 36 + ruler.heightOf(item.children, ruler.width / columns - 70, 25));
  const rows = Map.groupBy(heights, (_, index) => Math.floor(index / columns));
  return [...rows.values()].reduce((sum, row) => sum + Math.max(...row) + ruler.gap, -ruler.gap);
}
