import type { Translate } from '../i18n/label.ts';
import type { OutlineEntry } from '../model/document.ts';
import {
  type Content,
  element,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  textOf,
  walk,
} from '../model/tree.ts';

/** An article's body. The title is the only `<h1>`, so if the body has more, all its headings move down a rank. */
export function articleBody(nodes: Content[]): Content[] {
  let shift = 0;
  walk(nodes, (node) => void (rankOf(node) === 1 && (shift = 1)));
  return rewrite(nodes, (node) => {
    if (isConstruct(node, 'slide'))
      return node.attributes.id ? element('div', { id: node.attributes.id, className: ['slide-start'] }) : [];
    if (!isElement(node) || !rankOf(node)) return node;
    const properties = { ...node.properties, dataAnchor: node.properties.id };
    return { ...node, tagName: `h${Math.min(6, rankOf(node) + shift)}`, properties };
  });
}

export function articleOutline(body: Content[]): OutlineEntry[] {
  const headings = body.filter((node) => isElement(node)).filter((node) => rankOf(node) && node.properties.id);
  const top = headings.reduce((least, node) => Math.min(least, rankOf(node)), 6);
  return headings
    .map((node) => ({ id: String(node.properties.id), text: oneLine(textOf(node)), level: rankOf(node) - top + 1 }))
    .filter(({ level, text }) => level <= 2 && text);
}

/** Puts a link beside each heading that has a `dataAnchor`. Inside it, the link would become part of its name. */
export function linkHeadings(nodes: Content[], t: Translate): Content[] {
  return rewrite(nodes, (node) => {
    if (!isElement(node) || !rankOf(node) || !node.properties.dataAnchor) return node;
    const { dataAnchor, ...properties } = node.properties;
    const href = `#${encodeURIComponent(String(dataAnchor))}`;
    const link = element('a', {
      className: ['anchor'],
      href,
      ariaLabel: t('linkTo', { heading: oneLine(textOf(node)) }),
    });
    return element('div', { className: ['heading', node.tagName] }, [{ ...node, properties }, link]);
  });
}
