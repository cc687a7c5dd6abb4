// Lectern's own format: Markdown or MDX with directives, includes and partials.
import { checkSlideCount } from '../input/limits.ts';
import { checkNesting } from '../input/nesting.ts';
import type { Part } from '../model/parsed.ts';
import { type Content, isConstruct } from '../model/tree.ts';
import type { Context } from './context.ts';
import { learnDefinitions } from './definitions.ts';
import { includes } from './includes.ts';
import { createParser } from './parser.ts';
import { partials } from './partials/partials.ts';
import { componentsInMarkdown } from './repairs/components.ts';
import { imageSize } from './repairs/image-size.ts';
import { SourceText } from './source-text.ts';
import type { Expand, Expander, Syntax } from './syntax.ts';

/** What a reader may add to the format. */
export interface Additions extends Partial<Pick<Syntax, 'repairs' | 'rewriters' | 'dollars' | 'definitionLists'>> {
  /** These run before includes and partials are filled in. */
  expanders?: Expander[];
  /** These run afterwards. */
  lateExpanders?: Expander[];
  /** Blocks that stand above the text. */
  opening?: Content[];
}

/** Parses the body of a document. A deck is cut at its slide breaks, and an article is one part. */
export async function readMarkdown(body: SourceText, context: Context, additions: Additions = {}): Promise<Part[]> {
  const { expanders = [], lateExpanders = [], opening = [], repairs = [], rewriters = [], ...syntax } = additions;
  const format = /\.mdx$/i.test(context.file) ? 'mdx' : 'md';
  const written = format === 'mdx' ? new SourceText(body.lines, 'mdx') : body;
  const source = expanded(written, [...expanders, includes, partials, ...lateExpanders], context);
  if (source.lines !== body.lines) checkNesting(source.lines, format);

  learnDefinitions(source, context);
  const parser = createParser(context, {
    format,
    repairs: [imageSize, ...repairs, componentsInMarkdown],
    rewriters,
    dollars: context.frontMatter.math === 'dollars',
    rulesBreak: context.kind === 'deck',
    ...syntax,
  });
  const parts = cutAtBreaks([...opening, ...(await parser.blocks(source))]);
  checkSlideCount(parts, ({ start }) => context.locate(start ?? {}));
  return parts;
}

/** A text after each expander has run on it, and on all that it includes. */
function expanded(source: SourceText, expanders: Expander[], context: Context): SourceText {
  const expand: Expand = (lines) => expanded(new SourceText(lines, source.layout), expanders, context).lines;
  let text = source;
  for (const expander of expanders) text = text.apply(expander(text, context, expand));
  return text;
}

function cutAtBreaks(nodes: Content[]): Part[] {
  const parts: Part[] = [{ nodes: [] }];
  for (const node of nodes) {
    if (isConstruct(node, 'break')) parts.push({ nodes: [], start: node });
    else parts.at(-1)?.nodes.push(node);
  }
  return parts;
}
