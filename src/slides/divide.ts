// Cuts a block that is too tall for a slide of an article into pieces.
import type { Element } from 'hast';
import { columnsOf } from '../code/columns.ts';
import type { Cutter } from '../constructs/construct.ts';
import { constructOf } from '../constructs/index.ts';
import { refersBack, sentencesOf } from '../model/sentences.ts';
import { sum } from '../model/sum.ts';
import { type Construct, type Content, element, isBlank, isElement, text, textOf, wordsOf } from '../model/tree.ts';
import { divideCode } from './divide-code.ts';
import {
  gap,
  heightOf,
  heightOfAll,
  isBlock,
  itemGap,
  listIndent,
  rowMeasure,
  rowsOf,
  slideWidth,
  spareHeight,
  spareHeightFor,
} from './measure.ts';
import { pack, reduced, type Room } from './pack.ts';

/** The pixels that a box such as a callout takes for its padding and its title. */
const boxFrame = { height: 100, width: 56 };
/** The pixels of one line of text, and the square pixels of one column of it. */
const textSize = { line: 40, column: 22 * 28 };
/** A sentence of more characters than this may be cut between its words. */
const longestSentence = 400;
/** What some cuts cost, where one more slide costs 100. */
const costs = { beforeReference: 50, insideSentence: 50, aboveCode: 300 };

/** Cuts a block between items, rows, statements, blocks or sentences. A block that fits is its only piece. */
export function divide(node: Content, room: Room, width = slideWidth): Content[] {
  if (heightOf(node, width) <= room.first) return [node];
  if (node.type === 'listing') return divideCode(node, room, width);
  if (node.type !== 'element' && node.type !== 'construct') return [node];

  const cutter = cutterFor(room, width);
  const ownPieces = constructOf(node)?.divide?.(node, cutter);
  if (ownPieces) return ownPieces;
  if (isElement(node, 'table')) return divideTable(node, room, width);
  if (isElement(node, 'ul', 'ol')) return divideList(node, room, width);
  if (isElement(node, 'blockquote')) return cutter.divideBox(node, () => false);
  return divideChildren(node, room, width, []);
}

/** What a construct gets to cut itself with. */
function cutterFor(room: Room, width: number): Cutter {
  const heightAbove = (blocks: Content[]): number => (blocks.length ? heightOfAll(blocks, width) + gap : 0);
  return {
    fitsIfShrunk: (node) => heightOf(node, width) <= room.first + spareHeightFor(node),
    divide: (node, less = 0) => divide(node, less ? reduced(room, less) : room, width),
    divideBox(box, isTitle) {
      const title = box.children.filter(isTitle);
      return divideChildren(box, reduced(room, boxFrame.height), width - boxFrame.width, title);
    },
    group(blocks, aboveFirst, aboveRest) {
      const { first } = reduced(room, heightAbove(aboveFirst));
      const { rest } = reduced(room, heightAbove(aboveRest));
      return groupBlocks(blocks, { first, rest }, width);
    },
  };
}

/** Each piece repeats the children that are the block's title. */
function divideChildren(node: Element | Construct, room: Room, width: number, title: Content[]): Content[] {
  const children = node.children.filter((child) => !title.includes(child));
  const groups = children.some(isBlock) ? groupBlocks(children, room, width) : groupSentences(children, room, width);
  return withOneId(groups.map((group) => ({ ...node, children: [...title, ...group] })));
}

/** Shares out blocks among slides. A slide shrinks rather than part code from its introduction or its output. */
function groupBlocks(nodes: Content[], room: Room, width: number): Content[][] {
  const wholeSlides = { first: room.rest, rest: room.rest };
  const blocks = asBlocks(nodes).flatMap((block) => divide(block, wholeSlides, width));
  const code = blocks.filter((block) => block.type === 'listing');
  const spare = code.reduce((least, block) => Math.min(least, spareHeightFor(block)), code.length ? spareHeight : 0);
  const costOfCut = (index: number): number => {
    const block = blocks[index];
    if (block?.type === 'listing') {
      const belongsAbove = isElement(blocks[index - 1], 'p') || block.lines.length === 0;
      return belongsAbove ? costs.aboveCode : 0;
    }
    return isElement(block, 'p') && refersBack(textOf(block)) ? costs.beforeReference : 0;
  };
  // The last block of a piece has no gap below it.
  return pack(blocks, reduced(room, -gap), { heightOf: (block) => heightOf(block, width) + gap, spare, costOfCut });
}

