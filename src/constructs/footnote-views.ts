import type { Element } from 'hast';
import { type Content, element, hasClass, isElement, rewrite, textOf, walk } from '../model/tree.ts';

const isReference = (node: Content): node is Element & { tagName: 'a' } =>
  isElement(node, 'a') && node.properties.dataFootnoteRef !== undefined;
const isBackLink = (node: Content): node is Element & { tagName: 'a' } =>
  isElement(node, 'a') && node.properties.dataFootnoteBackref !== undefined;

/** The footnotes that these nodes refer to, and no others: one that only speaker notes use is private too. */
export function citedBy(nodes: Content[], footnotes: Element[]): { items: Element[]; references: Set<string> } {
  const targets = new Set<string>();
  const references = new Set<string>();
  const collect = (from: Content[]): void =>
    walk(from, (node) => {
      if (!isReference(node)) return;
      targets.add(String(node.properties.href));
      references.add(`#${node.properties.id}`);
    });
  if (footnotes.length) collect(nodes);
  const byTarget = new Map(footnotes.map((item) => [`#${item.properties.id}`, item]));
  // A footnote may cite another, which then joins the set that is being gone through.
  for (const target of targets) collect(byTarget.get(target)?.children ?? []);
  const items = footnotes.filter((item) => targets.has(`#${item.properties.id}`));
  return { items, references };
}

export function withPageFootnotes(nodes: Content[], footnotes: Element[], label: string): Content[] {
  const { items, references } = citedBy(nodes, footnotes);
  if (!items.length) return nodes;
  const list = element(
    'ol',
    {},
    rewrite(items, (node) => (isBackLink(node) && !references.has(String(node.properties.href)) ? [] : node)),
  );
  return [...nodes, element('section', { className: ['footnotes'], id: 'footnote-label', ariaLabel: label }, [list])];
}

/** On a slide, a footnote stands below its reference, and needs no links. */
export function withSlideFootnotes(nodes: Content[], footnotes: Element[]): Content[] {
  const items = citedBy(nodes, footnotes).items.map((item) => ({
    ...item,
    properties: { value: item.properties.value },
  }));
  if (!items.length) return nodes;
  const list = element('ol', { className: ['footnotes'] }, items);
  // In a deck with a look of its own, the content stands within frames.
  let holder: Element | undefined;
  walk(nodes, (node) => void (isElement(node) && hasClass(node, 'slide-flow') && (holder = node)));
  const placed = holder
    ? rewrite(nodes, (node) =>
        isElement(node) && node.properties === holder?.properties
          ? { ...node, children: [...node.children, list] }
          : node,
      )
    : [...nodes, list];
  return rewrite(placed, (node) => {
    if (isReference(node)) return element('span', { dataCites: textOf(node.children[0] ?? node) }, node.children);
    return isBackLink(node) ? [] : node;
  });
}
