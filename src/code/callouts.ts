// Numbered callouts: `// <1>` on a line of code, and an ordered list below the fence that explains each number.
import type { Element } from 'hast';
import { escapeAttribute } from '../model/escape.ts';
import type { CodeLine, Listing, ListingLine } from '../model/listing.ts';
import { type Content, div, element, hasClass, isBlank, isElement, withClass } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { placeIn, takeMarks } from './comment-marks.ts';

const lastNumbers = /(?:<\d{1,2}>\s*)+$/;
const listClass = 'code-callouts';

export const isCalloutList = (node: Content): boolean => hasClass(node, listClass);

/** The items of an ordered list, by their numbers. */
function itemsOf(list: Element): Map<number, Element> {
  const first = Number(list.properties.start ?? 1);
  const items = list.children.filter((child) => isElement(child, 'li'));
  return new Map(items.map((item, index) => [first + index, item]));
}

/** Takes the numbers out of the code, and ties them to the items of `list`. Code without numbers changes nothing. */
export function takeCallouts(code: CodeLine[], list: Element, context: Context): CodeLine[] {
  const { lines, found } = takeMarks(code, lastNumbers);
  if (!found.length) return code;

  // A document from before callouts, or for another tool, may hold such marks, and has to build as it is.
  const severity = context.traits.nestsFreely ? 'warning' : 'check';
  const items = itemsOf(list);
  const used = new Set<number>();
  for (const { marks, written, target } of found) {
    for (const [typed, digits] of marks.matchAll(/<(\d+)>/g)) {
      const number = Number(digits);
      used.add(number);
      target.callouts = [...(target.callouts ?? []), { number, name: context.t('callout', { number }) }];
      if (items.has(number)) continue;
      const message = `The callout ${typed} has no item in the list below.`;
      context.report(placeIn(written, typed), severity, message, `Add item ${number} to the list, or change ${typed}.`);
    }
  }
  for (const [number, item] of items) {
    item.properties.dataCallout = number;
    if (used.has(number)) continue;
    const fix = `End a line of the code with a comment that contains <${number}>, or remove the item.`;
    context.report(item, severity, `Item ${number} has no callout in the code above.`, fix);
  }
  list.properties = withClass(list, listClass).properties;
  return lines;
}

/** The numbers of a line. The style sheet draws them, so they are never part of its text. */
export function renderCallouts({ callouts }: ListingLine): string {
  if (!callouts) return '';
  const marks = callouts.map(({ number, name }) => {
    return `<span class="code-mark" data-callout="${number}" role="img" aria-label="${escapeAttribute(name)}"></span>`;
  });
  return `<span class="code-marks">${marks.join('')}</span>`;
}

/** How many numbers the margin of a code block must have room for. */
export function mostCallouts({ lines }: Listing): number {
  return lines.reduce((most, line) => Math.max(most, line.callouts?.length ?? 0), 0);
}

/** For a slide: joins each code block with its list, whose items become steps that light up their lines. */
export function withCalloutSteps(nodes: Content[]): Content[] {
  const result: Content[] = [];
  for (const node of nodes) {
    if (isElement(node) && isCalloutList(node)) {
      const at = result.findLastIndex((earlier) => !isBlank(earlier));
      const above = result[at];
      if (above?.type === 'listing') {
        result[at] = asSteps(above, node);
        continue;
      }
    }
    result.push('children' in node ? { ...node, children: withCalloutSteps(node.children) } : node);
  }
  return result;
}

/** present/client/line-steps.ts puts in focus the lines of the latest `line-step` in the whole group. */
function asSteps(listing: Listing, list: Element): Element {
  const ownSteps = listing.steps.map((lines, index) => {
    const className = index ? ['line-step', 'fragment'] : ['line-step'];
    return element('span', { className, dataLines: lines.join(' ') });
  });
  const items = withCalloutSteps(list.children).map((item) => {
    if (!isElement(item, 'li')) return item;
    const isMeant = (line: ListingLine): boolean =>
      line.callouts?.some(({ number }) => number === item.properties.dataCallout) ?? false;
    const lines = listing.lines.flatMap((line, index) => (isMeant(line) ? [index] : []));
    const step = withClass(withClass(item, 'line-step'), 'fragment');
    return { ...step, properties: { ...step.properties, dataLines: lines.join(' ') } };
  });
  const group = div('code-steps', [...ownSteps, { ...listing, steps: [] }, { ...list, children: items }]);
  return { ...group, position: listing.position };
}
