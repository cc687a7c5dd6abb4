// SUMMARY.md, the list of chapters that mdBook and MkDocs's plugin literate-nav read.
import type { List, Nodes } from 'mdast';
import { markdownToMdast } from 'satteri';
import { isExternal } from '../../compile/references.ts';
import type { SidebarEntry } from '../../site/plan.ts';
import { decode, splitUrl } from '../../site/urls.ts';

function textIn(node: Nodes): string {
  if ('children' in node) return node.children.map(textIn).join('');
  // `Rc<T>` is text, though it looks like a tag.
  return 'value' in node ? node.value.replace(/^<(\/?[a-z]+\b[^>]*|!--.*--)>$/s, '') : '';
}

/** The chapters that a SUMMARY.md lists. Each heading but the title begins a part. */
export function readSummary(source: string, file: string): SidebarEntry[] {
  const tree = markdownToMdast(source);
  const definitions = 'children' in tree ? tree.children.filter((node) => node.type === 'definition') : [];
  const linksIn = (node: Nodes): SidebarEntry[] => {
    if (node.type === 'linkReference') {
      const url = definitions.find(({ identifier }) => identifier === node.identifier)?.url ?? '';
      return linksIn({ type: 'link', url, children: node.children });
    }
    if (node.type !== 'link') return 'children' in node && node.type !== 'list' ? node.children.flatMap(linksIn) : [];
    const label = textIn(node);
    if (!node.url || isExternal(node.url)) return [{ label, link: node.url || undefined }];
    const { path, hash } = splitUrl(node.url);
    if (hash) return [{ label, link: node.url, file }];
    return [path.endsWith('/') ? { label, folder: decode(path), file } : { label, page: decode(path), file }];
  };
  const itemsOf = (list: List): SidebarEntry[] =>
    list.children.map((item) => {
      const [chapter = { label: item.children[0] && textIn(item.children[0]) }] = linksIn(item);
      return { ...chapter, items: item.children.flatMap((child) => (child.type === 'list' ? itemsOf(child) : [])) };
    });

  const entries: SidebarEntry[] = [];
  let part = entries;
  const blocks = 'children' in tree ? tree.children.filter(({ type }) => type !== 'html') : [];
  for (const [index, block] of blocks.entries()) {
    if (block.type === 'heading' && index > 0) entries.push({ label: textIn(block), items: (part = []) });
    else if (block.type === 'list') part.push(...itemsOf(block));
    // A chapter that is in no list is in no part either.
    else if (block.type === 'paragraph') entries.push(...linksIn(block));
  }
  return entries;
}
