import type { Element } from 'hast';
import { pointsHeight } from '../code/points.ts';
import type { Cutter } from '../constructs/construct.ts';
import { constructOf } from '../constructs/index.ts';
import type { Listing } from '../model/listing.ts';
import { type Construct, type Content, element, isBlank, isElement, text, textOf } from '../model/tree.ts';
import { codeLineHeight, gap, heightOf, isBlock, rowHeight, rowsOf, slideWidth } from './measure.ts';

/** The height that the first piece may have, and that of each later one. */
export interface Room {
  first: number;
  rest: number;
}

/** Cuts a block that is too tall for a slide: between items, rows, lines, blocks or sentences. */
export function divide(node: Content, room: Room, width = slideWidth): Content[] {
  if (heightOf(node, width) <= room.first) return [node];
  if (node.type === 'listing') return divideListing(node, room, width);
  if (node.type !== 'element' && node.type !== 'construct') return [node];
  const cutter: Cutter = {
    divide: (child, less = 0) => divide(child, less ? shrink(room, less) : room, width),
    divideBox: (box, isTitle) => divideChildren(box, shrink(room, 100), width - 56, isTitle),
  };
  const pieces = constructOf(node)?.divide?.(node, cutter);
  if (pieces) return pieces;
  if (isElement(node, 'table')) return divideTable(node, room, width);
  if (isElement(node, 'ul', 'ol')) return divideList(node, room, width);
  return isElement(node, 'blockquote') ? cutter.divideBox(node, () => false) : divideChildren(node, room, width);
}

/** Each piece repeats the children that are the block's title. */
function divideChildren(
  node: Element | Construct,
  inner: Room,
  innerWidth: number,
  isTitle: (child: Content) => boolean = () => false,
): Content[] {
  const title = node.children.filter(isTitle);
  const children = node.children.filter((child) => !isTitle(child));
  const measure = (child: Content): number => heightOf(child, innerWidth) + gap;
  const groups = children.some(isBlock)
    ? pack(
        asBlocks(children).flatMap((child) => divide(child, { first: inner.rest, rest: inner.rest }, innerWidth)),
        measure,
        inner,
      )
    : pack(
        children.flatMap(sentences),
        (child) => (textOf(child).length * 22 * 28) / innerWidth + (isElement(child, 'br') ? 40 : 0),
        shrink(inner, 40),
      );
  return groups.map((group, index) => continued({ ...node, children: [...title, ...group] }, index));
}

const shrink = ({ first, rest }: Room, by: number): Room => ({ first: first - by, rest: Math.max(80, rest - by) });

/** Only the first piece keeps an id. */
function continued<T extends Content>(node: T, index: number): T {
  return index && node.type === 'element' ? { ...node, properties: { ...node.properties, id: undefined } } : node;
}

/** Puts each run of loose text in a paragraph. */
export function asBlocks(nodes: Content[]): Content[] {
  const blocks: Content[] = [];
  let run: Element | undefined;
  for (const node of nodes) {
    if (
      isBlock(node) ||
      (!run && (node.type === 'jsx' || node.type === 'markup' || isElement(node, 'script', 'style')))
    ) {
      blocks.push(node);
      run = undefined;
    } else if (run) run.children.push(node);
    else if (!isBlank(node)) blocks.push((run = { ...element('p', {}, [node]), position: node.position }));
  }
  return blocks;
}

function sentences(node: Content): Content[] {
  if (node.type !== 'text') return [node];
  const parts = node.value.split(/(?<=[.!?]\s|[。！？])/);
  return parts.flatMap((part) => (part.length > 400 ? part.split(/(?<=\s)/) : part)).map(text);
}

