import type { Root } from 'mdast';
import { markdownToMdast, type MdastTreeOptions, mdxToMdast } from 'satteri';
import { linesAt } from '../input/lines.ts';
import { messageOf } from '../problems/problem.ts';
import type { Context } from './context.ts';
import { definitionsFor } from './definitions.ts';
import { recoverFromMdxError } from './mdx/errors.ts';
import { misreadings } from './misreadings.ts';
import { pluginError, pluginOptions } from './plugins.ts';
import { SourceText } from './source-text.ts';
import { visitMdast } from './survey.ts';
import type { Syntax } from './syntax.ts';

/** Fixing one misreading can bring another to light. */
const mostPasses = 8;
const mostMdxErrors = 50;

/** The syntax tree of a repaired passage, with positions that point into the context's lines. */
export async function parseMarkdown(passage: SourceText, context: Context, syntax: Syntax): Promise<Root> {
  const plugins = context.extensions.plugins?.mdast ?? [];
  const features = {
    frontmatter: false,
    directive: !syntax.noContainers && (passage.text.includes('::') || plugins.length > 0),
    smartPunctuation: Boolean(syntax.smartPunctuation),
    definitionList: Boolean(syntax.definitionLists),
  };
  const definitions = definitionsFor(passage.text, context).flatMap((each) => linesAt(context.start, each));
  let source = definitions.length ? new SourceText([...definitions, ...passage.lines], passage.layout) : passage;
  let parse: (text: string, options: MdastTreeOptions) => Root | Promise<Root> = markdownToMdast;
  if (syntax.format === 'mdx') parse = mdxToMdast;

  let errors = 0;
  /** After an error of MDX it goes on, so that one run reports them all. */
  const parseSource = async (): Promise<Root> => {
    try {
      return await parse(source.text, { features });
    } catch (error) {
      if (parse === markdownToMdast) throw error;
      const defused = recoverFromMdxError(messageOf(error), source, context);
      if (defused && ++errors < mostMdxErrors) source = defused;
      else parse = markdownToMdast;
      return parseSource();
    }
  };

  let tree = await parseSource();
  for (let pass = 0; pass < mostPasses; pass++) {
    const edits = misreadings(tree, source, context, features.directive);
    if (!edits.length) break;
    source = source.apply(edits);
    tree = await parseSource();
  }
  if (plugins.length) {
    try {
      tree = await parse(source.text, { features, mdastPlugins: plugins, ...pluginOptions(context) });
    } catch (error) {
      pluginError(error, context);
    }
  }

  const own = tree.children.filter(
    ({ type, position }) => type !== 'footnoteDefinition' || (position?.start.line ?? Infinity) > definitions.length,
  );
  const root: Root = { type: 'root', children: own };
  const before = context.addLines(source.lines);
  visitMdast(root, (node) => {
    if (!node.position) return;
    const { start, end } = node.position;
    node.position = { start: { ...start, line: start.line + before }, end: { ...end, line: end.line + before } };
  });
  return root;
}
