// Marks what was searched for in the section that a hit opened, and brings it into view.
import type { TextRange } from '../../model/document.ts';
import { bestRange, rangesIn, withMarks, wrap } from './marks.ts';
import type { Visit } from './visit.ts';

const headings = ':is(h1, h2, h3, h4, h5, h6)[id]';
const searched = 'h1, .description, .prose';
const notSearched = 'script, style, button, svg, math, .anchor, .slide-label, [aria-hidden=true]';
const blocks = 'p, li, dt, dd, td, th, h1, h2, h3, h4, h5, h6, div, summary, figcaption, .line';

/** The text of the section that starts at an element. It ends at the next slide of a deck, or heading of an article. */
function textNodesFrom(start: Element): Text[] {
  const boundary = start.closest('.deck') ? '.slide' : `.slide, ${headings}`;
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  walker.currentNode = start;
  const nodes: Text[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node instanceof Element && node.matches(boundary) && !start.contains(node)) break;
    const parent = node.parentElement;
    if (node instanceof Text && parent?.closest(searched) && !parent.closest(notSearched)) nodes.push(node);
  }
  return nodes;
}

/** The nodes' text, and the range that each has in it. */
function join(nodes: Text[]): { text: string; spans: Map<Text, TextRange> } {
  const spans = new Map<Text, TextRange>();
  let text = '';
  let lastBlock: Element | null | undefined;
  for (const node of nodes) {
    const block = node.parentElement?.closest(blocks);
    if (block !== lastBlock) text += ' ';
    lastBlock = block;
    spans.set(node, [text.length, text.length + node.length]);
    text += node.data;
  }
  return { text, spans };
}

/** Marks the ranges that a node has a part of, and gives the marks by where they start. */
function markNode(node: Text, span: TextRange, text: string, ranges: TextRange[]): [number, HTMLElement][] {
  if (!node.parentElement || !ranges.some(([start, end]) => start < span[1] && end > span[0])) return [];
  const pieces = withMarks(text, span, ranges);
  const marks: [number, HTMLElement][] = [];
  let place = span[0];
  for (const piece of pieces) {
    if (piece instanceof HTMLElement) {
      piece.className = 'found';
      marks.push([place, piece]);
    }
    place += typeof piece === 'string' ? piece.length : (piece.textContent ?? '').length;
  }
  // In a flex or grid box, each piece would become an item of its own.
  const isLaidOut = /flex|grid/.test(getComputedStyle(node.parentElement).display);
  node.replaceWith(...(isLaidOut ? [wrap('span', ...pieces)] : pieces));
  return marks;
}

/** Opens the folds and the tabs that hide an element. */
function unfold(element: HTMLElement): void {
  for (let parent = element.parentElement; parent; parent = parent.parentElement) {
    const isInLabel = parent.querySelector(':scope > summary')?.contains(element);
    if (parent instanceof HTMLDetailsElement && !isInLabel) parent.open = true;
    if (parent.matches('[role=tabpanel]:not(.selected)'))
      document.getElementById(parent.getAttribute('aria-labelledby') ?? '')?.click();
  }
}

/** Leaves the heading at the top if the mark is in sight below it. */
function bringIntoSight(mark: HTMLElement): void {
  const { top, bottom } = mark.getBoundingClientRect();
  const isInSight = top >= 0 && bottom < innerHeight * 0.9;
  mark.scrollIntoView({ block: isInSight ? 'nearest' : 'center', inline: 'nearest' });
}

export function showMatch(visit: Visit): void {
  for (const mark of document.querySelectorAll('mark.found')) {
    const parent = mark.parentElement;
    mark.replaceWith(...mark.childNodes);
    parent?.normalize();
  }
  const target = document.querySelector(':target') ?? document.querySelector('h1');
  if (!target) return;

  const isSolution = (node: Node): boolean => Boolean(node.parentElement?.closest('details.solution'));
  const nodes = textNodesFrom(target).filter((node) => visit.isInSolution || !isSolution(node));
  const { text, spans } = join(nodes);
  const flatText = text.replace(/\s/g, ' ');
  const ranges = rangesIn(flatText, visit);
  const marks = new Map([...spans].flatMap(([node, span]) => markNode(node, span, text, ranges)));

  const wanted = ranges.filter(([start]) => {
    const mark = marks.get(start);
    return mark && isSolution(mark) === visit.isInSolution;
  });
  const best = marks.get(bestRange(flatText, wanted)?.[0] ?? -1);
  // Of several tabs, the one with the best match is chosen last. Of several solutions, only that one opens.
  for (const mark of [...marks.values()].reverse()) if (!isSolution(mark)) unfold(mark);
  if (!best) return;
  unfold(best);
  bringIntoSight(best);
}
