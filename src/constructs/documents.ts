import { type DocumentList, listFilters, listMark } from '../model/document-list.ts';
import type { Directive } from '../model/parsed.ts';
import type { Terms } from '../model/term.ts';
import { construct, type Content, div } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { adviceOnName } from '../problems/near-match.ts';
import { reportUnknownAttributes, withoutEscapes } from './attributes.ts';
import type { ConstructType } from './construct.ts';

const orders = ['date', 'title'] as const;

const attributes: Terms = {
  folder: { description: 'Lists only this folder of the content, and the folders in it.', takes: 'word' },
  tag: { description: 'Lists only the documents with this tag.', takes: 'text' },
  author: { description: 'Lists only the documents of this author.', takes: 'text' },
  sort: { description: 'The order. By default the newest comes first.', values: [...orders] },
  limit: { description: 'The most documents to list.', takes: 'word' },
};

/** The pixels of one document on a slide, and how many a list without a limit is taken to have. */
const lineHeight = 84;
const usualLength = 6;

function placeholder(index: string | undefined, form: 'cards' | 'lines'): Content {
  return div('lectern-documents', [{ type: 'markup', html: listMark(Number(index), form), text: '' }]);
}

/** `::documents{folder=decks}`: cards for other documents. site/document-lists.ts finds and draws them. */
export const documents: ConstructType = {
  directives: { documents: { description: 'Cards for other documents, newest first.', isLeaf: true, attributes } },
  yieldsToPlugins: true,
  build(node, context) {
    reportUnknownAttributes(node, attributes, context);
    if (node.label.length) context.report(node, 'error', '::documents takes no label.', 'Write a heading above it.');
    const list = { filters: filtersOf(node, context), sort: orderOf(node, context), limit: limitOf(node, context) };
    const index = context.documentLists.push(list) - 1;
    return construct('documents', [], { index: String(index), length: String(list.limit ?? usualLength) });
  },
  page: (node) => placeholder(node.attributes.index, 'cards'),
  slide: (node) => placeholder(node.attributes.index, 'lines'),
  height: (node) => lineHeight * Math.min(usualLength, node.type === 'construct' ? Number(node.attributes.length) : 0),
  divide: (node) => [node],
};

function filtersOf(node: Directive, context: Context): DocumentList['filters'] {
  const filters: DocumentList['filters'] = {};
  for (const key of listFilters) {
    const typed = node.attributes[key];
    if (typed === undefined) continue;
    const value = withoutEscapes(typed).trim();
    if (value) filters[key] = { value, location: context.locate(node, key) };
    else context.report(node, 'error', `The "${key}" of ::documents is empty.`, 'Write a name, or remove it.', key);
  }
  return filters;
}

function orderOf(node: Directive, context: Context): DocumentList['sort'] {
  const { sort = 'date' } = node.attributes;
  const order = orders.find((each) => each === sort);
  if (!order)
    context.report(node, 'error', `::documents cannot sort by "${sort}".`, adviceOnName(sort, orders), 'sort');
  return order ?? 'date';
}

function limitOf(node: Directive, context: Context): number | undefined {
  const { limit } = node.attributes;
  if (limit === undefined) return undefined;
  if (/^[1-9]\d*$/.test(limit)) return Number(limit);
  context.report(node, 'error', `"${limit}" is not a number of documents.`, 'Write it like limit=3.', 'limit');
  return undefined;
}
