// `<v-clicks>` and `<v-click>` on lines of their own. They leave no element, but mark those within them.
import type { Element } from 'hast';
import type { Directive } from '../../model/parsed.ts';
import { type Content, element, isBlank, isElement } from '../../model/tree.ts';

/** The name of the directive that such a group is read as. */
export const clickGroup = 'v-clicks';

const isList = (node: Content): node is Element => isElement(node, 'ul', 'ol');

/** The children of a group, with `data-click` on those that wait. */
export function ungroup({ children, attributes }: Directive): Content[] {
  const { at = '', depth = '1', every = '1', hide } = attributes;
  const blocks = children.filter((child) => !isBlank(child)).map(asElement);
  const isWhole = every === 'all';
  const targets = isWhole ? blocks : partsOf(blocks, Number(depth));
  const perClick = isWhole ? Infinity : Math.max(1, Number(every) || 1);
  const name = hide === undefined ? 'v-click' : 'v-click.hide';
  for (const [index, { properties }] of targets.entries()) {
    properties.dataClick ??= `${name} ${clickOf(index, perClick, at)}`;
  }
  return blocks;
}

/** Only an element can wait for a click, so any other node is wrapped in one. */
function asElement(node: Content): Element {
  if (isElement(node)) return node;
  return element(node.type === 'text' ? 'span' : 'div', {}, [node]);
}

/** What appears one by one: the items of a list, the rows of a lone table, and each other block. */
function partsOf(blocks: Element[], depth: number): Element[] {
  return blocks.flatMap((block) => {
    if (isList(block)) return itemsOf(block, depth);
    if (blocks.length === 1 && isElement(block, 'table')) return rowsOf(block);
    return block;
  });
}

/** The items of a list, each followed by those of the lists within it, down to a depth. */
function itemsOf(list: Element, depth: number): Element[] {
  const items = list.children.filter((child) => isElement(child));
  return items.flatMap((item) => {
    const innerLists = depth > 1 ? item.children.filter(isList) : [];
    const innerItems = innerLists.flatMap((inner) => itemsOf(inner, depth - 1));
    return [item, ...innerItems];
  });
}

function rowsOf(table: Element): Element[] {
  const bodies = table.children.filter((child) => isElement(child, 'tbody'));
  return bodies.flatMap(({ children }) => children.filter((child) => isElement(child)));
}

/** The click of a group's part, like `3` or `+1`. `at` is the click of the first part, if the author wrote one. */
function clickOf(index: number, perClick: number, at: string): string {
  const isAbsolute = /^\d+$/.test(at);
  if (isAbsolute) return String(Number(at) + Math.floor(index / perClick));
  if (index === 0 && at) return at;
  const sharesClick = index % perClick > 0;
  return sharesClick ? '+0' : '+1';
}
