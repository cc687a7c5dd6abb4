// Decides which paragraphs of an article are shown on its slides, and which become speaker notes.
import type { Element } from 'hast';
import { columnsOf } from '../code/columns.ts';
import { introduces, pointsForward, refersBack, sentencesOf } from '../model/sentences.ts';
import { construct, type Content, isConstruct, isElement, walk, wordsOf } from '../model/tree.ts';

/** The most columns that are shown of one paragraph, if its section has more than paragraphs. */
const longest = {
  remark: 120,
  /** A paragraph directly above a list, code or a figure. */
  leadIn: 170,
  /** The text that a shown paragraph refers back to. */
  context: 300,
};

/** Whether a node is a paragraph without a picture. */
export function isProse(node: Content): boolean {
  if (!isElement(node, 'p')) return false;
  let hasFigure = false;
  walk(node.children, (inner) => {
    if (isElement(inner, 'img', 'video', 'iframe', 'svg')) hasFigure = true;
    if (inner.type === 'markup' && inner.height) hasFigure = true;
  });
  return !hasFigure;
}

/** Whether the author wrote a block for the slides. */
export const isOnSlide = (node: Content): boolean => isElement(node) && Boolean(node.data?.onSlide);

const lengthOf = (nodes: Content[]): number => columnsOf(wordsOf(nodes));

/** For each paragraph that is shown, itself or its last sentences. */
type Shown = Map<Content, Element>;

/** Returns the blocks of a section, with the paragraphs that are not shown in notes. */
export function chooseShownProse(blocks: Content[]): Content[] {
  const visible = blocks.filter((block) => !isConstruct(block, 'speaker'));
  if (visible.every(isProse)) return blocks;

  const shown: Shown = new Map();
  for (const [index, block] of visible.entries()) {
    if (!isElement(block) || !isProse(block)) continue;
    const part = shownPartOf(block, visible[index + 1]);
    if (part) shown.set(block, part);
    if (part && !isOnSlide(block)) addContext(block, visible[index - 1], shown);
  }
  // "Here is why:" must not be left without its why.
  for (const [index, block] of visible.entries()) {
    const next = visible[index + 1];
    const losesNext = next !== undefined && isProse(next) && shown.get(next)?.children !== childrenOf(next);
    if (losesNext && !isOnSlide(block) && introduces(wordsOf([block]))) shown.delete(block);
  }

  return blocks.flatMap((block) => {
    if (!isProse(block)) return [block];
    const part = shown.get(block);
    if (part && part.children === childrenOf(block)) return [part];
    const note = construct('speaker', [block]);
    return part ? [note, part] : [note];
  });
}

const childrenOf = (node: Content): Content[] | undefined => (isElement(node) ? node.children : undefined);

/** A short paragraph is shown. Of a long one that introduces the next block, the end is shown. */
function shownPartOf(paragraph: Element, next: Content | undefined): Element | undefined {
  if (isOnSlide(paragraph)) return paragraph;
  const isLeadIn = next !== undefined && !isProse(next);
  if (lengthOf(paragraph.children) <= (isLeadIn ? longest.leadIn : longest.remark)) return paragraph;
  if (!isLeadIn) return undefined;

  const lastSentence = sentencesOf(paragraph.children).at(-1) ?? [];
  if (!pointsForward(wordsOf(lastSentence)) || lengthOf(lastSentence) > longest.leadIn) return undefined;
  const ending = endingOf(paragraph);
  const isShortEnough = lengthOf(ending.children) <= longest.context;
  return isShortEnough ? ending : undefined;
}

/** The end of a paragraph, from its last sentence that does not refer back. */
function endingOf(paragraph: Element): Element {
  const sentences = sentencesOf(paragraph.children);
  const start = sentences.findLastIndex((sentence) => !refersBack(wordsOf(sentence)));
  if (start <= 0) return paragraph;
  return { ...paragraph, properties: {}, children: sentences.slice(start).flat() };
}

/** A paragraph that starts like "Instead" is shown only together with the paragraph before it, or with its end. */
function addContext(paragraph: Element, previous: Content | undefined, shown: Shown): void {
  const words = wordsOf(shown.get(paragraph)?.children ?? []);
  if (!refersBack(words) || !isElement(previous) || !isProse(previous)) return;

  const isUsable = ({ children }: Element): boolean =>
    lengthOf(children) <= longest.context && !refersBack(wordsOf(children));
  const context = shown.get(previous) ?? [previous, endingOf(previous)].find(isUsable);
  if (context) shown.set(previous, { ...context, data: { ...context.data, explainsNext: true } });
  else shown.delete(paragraph);
}

declare module 'hast' {
  interface ElementData {
    /** A paragraph of an article that the next one refers back to, so that both go on one slide. */
    explainsNext?: boolean;
  }
}
