// The tree that both views are made from: hast, and a few nodes whose HTML depends on the view.
import type { Element, ElementContent, Node, Properties, Text } from 'hast';
import type { Translate } from '../i18n/label.ts';
import type { Listing } from './listing.ts';

/** A directive that means something different in each view. */
export interface Construct extends Node {
  type: 'construct';
  name: string;
  attributes: Record<string, string>;
  children: Content[];
  /** The words of its document, for a construct that makes its forms with them. */
  t?: Translate;
}

/** Finished HTML: a diagram or a formula. */
export interface Markup extends Node {
  type: 'markup';
  html: string;
  /** Its words, for search. */
  text: string;
  /** The pixels that it takes on a slide, if it is a block. */
  height?: number;
}

/** A component or an expression of MDX, which only Astro can run. */
export interface Jsx extends Node {
  type: 'jsx';
  open: string;
  close: string;
  /** Whether white space follows it. Without that, two that draw only words would run together. */
  isSpaced?: boolean;
  children: Content[];
}

declare module 'hast' {
  interface ElementContentMap {
    construct: Construct;
    listing: Listing;
    markup: Markup;
    jsx: Jsx;
  }
  interface RootContentMap {
    construct: Construct;
    listing: Listing;
    markup: Markup;
    jsx: Jsx;
  }
}

export type Content = ElementContent;

export const ownTypes = ['construct', 'listing', 'markup', 'jsx', 'directive', 'fence', 'formula'];

export const text = (value: string): Text => ({ type: 'text', value });

export function element(tagName: string, properties: Properties = {}, children: Content[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export const div = (className: string, children: Content[]): Element =>
  element('div', { className: className.split(' ') }, children);

export function construct(name: string, children: Content[], attributes = {}): Construct {
  return { type: 'construct', name, attributes, children };
}

export function isElement(node: Content | undefined): node is Element;
export function isElement<Name extends string>(
  node: Content | undefined,
  ...names: Name[]
): node is Element & { tagName: Name };
export function isElement(node: Content | undefined, ...names: string[]): boolean {
  return node?.type === 'element' && (!names.length || names.includes(node.tagName));
}

export function isConstruct<Name extends string>(
  node: Content | undefined,
  ...names: Name[]
): node is Construct & { name: Name } {
  return node?.type === 'construct' && (names as string[]).includes(node.name);
}

/** 1 to 6 for a heading, else 0. */
export const rankOf = (node: Content | undefined): number =>
  node?.type === 'element' && /^h[1-6]$/.test(node.tagName) ? Number(node.tagName[1]) : 0;

export const isBlank = (node: Content): boolean =>
  node.type === 'comment' || (node.type === 'text' && !/\S/.test(node.value));

export const classesOf = ({ properties: { className } }: Element): string[] =>
  Array.isArray(className) ? className.map(String) : className ? String(className).split(/\s+/) : [];

export const hasClass = (node: Content, name: string): boolean =>
  node.type === 'element' && classesOf(node).includes(name);

export const withClass = (node: Element, name: string): Element => ({
  ...node,
  properties: { ...node.properties, className: [...classesOf(node), name] },
});

/** Visits nodes in the order of the text. If `visit` returns false, a node's children are passed over. */
export function walk(nodes: Content[], visit: (node: Content) => boolean | void): void {
  for (const node of nodes) if (visit(node) !== false && 'children' in node) walk(node.children, visit);
}

/** A copy of the tree with each node replaced, its children first. */
export function rewrite(nodes: Content[], change: (node: Content) => Content | Content[]): Content[] {
  // Each document is rewritten many times, and `flatMap` is slow.
  const copy: Content[] = [];
  for (const node of nodes) {
    const changed = change('children' in node ? { ...node, children: rewrite(node.children, change) } : node);
    if (Array.isArray(changed)) for (const each of changed) copy.push(each);
    else copy.push(changed);
  }
  return copy;
}

/** A copy of nodes that can stand in the same document as they do. */
export function withoutIds(nodes: Content[]): Content[] {
  return rewrite(nodes, (node) => {
    return isElement(node) ? { ...node, properties: { ...node.properties, id: undefined } } : node;
  });
}

/** The text that a reader sees. */
export function textOf(node: Content): string {
  if (node.type === 'text') return node.value;
  if (node.type === 'markup') return node.text;
  if (node.type === 'listing' || node.type === 'formula') return node.lines.map((line) => line.text).join('\n');
  if (!('children' in node) || isConstruct(node, 'speaker')) return '';
  if (
    node.type === 'element' &&
    (/^(style|script)$/.test(node.tagName) || node.properties.dataFootnoteRef !== undefined)
  )
    return '';
  return node.type === 'element' && node.tagName === 'br' ? ' ' : node.children.map(textOf).join('');
}

export const oneLine = (value: string): string => value.replace(/\s{2,}|[^\S ]/g, ' ').trim();

/** The text of some nodes, on one line. */
export const wordsOf = (nodes: Content[]): string => oneLine(nodes.map(textOf).join(''));
