// Slidev counts a slide's clicks in the order of its text, and an element may name the click that shows it.
import type { Element } from 'hast';
import { frame } from '../../model/canvas-theme.ts';
import { type Directive, isDirective } from '../../model/parsed.ts';
import { classesOf, type Content, element, isBlank, isElement } from '../../model/tree.ts';

/** `<v-clicks>` and `<v-click>` on lines of their own. They leave no element, but mark those within them. */
export const clickGroup = 'v-clicks';

const isList = (node: Content): node is Element => isElement(node, 'ul', 'ol');

/** The items of a list, each followed by those of the lists within it, down to a depth. */
function itemsOf(list: Element, depth: number): Element[] {
  const items = list.children.filter((child) => isElement(child));
  return items.flatMap((item) => [
    item,
    ...(depth > 1 ? item.children.filter(isList).flatMap((inner) => itemsOf(inner, depth - 1)) : []),
  ]);
}

function rowsOf(table: Element): Element[] {
  const bodies = table.children.filter((child) => isElement(child, 'tbody'));
  return bodies.flatMap(({ children }) => children.filter((child) => isElement(child)));
}

/** The children of a group, with `data-click` on those that wait. */
function ungroup({ children, attributes }: Directive): Content[] {
  const { at = '', depth = '1', every = '1', hide } = attributes;
  const blocks = children
    .filter((child) => !isBlank(child))
    .map((child) => (isElement(child) ? child : element(child.type === 'text' ? 'span' : 'div', {}, [child])));
  const isWhole = every === 'all';
  const targets = blocks.flatMap((block) => {
    if (isWhole) return block;
    if (isList(block)) return itemsOf(block, Number(depth));
    return isElement(block, 'table') && blocks.length === 1 ? rowsOf(block) : block;
  });
  const size = isWhole ? Infinity : Math.max(1, Number(every) || 1);
  const name = hide === undefined ? 'v-click' : 'v-click.hide';
  for (const [index, { properties }] of targets.entries()) {
    const relative = index % size ? '+0' : '+1';
    const absolute = /^\d+$/.test(at) && String(Number(at) + Math.floor(index / size));
    properties.dataClick ??= `${name} ${absolute || (index === 0 && at) || relative}`;
  }
  return blocks;
}

/** The steps that a listing, a morph or a set of tabs takes by itself. */
function ownSteps(node: Content): number {
  if (node.type === 'fence') return Math.max(0, (node.settings?.steps?.length ?? 0) - 1);
  return isDirective(node, 'morph', 'tabs') ? node.children.filter((child) => !isBlank(child)).length - 1 : 0;
}

/** The colour among the words of `v-mark.circle.red` or `v-mark="{ color: 'red' }"`. */
const markColour = /\b(red|orange|yellow|green|blue|purple|pink|teal|cyan|gray|black|white)\b|#[\da-f]{3,8}/i;

/** A slide's nodes, with a numbered fragment for each element that waits for a click. It has at most `last` clicks. */
export function numberClicks(body: Content[], last = Infinity): Content[] {
  let count = 0;
  /** `2` is the second click, and `+2` the second from here. */
  const clickAt = (written: string): number => (/^[+-]/.test(written) ? (count += Number(written)) : Number(written));

  /** An element is one fragment at most, so a further change to it has a fragment of its own, which styles look for. */
  const marker = (name: string, click: number): Element[] =>
    click > last
      ? []
      : [element('span', { className: ['fragment', name], hidden: true, dataFragmentIndex: String(click) })];

  const mark = (node: Element): Content[] => {
    const { dataClick, 'v-click': bare, ...properties } = node.properties;
    if (dataClick === undefined && bare === undefined) return [node];
    node.properties = properties;
    const [, name = '', value = ''] = /^(\S*) ?(.*)$/.exec(String(dataClick ?? 'v-click')) ?? [];
    if (value === 'false') return [node];
    const [from = name.startsWith('v-after') ? '+0' : '+1', until] = value.match(/[+-]?\d+/g) ?? [];
    const first = clickAt(from);
    const hides = name.includes('hide');
    if (first > 0) {
      properties.className = [...classesOf(node), 'fragment', ...(hides ? ['fade-out'] : [])];
      properties.dataFragmentIndex = String(first);
    }
    return until && !hides ? [node, ...marker('until', clickAt(until))] : [node];
  };

  const underline = (node: Element): void => {
    const written = String(node.properties.dataMark);
    const clicks = /(?:^\S* |\bat: *)(\[[^\]]*\]|['"]?[+-]?\d+)/.exec(written)?.[1];
    const [from = '+1', until] = clicks?.match(/[+-]?\d+/g) ?? [];
    const colour = markColour.exec(written)?.[0];
    if (colour) node.properties.style = `--mark:${colour};${String(node.properties.style ?? '')}`;
    node.children.push(
      ...marker('mark-on', Math.max(1, clickAt(from))),
      ...(until ? marker('mark-off', clickAt(until)) : []),
    );
  };

  const visit = (nodes: Content[]): Content[] =>
    nodes.flatMap((node): Content[] => {
      if (isDirective(node, clickGroup)) return visit(ungroup(node));
      const steps = ownSteps(node);
      if (steps > 0) {
        count += steps;
        // Their fragments are made later, and src/present/client/canvas-deck.ts numbers them from here.
        const className = isDirective(node, 'morph')
          ? ['slidev-code-wrapper', 'slidev-code-magic-move', 'relative']
          : undefined;
        return [frame({ className, dataFirstStep: String(count - steps + 1) }, [node])];
      }
      const marked = isElement(node) ? mark(node) : [node];
      if ('children' in node) node.children = visit(node.children);
      if (isElement(node) && node.properties.dataMark !== undefined) underline(node);
      return marked;
    });
  return visit(body);
}
