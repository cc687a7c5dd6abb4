import { basename, join, posix, resolve } from 'node:path';
import type { List, Nodes } from 'mdast';
import { markdownToMdast } from 'satteri';
import type { SidebarEntry } from '../plan.ts';
import { decode, splitUrl } from '../urls.ts';
import { isExternal } from '../../compile/references.ts';
import { asLanguage, repositoryLink, type Tool } from './tool.ts';

export const mdBook: Tool = {
  name: 'mdBook',
  configNames: ['book.toml', 'SUMMARY.md'],
  read(file, reader, { root }) {
    const hasConfig = basename(file) === 'book.toml';
    // A SUMMARY.md is found by itself only if no config above it claims it.
    if (!hasConfig && reader.firstIn(root, '../book.toml', '../mkdocs.yml')) return undefined;
    const config = reader.record(hasConfig ? reader.load(file) : {});
    const book = reader.record(config.book);
    const html = reader.record(reader.record(config.output).html);
    const source = reader.path(book.src) ?? (reader.firstIn(root, 'src') && hasConfig ? 'src' : '.');
    const docs = resolve(root, source);
    const summary = join(docs, 'SUMMARY.md');
    const sidebar = readSummary(reader.source(summary) ?? '', summary);
    if (!hasConfig && !sidebar.length) return undefined;
    const redirects = Object.entries(reader.record(html.redirect)).map(([from, value]): [string, string] => {
      const to = reader.path(value) ?? '';
      return [from, isExternal(to) || to.startsWith('/') ? to : posix.join('/', posix.dirname(from), to)];
    });
    return {
      docs,
      editions: [
        { prefix: '/', sources: [{ folder: docs, route: '/' }], sidebar: sidebar.length ? sidebar : undefined },
      ],
      tool: {
        title: reader.text(book.title),
        description: reader.text(book.description),
        lang: asLanguage(reader.text(book.language)),
        icon: reader.firstIn(root, 'theme/favicon.svg', 'theme/favicon.png'),
        links: repositoryLink(reader.path(html['git-repository-url'])),
        anchors: { idOf: idOfHeading, separator: '-' },
        hasHtmlAddresses: true,
        hasSiblings: true,
        indexHeadsFolder: true,
        opensAtFirstPage: true,
        sidebarPage: 'SUMMARY',
        staticFolders: [docs],
        redirects: redirects.filter(([from]) => !from.includes('#')),
      },
    };
  },
};

const idOfHeading = (heading: string): string =>
  heading
    .replace(/[^\p{L}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-')
    .toLowerCase();

function textIn(node: Nodes): string {
  if ('children' in node) return node.children.map(textIn).join('');
  // `Rc<T>` is text, though it looks like a tag.
  return 'value' in node ? node.value.replace(/^<(\/?[a-z]+\b[^>]*|!--.*--)>$/s, '') : '';
}

/** The chapters that a SUMMARY.md lists. Each heading but the title begins a part. */
export function readSummary(source: string, file: string): SidebarEntry[] {
  const linksIn = (node: Nodes): SidebarEntry[] => {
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
  const tree = markdownToMdast(source);
  const blocks = 'children' in tree ? tree.children.filter(({ type }) => type !== 'html') : [];
  for (const [index, block] of blocks.entries()) {
    if (block.type === 'heading' && index > 0) entries.push({ label: textIn(block), items: (part = []) });
    else if (block.type === 'list') part.push(...itemsOf(block));
    // A chapter that is in no list is in no part either.
    else if (block.type === 'paragraph') entries.push(...linksIn(block));
  }
  return entries;
}