/** Groups items into as few pieces as fit, of about equal height. `places` test for good ones to cut before, the best first. */
function pack<T>(
  items: T[],
  measure: (item: T) => number,
  room: Room,
  places: ((index: number) => boolean)[] = [],
): T[][] {
  const heights = items.map(measure);
  const fill = (share: number): T[][] => {
    const groups: T[][] = [];
    for (let start = 0; start < items.length;) {
      const limit = (groups.length ? room.rest : room.first) * share;
      let [end, used] = [start + 1, heights[start]!];
      while (end < items.length && used + heights[end]! <= limit) used += heights[end++]!;
      const nearby =
        end < items.length ? Array.from({ length: Math.ceil((end - start) * 0.4) }, (_, back) => end - back) : [];
      end = places.map((isGood) => nearby.find(isGood)).find(Boolean) ?? end;
      groups.push(items.slice(start, end));
      start = end;
    }
    return groups;
  };
  let best = fill(1);
  for (const share of [0.9, 0.8, 0.7, 0.6]) {
    const groups = fill(share);
    if (groups.length === best.length) best = groups;
  }
  return best;
}

function divideList(list: Element, room: Room, width: number): Content[] {
  const whole = { first: room.rest, rest: room.rest };
  let number = Number(list.properties.start ?? 1) - 1;
  const items = list.children
    .filter((item) => isElement(item))
    .flatMap((item) => {
      number++;
      return divide(item, whole, width - 40).map((piece, index) => ({
        number,
        node:
          index && isElement(piece)
            ? { ...piece, properties: { className: ['continued'], value: String(number) } }
            : piece,
      }));
    });
  return pack(items, ({ node }) => heightOf(node, width - 40) + 10, room).map((group, index) => {
    const start = list.tagName === 'ol' && group[0]!.number !== 1 ? group[0]!.number : undefined;
    return continued(
      { ...list, properties: { ...list.properties, start }, children: group.map(({ node }) => node) },
      index,
    );
  });
}

function divideTable(table: Element, room: Room, width: number): Content[] {
  const head = table.children.filter((child) => isElement(child, 'thead', 'caption'));
  const height = rowHeight(table, width);
  const headHeight = head.flatMap(rowsOf).reduce((sum, row) => sum + height(row), 0);
  const rows = rowsOf({ ...table, children: table.children.filter((child) => !isElement(child, 'thead')) });
  if (!rows.length) return [table];
  return pack(rows, height, shrink(room, headHeight)).map((group, index) =>
    continued({ ...table, children: [...head, element('tbody', {}, group)] }, index),
  );
}

function divideListing(listing: Listing, room: Room, width: number): Content[] {
  const { lines, output, trace, firstNumber } = listing;
  if (trace && !lines.length && !output) return [listing];
  const height = codeLineHeight(listing, width);
  const frame = heightOf({ ...listing, lines: [], output: undefined, trace: undefined }, width) + 36;
  const afterBlank = (index: number): boolean => !lines[index - 1]!.text.trim();
  const startsStatement = (index: number): boolean =>
    /[;}]\s*$/.test(lines[index - 1]!.text) && /^\s*[\w@/]/.test(lines[index]!.text);
  const heights = lines.map((line) => height(line.text) + pointsHeight(line));
  const pieces = pack([...lines.keys()], (index) => heights[index] ?? 0, shrink(room, frame), [
    afterBlank,
    startsStatement,
  ]).map((indexes): Listing => {
    const from = indexes[0]!;
    let to = indexes.at(-1)! + 1;
    while (to > from + 1 && !lines[to - 1]!.text.trim()) to--;
    const steps = listing.steps.map((step) =>
      step.filter((index) => index >= from && index < to).map((index) => index - from),
    );
    return {
      ...listing,
      lines: lines.slice(from, to),
      steps: steps.filter(
        (step, index) => step.length || (steps.some((other) => other.length) && !listing.steps[index]!.length),
      ),
      firstNumber: firstNumber === undefined ? undefined : firstNumber + from,
      output: undefined,
      trace: undefined,
    };
  });
  const last = pieces.at(-1);
  if (last && heightOf({ ...last, output, trace }, width) <= (pieces.length > 1 ? room.rest : room.first))
    return [...pieces.slice(0, -1), { ...last, output, trace }];
  const bare = { ...listing, title: undefined, labels: [], lines: [], steps: [], output: undefined, trace: undefined };
  const results = pack(output?.text.split('\n') ?? [], height, { first: room.rest - 48, rest: room.rest - 48 });
  return [
    ...pieces,
    ...results.map((texts) => ({ ...bare, output: { ...output!, text: texts.join('\n') } })),
    ...(trace ? [{ ...bare, trace }] : []),
  ];
}
