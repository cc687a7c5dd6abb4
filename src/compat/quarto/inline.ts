// What Pandoc and Quarto add within a line.
import type { Element } from 'hast';
import { directive } from '../../model/parsed.ts';
import { classesOf, construct, type Content, element, hasClass, isBlank, isElement, text } from '../../model/tree.ts';
import { attributesMarker, readAttributeList } from '../../parse/attributes.ts';
import type { Repair, Rewritten, Replacement } from '../../parse/syntax.ts';
import { withSteps } from './steps.ts';

/** `## Title {#id .class key="value"}` */
export const headingAttributes: Repair = (source) =>
  source
    .find(/^(#{1,6} (?:.*[^\])\n])??)[ \t]*\{([^{}\n]*)\}[ \t]*$/gm)
    .map(({ start, end, groups: [, title = '', written = ''] }) => {
      const make: Replacement['make'] = () => [
        attributesMarker('parent', readAttributeList(written.replace(/^-$/, ''))),
      ];
      return { start: start + title.length, end, block: false, make };
    });

/** Pandoc reads the Markdown right below a tag, where CommonMark would go on with the HTML. */
export const markdownBelowTags: Repair = (source) =>
  source
    .find(/^ {0,3}<\/?[a-z].*>[ \t]*(?=\n(#{1,6}|[-*+]|\d+\.) |\n!\[|\n {0,3}[^\s<].*(\*\*|`|\]\())/gm)
    .map(({ end }) => ({ start: end, end, text: '\n' }));

/** `x^2^` and `H~2~O` */
export const scripts: Repair = (source) =>
  source
    .find(/(?<![~^[$])([~^])([^\s~^[\]$/{}]{1,30})\1(?![~^])/g)
    .map(({ start, end, groups: [, mark, value = ''] }) => {
      return { start, end, block: false, make: () => [element(mark === '^' ? 'sup' : 'sub', {}, [text(value)])] };
    });

/** A backslash and a space are a space that does not break. */
export const hardSpaces: Repair = (source) =>
  source
    .find(/(?<!\\)\\ (?!\n)/g)
    .map(({ start, end }) => ({ start, end, block: false, make: () => [text('\u00a0')] }));

/** `^[A footnote where it is cited.]` */
export const inlineFootnotes: Repair = (source, parser) =>
  source.find(/(?<!\[)\^\[(?:[^[\]]|\[[^[\]]*\])+\]/g).map(({ start, end }) => {
    const make = async (): Promise<Content[]> => {
      const { line, column } = source.locate(start);
      const attributes = { id: `at-${line}-${column}` };
      const note = element('p', {}, await parser.inline(source.passage({ start: start + 2, end: end - 1 })));
      return [construct('footnote-reference', [], attributes), construct('footnote', [note], attributes)];
    };
    return { start, end, block: false, make };
  });

/** The label of an equation, `$$ {#eq-sum}`. */
export const equationLabels: Repair = (source) =>
  source.find(/(?<=\$\$)[ \t]*\{#eq-[\w-]+\}/g).map(({ start, end }) => ({ start, end, text: '' }));

const placement = ['top', 'left', 'right', 'bottom', 'width', 'height'];

/** An element with Quarto's attributes for its place and size as CSS. */
export function withQuartoStyle(node: Element): Element {
  const { style, 'fragment-index': index, 'fig-alt': alt, 'fig-align': align, ...properties } = node.properties;
  const declarations = [style];
  const isPlaced = hasClass(node, 'absolute');
  for (const key of placement) {
    const value = String(properties[key] ?? '');
    if (!value || (!isPlaced && /^\d+$/.test(value) && node.tagName !== 'div')) continue;
    declarations.push(`${key}: ${/^-?[\d.]+$/.test(value) ? `${value}px` : value}`);
    delete properties[key];
  }
  if (align === 'center') declarations.push('display: block; margin-inline: auto');
  const css = declarations.filter(Boolean).join('; ') || undefined;
  return {
    ...node,
    properties: {
      ...properties,
      style: css,
      ...(index && { dataFragmentIndex: String(index) }),
      ...(alt && { alt: String(alt) }),
    },
  };
}

export function readElement(node: Element): Rewritten {
  if (node.tagName === 'span' && classesOf(node).some((name) => /^(hidden|content-hidden)$/.test(name))) return [];
  if (node.tagName === 'span' && hasClass(node, 'notes')) return directive('speaker', node.children);
  if (node.tagName === 'img') return { ...withQuartoStyle(node), data: { caption: String(node.properties.alt ?? '') } };
  if (/^(span|a)$/.test(node.tagName)) return withQuartoStyle(node);
  const children = node.children.filter((child) => !isBlank(child));
  const [only] = children.length === 1 ? children : [];
  // A quote that holds only a list is Pandoc's way to make steps.
  if (node.tagName === 'blockquote' && isElement(only, 'ul', 'ol')) return withSteps([only]);
  // An image alone in its paragraph is a figure, and its text is the caption.
  const caption = node.tagName === 'p' && isElement(only, 'img') && !hasClass(only, 'absolute') && only.data?.caption;
  return caption && only
    ? element('figure', {}, [element('p', {}, [only]), element('figcaption', {}, [text(caption)])])
    : undefined;
}

declare module 'hast' {
  interface ElementData {
    /** An image's text in brackets, which `fig-alt` may have replaced as its alternative. */
    caption?: string;
  }
}
