import type { Element } from 'hast';
import { type Content, isElement, rewrite, text } from '../model/tree.ts';

/** Takes the author's style sheets out of the nodes. Those of an inline SVG stay in it. */
export function takeStyles(nodes: Content[]): { body: Content[]; sheets: Element[] } {
  const sheets: Element[] = [];
  const body = rewrite(nodes, (node) => {
    if (!isElement(node, 'style') || node.children.some((child) => child.type !== 'text')) return node;
    sheets.push(node);
    return [];
  });
  return { body, sheets };
}

export const isScoped = (sheet: Element): boolean => sheet.properties.scoped !== undefined;

/** A sheet that applies only below `root`, so that it cannot restyle the site. Without `root`, below its parent. */
export function confine(sheet: Element, root?: string): Element {
  const imports: string[] = [];
  const css = sheet.children
    .map((child) => (child.type === 'text' ? child.value : ''))
    .join('')
    .replace(/@import\s+(?:url\([^()]*\)|"[^"]*"|'[^']*')[^;\n]*;?/g, (rule) => {
      imports.push(rule.replace(/;?$/, ';'));
      return '';
    })
    .replace(/(?<=^|[\s,{}])(:root|html|body)(?=\s*[,{]|\s+[.#\w])/g, ':scope')
    .replace(/<\/style/gi, '<\\/style');
  return {
    ...sheet,
    properties: {},
    children: [text(`${imports.join('')}@scope ${root ? `(${root}) ` : ''}{${css}}`)],
  };
}
