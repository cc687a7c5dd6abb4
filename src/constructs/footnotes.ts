import type { Element } from 'hast';
import type { Translate } from '../i18n/label.ts';
import type { Part } from '../model/parsed.ts';
import {
  type Construct,
  type Content,
  element,
  isBlank,
  isConstruct,
  isElement,
  rewrite,
  text,
  walk,
} from '../model/tree.ts';

interface Footnote {
  definition: Construct;
  /** What its ids end in. */
  name: string;
  number: number;
  references: number;
}

/**
 * Takes the footnotes out of a document's parts, and returns those that are cited as list items, in that order. Where
 * several slides define one label, each means its own.
 */
export function takeFootnotes(parts: Part[], t: Translate): Element[] {
  let hasAny = false;
  for (const { nodes } of parts)
    walk(nodes, (node) => void (hasAny ||= isConstruct(node, 'footnote', 'footnote-reference')));
  if (!hasAny) return [];

  const everywhere = new Map<string, Construct>();
  const byPart = parts.map((part) => {
    const own = new Map<string, Construct>();
    part.nodes = rewrite(part.nodes, (node) => {
      if (!isConstruct(node, 'footnote')) return node;
      for (const known of [own, everywhere]) if (!known.has(labelOf(node))) known.set(labelOf(node), node);
      return [];
    });
    return own;
  });

  const cited = new Map<Construct, Footnote>();
  const cite = (nodes: Content[], own = everywhere): Content[] =>
    rewrite(nodes, (node) => {
      if (!isConstruct(node, 'footnote-reference')) return node;
      const label = labelOf(node);
      const definition = own.get(label) ?? everywhere.get(label);
      if (!definition) return text(`[^${label}]`);
      const number = cited.size + 1;
      const name = encodeURI(label.toWellFormed()) + (definition === everywhere.get(label) ? '' : `_${number}`);
      const footnote = cited.get(definition) ?? { definition, name, number, references: 0 };
      cited.set(definition, footnote);
      footnote.references++;
      return { ...referenceTo(footnote), position: node.position };
    });
  for (const [index, part] of parts.entries()) part.nodes = cite(part.nodes, byPart[index]);
  // A footnote may cite another, which then joins the list that is being gone through.
  for (const { definition } of cited.values()) definition.children = cite(definition.children);
  return [...cited.values()].map((footnote) => itemOf(footnote, t));
}

/** The label of a footnote or of a reference to one. Its case does not count. */
export const labelOf = ({ attributes }: Construct): string => (attributes.id ?? '').toLowerCase();

const referenceId = (name: string, count: number): string => `lectern-fnref-${name}${count > 1 ? `-${count}` : ''}`;

function referenceTo({ name, number, references }: Footnote): Element {
  const id = referenceId(name, references);
  const properties = { href: `#lectern-fn-${name}`, id, dataFootnoteRef: true, ariaDescribedBy: ['footnote-label'] };
  return element('sup', {}, [element('a', properties, [text(String(number))])]);
}

function itemOf({ definition, name, number, references }: Footnote, t: Translate): Element {
  const links = Array.from({ length: references }, (_, index) => {
    const properties = {
      href: `#${referenceId(name, index + 1)}`,
      dataFootnoteBackref: '',
      ariaLabel: t('backToReference', { number: index ? `${number}-${index + 1}` : number }),
      className: ['data-footnote-backref'],
    };
    return [
      text(' '),
      element('a', properties, [text('↩'), ...(index ? [element('sup', {}, [text(String(index + 1))])] : [])]),
    ];
  }).flat();
  const { children, position } = definition;
  const last = children.findLast((child) => !isBlank(child));
  (isElement(last, 'p') ? last.children : children).push(...links);
  return { ...element('li', { id: `lectern-fn-${name}`, value: String(number) }, children), position };
}
