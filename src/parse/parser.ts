import { dedentPassage, isBlankLine } from '../input/lines.ts';
import { directive } from '../model/parsed.ts';
import { type Content, isBlank, isElement } from '../model/tree.ts';
import { applyAttributes } from './attributes.ts';
import { pairContainers } from './containers.ts';
import type { Context } from './context.ts';
import { parseHtml } from './html.ts';
import { parseMarkdown } from './markdown.ts';
import { repairs } from './repairs/index.ts';
import { SourceText } from './source-text.ts';
import { Placeholders } from './placeholders.ts';
import type { Parser, Rewriter, Rewritten, Syntax } from './syntax.ts';
import { toTree } from './to-tree.ts';

/** Keeps an inline passage from starting a list or a heading. */
const lead = '\uFDD6';

/** The parser of one document. */
export function createParser(context: Context, syntax: Syntax, finished = new WeakSet<Content>()): Parser {
  const layout = syntax.format === 'mdx' ? 'mdx' : 'markdown';
  const parser: Parser = {
    context,
    syntax,

    async blocks(passage) {
      const source = passage instanceof SourceText ? passage : new SourceText(passage, layout);
      if (source.lines.every(isBlankLine)) return [];
      // A slide break inside a note or a component is only a rule.
      const inner = syntax.rulesBreak ? parser.with({ rulesBreak: false }) : parser;
      const placeholders = new Placeholders(source, inner, [...syntax.repairs, ...repairs]);
      const repaired = syntax.noContainers ? placeholders.text : pairContainers(placeholders.text, context);
      const mdast = await parseMarkdown(repaired, context, syntax);
      placeholders.restoreTyped(mdast);
      const nodes = await placeholders.fill(await parseHtml(toTree(mdast, context, syntax)));
      const rewritten = await rewriteAll(placeholders.count ? applyAttributes(nodes) : nodes, inner, finished);
      for (const node of rewritten) finished.add(node);
      return withoutGaps(rewritten);
    },

    async inline(passage) {
      const [first, ...rest] = dedentPassage(passage);
      if (!first) return [];
      const location = { ...first.location, column: first.location.column - lead.length };
      const [paragraph, ...more] = await parser.blocks([{ text: lead + first.text, location }, ...rest]);
      const children = isElement(paragraph, 'p') ? paragraph.children : [];
      if (children[0]?.type === 'text') children[0].value = children[0].value.replace(lead, '');
      return [...children, ...more];
    },

    async notes(passage) {
      const nodes = await parser.with({ noContainers: true, hardBreaks: false }).blocks(dedentPassage(passage));
      return nodes.length ? [directive('speaker', nodes)] : [];
    },

    with: (changes) => createParser(context, { ...syntax, ...changes }, finished),
  };
  return parser;
}

/** Runs the dialect's rewriters on the nodes that are not `finished`, as those of an inner passage are. */
async function rewriteAll(nodes: Content[], parser: Parser, finished: WeakSet<Content>): Promise<Content[]> {
  const result: Content[] = [];
  for (const node of nodes) {
    if (node.type === 'text' || finished.has(node)) {
      result.push(node);
      continue;
    }
    if ('children' in node) node.children = await rewriteAll(node.children, parser, finished);
    let replacement: Rewritten;
    for (const rewriter of parser.syntax.rewriters) {
      const outcome = rewriteOne(node, rewriter, parser);
      replacement = outcome instanceof Promise ? await outcome : outcome;
      if (replacement) break;
    }
    for (const each of [replacement ?? node].flat()) {
      each.position ??= node.position;
      result.push(each);
    }
  }
  return result;
}

function rewriteOne(node: Content, rewriter: Rewriter, parser: Parser): Rewritten | Promise<Rewritten> {
  if (node.type === 'element') return rewriter.element?.(node, parser);
  if (node.type === 'fence') return rewriter.fence?.(node, parser);
  return node.type === 'directive' ? rewriter.directive?.(node, parser) : undefined;
}

const isInline = (node: Content | undefined): boolean =>
  isElement(node, 'a', 'img', 'span', 'b', 'i', 'em', 'strong', 'code', 'kbd', 'small', 'button');

const isGap = (node: Content): boolean => isBlank(node) && node.type !== 'construct';

/** The nodes without the line ends between blocks. */
const withoutGaps = (nodes: Content[]): Content[] =>
  nodes.filter((node, index) => !isGap(node) || (isInline(nodes[index - 1]) && isInline(nodes[index + 1])));
