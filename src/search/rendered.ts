import type { Root } from 'hast';
import { raw } from 'hast-util-raw';
import { sectionsOf } from '../compile/sections.ts';
import { type Content, hasClass, walk } from '../model/tree.ts';
import type { Document } from '../site/model.ts';

function contentOf(html: string, className: string): Content[] {
  const { children } = raw({ type: 'root', children: [{ type: 'raw', value: html }] }) as Root;
  let found: Content[] | undefined;
  walk(children as Content[], (node) => {
    if (!found && hasClass(node, className) && 'children' in node) found = node.children;
    return !found;
  });
  return found ?? [];
}

/** A document with the sections of its finished HTML, which holds the text that its components wrote. */
export function withRenderedText(document: Document, html: { page: string; slides: string }): Document {
  const [page, slides] = [contentOf(html.page, 'prose'), contentOf(html.slides, 'slides')];
  return { ...document, sections: sectionsOf(page, slides, document.ids.page[0]!, document.kind) };
}