/** Shares out the text of a paragraph among slides. */
function groupSentences(nodes: Content[], room: Room, width: number): Content[][] {
  const runs = sentencesOf(nodes).flatMap((sentence) => {
    const words = wordsOf(sentence);
    const costOfStart = refersBack(words) ? costs.beforeReference : 0;
    const mayBeCut = words.length > longestSentence || sentence.some((node) => isElement(node, 'br'));
    const parts = mayBeCut ? sentence.flatMap(splitIntoWords).map((word) => [word]) : [sentence];
    return parts.map((part, index) => ({ nodes: part, cost: index === 0 ? costOfStart : costs.insideSentence }));
  });
  const heightOfNode = (node: Content): number =>
    isElement(node, 'br') ? textSize.line : (columnsOf(textOf(node)) * textSize.column) / width;
  const groups = pack(runs, reduced(room, textSize.line), {
    heightOf: (run) => sum(run.nodes.map(heightOfNode)),
    costOfCut: (index) => runs[index]?.cost ?? 0,
  });
  return groups.map((group) => group.flatMap((run) => run.nodes));
}

function splitIntoWords(node: Content): Content[] {
  if (node.type !== 'text' || node.value.length <= longestSentence) return [node];
  return node.value.split(/(?<=\s)/).map(text);
}

/** Only the first piece keeps the block's id. */
function withOneId(pieces: Content[]): Content[] {
  return pieces.map((piece, index) => {
    if (index === 0 || !isElement(piece)) return piece;
    return { ...piece, properties: { ...piece.properties, id: undefined } };
  });
}

/** Puts each run of loose text in a paragraph. */
export function asBlocks(nodes: Content[]): Content[] {
  const blocks: Content[] = [];
  let paragraph: Element | undefined;
  for (const node of nodes) {
    const canStandAlone = node.type === 'jsx' || node.type === 'markup' || isElement(node, 'script', 'style');
    if (isBlock(node) || (canStandAlone && !paragraph)) {
      blocks.push(node);
      paragraph = undefined;
    } else if (paragraph) {
      paragraph.children.push(node);
    } else if (!isBlank(node)) {
      paragraph = { ...element('p', {}, [node]), position: node.position };
      blocks.push(paragraph);
    }
  }
  return blocks;
}

/** Cuts a list between its items. An item that is too tall is cut too, and its later pieces have no marker. */
function divideList(list: Element, room: Room, width: number): Content[] {
  const wholeSlides = { first: room.rest, rest: room.rest };
  const firstNumber = Number(list.properties.start ?? 1);
  const items = list.children.filter((child) => isElement(child));
  const rows = items.flatMap((item, position) => {
    const number = firstNumber + position;
    return divide(item, wholeSlides, width - listIndent).map((piece, index) => {
      if (index === 0 || !isElement(piece)) return { number, node: piece };
      return { number, node: { ...piece, properties: { className: ['continued'], value: String(number) } } };
    });
  });
  const groups = pack(rows, room, { heightOf: ({ node }) => heightOf(node, width - listIndent) + itemGap });
  const pieces = groups.map((group) => {
    const number = group[0]?.number;
    const start = list.tagName === 'ol' && number !== 1 ? number : undefined;
    return { ...list, properties: { ...list.properties, start }, children: group.map(({ node }) => node) };
  });
  return withOneId(pieces);
}

/** Cuts a table between its rows. Each piece repeats the head and the caption. */
function divideTable(table: Element, room: Room, width: number): Content[] {
  const head = table.children.filter((child) => isElement(child, 'thead', 'caption'));
  const rows = rowsOf({ ...table, children: table.children.filter((child) => !isElement(child, 'thead')) });
  if (rows.length === 0) return [table];

  const heightOfRow = rowMeasure(table, width);
  const headHeight = sum(head.flatMap(rowsOf).map(heightOfRow));
  const groups = pack(rows, reduced(room, headHeight), { heightOf: heightOfRow });
  return withOneId(groups.map((group) => ({ ...table, children: [...head, element('tbody', {}, group)] })));
}
