// Pandoc's fenced divs, which mean what their classes say.
import { isTrue } from '../../input/values.ts';
import { type Directive, directive } from '../../model/parsed.ts';
import { type Content, element, isElement, rankOf } from '../../model/tree.ts';
import { propertiesOf } from '../../parse/attributes.ts';
import type { Rewritten } from '../../parse/syntax.ts';
import { forFormat } from './div-formats.ts';
import { inLayout } from './div-layouts.ts';
import { withQuartoStyle } from './inline.ts';
import { withoutSteps, withSteps } from './steps.ts';

const callouts = new Map(
  Object.entries({ note: 'note', tip: 'tip', important: 'danger', warning: 'caution', caution: 'caution' }),
);
/** Lectern's own directives, which may stand among Quarto's. */
const native =
  /^(speaker|article|slides|steps|tabs|tab|morph|note|tip|caution|danger|details|cards|timeline|exercise|solution)$/;
const notesClass = /^(notes?|speaker-?notes?)$/i;
/** The classes that `meaningOf` reads, and that no element keeps. */
const meaningfulClass = /^(columns?|(non)?incremental|panel-tabset|callout.*)$/;
const keptAttribute = /^(id|style|data-.*|fragment-index|top|left|right|bottom|width|height)$/;
const calloutPrefix = /^callout-?/;

/** Turns one of Quarto's divs into the directives and elements that it means. */
export function readDiv(node: Directive): Rewritten {
  if (node.form !== 'container' || native.test(node.name)) return undefined;
  const { children } = node;
  const classes = classesOfDiv(node);
  if (classes.some((name) => notesClass.test(name))) return directive('speaker', children);
  if (classes.includes('hidden')) return [];
  if (classes.includes('content-visible')) return forFormat(node, true);
  if (classes.includes('content-hidden')) return forFormat(node, false);
  if (classes.includes('footer')) return element('div', { dataFooter: true }, children);
  return withLook(meaningOf(node, classes), node, classes);
}

/** A div's name counts as its first class. */
function classesOfDiv({ name, attributes }: Directive): string[] {
  const written = attributes.class?.split(' ') ?? [];
  const classes = new Set([name, ...written]);
  classes.delete('div');
  return [...classes];
}

/** Gives the content the div's other classes and attributes, in an element around it if it needs one. */
function withLook(content: Content[], { attributes }: Directive, classes: string[]): Rewritten {
  const isColumn = classes.includes('column');
  const otherClasses = classes.filter((name) => !meaningfulClass.test(name));
  const className = otherClasses.join(' ');
  let kept = Object.entries(attributes).filter(([key]) => keptAttribute.test(key));
  // A column's directive already has its width.
  if (isColumn) kept = kept.filter(([key]) => key !== 'width');
  const properties = propertiesOf([...kept, ['class', className || undefined]]);
  if (Object.values(properties).every((value) => value === undefined)) return content;

  const box = (inner: Content[]): Content => withQuartoStyle(element('div', properties, inner));
  const [first] = content;
  if (first?.type !== 'directive') return box(content);

  const needsBox = classes.includes('absolute') || kept.some(([key]) => key !== 'style' && key !== 'width');
  if ((isColumn || classes.includes('columns')) && !needsBox) {
    const merged = { ...first.attributes };
    if (otherClasses.length) merged.class = className;
    if (attributes.style) merged.style = attributes.style;
    return { ...first, attributes: merged };
  }
  // A column has to stay a child of its columns.
  if (isColumn) return { ...first, children: [box(first.children)] };
  return box(content);
}

/** A div's content, as the callout, columns, tabs or steps that its classes ask for. */
function meaningOf(node: Directive, classes: string[]): Content[] {
  const { attributes, children } = node;
  const callout = classes.find((name) => name.startsWith('callout'));
  if (callout) {
    const kind = callout.replace(calloutPrefix, '') || 'note';
    return [calloutOf(node, kind)];
  }
  if (classes.includes('columns')) return [directive('columns', children)];
  if (classes.includes('column')) {
    const width = attributes.width ?? '';
    return [directive('column', children, { attributes: { width } })];
  }
  if (classes.includes('panel-tabset')) return [tabsOf(children)];
  if (classes.includes('incremental')) return withSteps(children);
  if (classes.includes('nonincremental')) return withoutSteps(children);
  return inLayout(node);
}

/** Its title is an attribute, or a heading at its start. */
function calloutOf({ attributes, children }: Directive, kind: string): Directive {
  const name = isTrue(attributes.collapse) ? 'details' : (callouts.get(kind) ?? 'note');
  const [first, ...rest] = children;
  const startsWithHeading = isElement(first) && rankOf(first) > 0;
  if (startsWithHeading && !attributes.title) return directive(name, rest, { label: first.children });

  const usualTitle = kind.charAt(0).toUpperCase() + kind.slice(1);
  return directive(name, children, { label: attributes.title ?? usualTitle });
}

/** Each heading of the first one's rank starts a tab. */
function tabsOf(children: Content[]): Directive {
  const firstHeading = children.find(rankOf);
  const rank = rankOf(firstHeading);
  const tabs: Content[] = [];
  let openTab: Directive | undefined;
  for (const child of children) {
    if (rank && rankOf(child) === rank && isElement(child)) {
      openTab = directive('tab', [], { label: child.children });
      tabs.push(openTab);
    } else if (openTab) {
      openTab.children.push(child);
    } else {
      tabs.push(child);
    }
  }
  return directive('tabs', tabs);
}
