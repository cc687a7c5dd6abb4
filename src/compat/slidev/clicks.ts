// Slidev counts a slide's clicks in the order of its text, and an element may name the click that shows it.
import type { Element } from 'hast';
import { frame } from '../../model/canvas-theme.ts';
import { isDirective } from '../../model/parsed.ts';
import { classesOf, type Content, element, isBlank, isElement } from '../../model/tree.ts';
import { clickGroup, ungroup } from './click-groups.ts';

/** Captures the two parts of a `data-click`, like `v-click.hide` and `[2, 4]`. */
const nameAndValue = /^(\S*) ?(.*)$/;
const clickNumber = /[+-]?\d+/g;
/** Captures the click or the range of clicks in `v-mark="3"` or `v-mark="{ at: [3, 5] }"`. */
const markClicks = /(?:^\S* |\bat: *)(\[[^\]]*\]|['"]?[+-]?\d+)/;
/** The colour among the words of `v-mark.circle.red` or `v-mark="{ color: 'red' }"`. */
const markColour = /\b(red|orange|yellow|green|blue|purple|pink|teal|cyan|gray|black|white)\b|#[\da-f]{3,8}/i;

/** The clicks of one slide. */
interface Clicks {
  /** How many were counted so far. */
  count: number;
  /** How many the slide may have. */
  last: number;
}

/** A slide's nodes, with a numbered fragment for each element that waits for a click. It has at most `last` clicks. */
export function numberClicks(body: Content[], last = Infinity): Content[] {
  return numberNodes(body, { count: 0, last });
}

function numberNodes(nodes: Content[], clicks: Clicks): Content[] {
  return nodes.flatMap((node): Content[] => {
    if (isDirective(node, clickGroup)) return numberNodes(ungroup(node), clicks);
    const steps = ownSteps(node);
    if (steps > 0) return [reserveSteps(node, steps, clicks)];

    const markers = isElement(node) ? readClick(node, clicks) : [];
    if ('children' in node) node.children = numberNodes(node.children, clicks);
    if (isElement(node) && node.properties.dataMark !== undefined) readMark(node, clicks);
    return [node, ...markers];
  });
}

/** The steps that a code block, a morph or a set of tabs takes by itself. */
function ownSteps(node: Content): number {
  if (node.type === 'fence') {
    const groups = node.settings?.steps?.length ?? 0;
    return Math.max(0, groups - 1);
  }
  if (!isDirective(node, 'morph', 'tabs')) return 0;
  const states = node.children.filter((child) => !isBlank(child));
  return states.length - 1;
}

/** The fragments of a node's own steps are made later, and src/present/client/canvas-deck.ts numbers them from here. */
function reserveSteps(node: Content, steps: number, clicks: Clicks): Content {
  const firstStep = clicks.count + 1;
  clicks.count += steps;
  const morphClasses = ['slidev-code-wrapper', 'slidev-code-magic-move', 'relative'];
  const className = isDirective(node, 'morph') ? morphClasses : undefined;
  return frame({ className, dataFirstStep: String(firstStep) }, [node]);
}

/** `2` is the second click. `+2` is the second from here, and moves the count on. */
function takeClick(written: string, clicks: Clicks): number {
  const isRelative = /^[+-]/.test(written);
  if (!isRelative) return Number(written);
  clicks.count += Number(written);
  return clicks.count;
}

/** An element is one fragment at most, so a further change to it has a fragment of its own, which styles look for. */
function markerAt(click: number, name: string, { last }: Clicks): Element[] {
  if (click > last) return [];
  return [element('span', { className: ['fragment', name], hidden: true, dataFragmentIndex: String(click) })];
}

/** Makes an element with `v-click` or `v-after` a fragment. Returns the marker that hides it again, if it has one. */
function readClick(node: Element, clicks: Clicks): Element[] {
  const { dataClick, 'v-click': bare, ...properties } = node.properties;
  if (dataClick === undefined && bare === undefined) return [];
  node.properties = properties;
  const [, name = '', value = ''] = nameAndValue.exec(String(dataClick ?? 'v-click')) ?? [];
  if (value === 'false') return [];

  const usualClick = name.startsWith('v-after') ? '+0' : '+1';
  const [from = usualClick, until] = value.match(clickNumber) ?? [];
  const first = takeClick(from, clicks);
  const hides = name.includes('hide');
  if (first > 0) {
    const added = hides ? ['fragment', 'fade-out'] : ['fragment'];
    properties.className = [...classesOf(node), ...added];
    properties.dataFragmentIndex = String(first);
  }
  if (!until || hides) return [];
  return markerAt(takeClick(until, clicks), 'until', clicks);
}

/** Gives an element with `v-mark` its colour, and the markers that turn the mark on and off. */
function readMark(node: Element, clicks: Clicks): void {
  const written = String(node.properties.dataMark);
  const colour = markColour.exec(written)?.[0];
  if (colour) node.properties.style = `--mark:${colour};${String(node.properties.style ?? '')}`;

  const range = markClicks.exec(written)?.[1];
  const [from = '+1', until] = range?.match(clickNumber) ?? [];
  const first = Math.max(1, takeClick(from, clicks));
  node.children.push(...markerAt(first, 'mark-on', clicks));
  if (until) node.children.push(...markerAt(takeClick(until, clicks), 'mark-off', clicks));
}
