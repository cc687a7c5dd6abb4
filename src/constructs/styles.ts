// The author's own `<style>` blocks.
import type { Element } from 'hast';
import { type Content, isConstruct, isElement, text, textOf } from '../model/tree.ts';
import { rewriteCss } from '../parse/css.ts';

/** Takes the style sheets out of the nodes. Those of an inline SVG stay in it, and so do those of speaker notes. */
export function takeStyles(nodes: Content[], sheets: Element[] = []): { body: Content[]; sheets: Element[] } {
  const body = nodes.flatMap((node): Content | Content[] => {
    if (isElement(node, 'style') && node.children.every((child) => child.type === 'text')) {
      sheets.push(node);
      return [];
    }
    if (!('children' in node) || isElement(node, 'svg', 'template') || isConstruct(node, 'speaker')) return node;
    return { ...node, children: takeStyles(node.children, sheets).body };
  });
  return { body, sheets };
}

export const isScoped = (sheet: Element): boolean => sheet.properties.scoped !== undefined;

export const cssOf = (sheet: Element): string => sheet.children.map(textOf).join('');

/** `:root`, `html` or `body` at the start of a selector. */
const documentRoot = /^(:root|html|body)(?=$|\s+[.#\w])/;

/** A sheet that applies only below `root`, so that it cannot restyle the site. Without `root`, below its parent. */
export function confine(sheet: Element, root?: string): Element {
  let imports = '';
  const css = rewriteCss(cssOf(sheet), (tree) => {
    tree.walkAtRules('import', (rule) => {
      imports += `${rule.toString()};`;
      rule.remove();
    });
    tree.walkRules((rule) => {
      rule.selectors = rule.selectors.map((selector) => selector.replace(documentRoot, ':scope'));
    });
  });
  const confined = `${imports}@scope ${root ? `(${root}) ` : ''}{${css}}`;
  return { ...sheet, properties: {}, children: [text(confined.replace(/<\/style/gi, '<\\/style'))] };
}
