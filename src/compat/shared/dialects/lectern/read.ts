import { checkSlideCount } from '../../../../input/limits.ts';
import { checkNesting } from '../../../../input/nesting.ts';
import type { Part } from '../../../../model/parsed.ts';
import { type Content, isConstruct } from '../../../../model/tree.ts';
import type { Context } from '../../../../parse/context.ts';
import { learnDefinitions } from '../../../../parse/definitions.ts';
import { createParser } from '../../../../parse/parser.ts';
import { SourceText } from '../../../../parse/source-text.ts';
import type { Reader } from '../dialect.ts';
import { componentRepair } from '../../docs/components.ts';
import { heroOf } from '../../docs/hero.ts';
import { docsTools } from '../../docs/index.ts';
import type { DocsTool, Expand } from '../../docs/tool.ts';

/** The reader of Lectern's Markdown. `more` gives the syntax of a tool that has to be chosen, since it would clash. */
export function readerWith(more?: (context: Context) => DocsTool): Reader {
  return { traits: {}, read: (source, context) => read(source, context, more?.(context)) };
}

async function read(body: SourceText, context: Context, chosen: DocsTool | undefined): Promise<Part[]> {
  const { frontMatter, kind } = context;
  const tools = chosen ? [chosen, ...docsTools] : docsTools;
  if (!context.inForeignSite()) context.inForeignSite = () => tools.some((tool) => tool.isSite?.(context));

  const format = /\.mdx$/i.test(context.file) ? 'mdx' : 'md';
  const layout = format === 'mdx' ? 'mdx' : 'markdown';
  const expanders = tools.flatMap((tool) => tool.expanders ?? []);
  const expanded = (source: SourceText): SourceText =>
    expanders.reduce((text, expander) => text.apply(expander(text, context, expand)), source);
  const expand: Expand = (lines) => expanded(new SourceText(lines, layout)).lines;
  const source = expanded(format === 'mdx' ? new SourceText(body.lines, layout) : body);
  if (source.lines !== body.lines) checkNesting(source.lines, format);

  learnDefinitions(source, context);
  const parser = createParser(context, {
    format,
    repairs: [...tools.flatMap((tool) => tool.repairs ?? []), componentRepair(tools)],
    rewriters: tools.flatMap((tool) => tool.rewriter ?? []),
    dollars: frontMatter.math === 'dollars',
    rulesBreak: kind === 'deck',
    ...chosen?.syntax,
  });
  const parts = cutAtBreaks([...heroOf(context), ...(await parser.blocks(source))]);
  checkSlideCount(parts, ({ start }) => context.locate(start ?? {}));
  return parts;
}

function cutAtBreaks(nodes: Content[]): Part[] {
  const parts: Part[] = [{ nodes: [] }];
  for (const node of nodes) {
    if (isConstruct(node, 'break')) parts.push({ nodes: [], start: node });
    else parts.at(-1)?.nodes.push(node);
  }
  return parts;
}
