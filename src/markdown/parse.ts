import type { Nodes, Root } from 'mdast';
import { markdownToMdast, mdxToMdast } from 'satteri';
import { messageOf } from '../problems/problem.ts';
import { pairContainers } from './containers.ts';
import type { Context } from './context.ts';
import { hideGenerics, restoreGenerics } from './generics.ts';
import { adaptMdxText, recoverFromMdxError } from './mdx/syntax.ts';

const features = { directive: true, math: { singleDollarTextMath: false }, frontmatter: false };

/** The document's syntax tree. After a syntax error it goes on, so that one run reports them all. */
export function parse(context: Context): Root {
  pairContainers(context);
  if (context.source.format === 'mdx') adaptMdxText(context);
  const hasGenerics = context.source.format === 'md' && hideGenerics(context);
  let tree = parseText(context);
  for (let pass = 0; pass < 5 && escapeTextDirectives(tree, context); pass++) tree = parseText(context);
  if (hasGenerics) restoreGenerics(tree, context);
  return tree;
}

function parseText(context: Context): Root {
  for (let attempt = 0; context.source.format === 'mdx' && attempt < 50; attempt++) {
    try {
      return mdxToMdast(context.text, { features });
    } catch (error) {
      if (!recoverFromMdxError(messageOf(error), context)) break;
    }
  }
  return markdownToMdast(context.text, { features });
}

/** `10:30` and `key:value` parse as directives, and swallow the brackets and emphasis marks that follow them. */
function escapeTextDirectives(tree: Root, { lines }: Context): boolean {
  const offsets: number[] = [];
  const visit = (node: Nodes): void => {
    if (node.type === 'textDirective') offsets.push(node.position!.start.offset!);
    if ('children' in node) node.children.forEach(visit);
  };
  visit(tree);
  offsets.sort((a, b) => a - b);
  let [start, next] = [0, 0];
  for (const line of offsets.length ? lines : []) {
    const { text } = line;
    let [escaped, done] = ['', 0];
    for (; offsets[next]! < start + text.length; next++) {
      const at = text.indexOf(':', offsets[next]! - start);
      if (at < done) continue;
      escaped += `${text.slice(done, at)}\\`;
      done = at;
    }
    line.text = escaped + text.slice(done);
    start += text.length + 1;
  }
  return offsets.length > 0;
}
