import type { Root } from 'hast';
import { htmlToHast } from 'satteri';
import { sectionsOf } from '../compile/sections.ts';
import { type Content, hasClass, walk } from '../model/tree.ts';
import type { Document } from '../site/model.ts';

/** Matches a token of highlighted code, like `<span class="k">int</span>`. These are most of a page's elements. */
const token = /<span class="[a-z]">([^<]*)<\/span>/g;

function contentOf(html: string, className: string): Content[] {
  const value = html.slice(Math.max(0, html.indexOf('<main '))).replace(token, '$1');
  const { children } = htmlToHast(value, { fragment: true }) as Root;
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
