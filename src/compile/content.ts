import type { Element } from 'hast';
import { buildConstructs } from '../constructs/build.ts';
import { drawFences } from './fences.ts';
import { citedBy } from '../constructs/footnote-views.ts';
import { takeFootnotes } from '../constructs/footnotes.ts';
import { reportInJavaScript, reportLeftovers } from '../constructs/leftovers.ts';
import { numberEquations } from '../constructs/math/finish.ts';
import { isolateSvgs } from '../constructs/svg.ts';
import { LimitError } from '../input/limits.ts';
import type { Ids } from '../model/ids.ts';
import type { Part } from '../model/parsed.ts';
import { type Content, isElement } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { runHastPlugins } from '../parse/plugins.ts';
import type { DocumentAdapter } from './document-adapter.ts';
import { dropIdleDirectives } from './idle-directives.ts';
import { assignIds } from './ids.ts';
import { separateDeclarations } from './private-declarations.ts';
import { dropPrivateStatements, isOnHiddenSlide, usageOf } from './private-statements.ts';
import { withoutPrivate } from './private-text.ts';
import { settleImports, withoutUndefined } from './mdx-module.ts';
import { readDocument, type ReadOptions } from './read-document.ts';
import { markReferences } from './references.ts';
import { markReplacedElements, nameLayout } from './special-exports.ts';

/** What a document publishes, before it is laid out for either view. */
export interface DocumentContent {
  parts: Part[];
  /** The list items of the footnotes. */
  footnotes: Element[];
  ids: Ids;
}

/** From a file to its constructs, without the text that stays private. */
export async function contentOf(
  context: Context,
  options: ReadOptions & { notes: boolean },
  adapters: DocumentAdapter[],
): Promise<DocumentContent> {
  const parts = await readParts(context, options, adapters);
  const change = (step: (nodes: Content[]) => Content[]): void => {
    for (const part of parts) part.nodes = step(part.nodes);
  };
  const everything = (): Content[] => parts.flatMap((part) => part.nodes);

  markReplacedElements(everything(), context);
  change((nodes) => buildConstructs(nodes, context));
  numberEquations(everything());
  isolateSvgs(everything());
  const changed = await runHastPlugins(
    parts.map((part) => part.nodes),
    context,
  );
  for (const [index, part] of parts.entries()) part.nodes = changed[index] ?? [];
  const written = takeFootnotes(parts, context.t);
  const ids = assignIds(everything(), context);
  const usage = usageOf([...everything(), ...written], context);
  const hidden = context.statements.filter((statement) => isOnHiddenSlide(statement, parts, context));

  // Before anything is collected, so that not even an image of the private text reaches the output.
  const publish = (nodes: Content[]): Content[] => withoutPrivate(nodes, options.notes, context);
  change(publish);
  let footnotes = publish(citedBy(everything(), written).items);
  if (usage.names.size || context.statements.length) {
    const published = usageOf([...everything(), ...footnotes], context);
    dropPrivateStatements({ written: usage, published, hidden }, context);
    settleImports(context);
    nameLayout(context);
    dropIdleDirectives(everything(), context);
    change((nodes) => withoutUndefined(nodes, context));
    footnotes = withoutUndefined(footnotes, context);
  }
  if (context.plugins) {
    const views = new (await import('./plugin-views.ts')).PluginViews(context, ids, options.notes);
    for (const part of parts) part.nodes = await views.fill(part.nodes);
    footnotes = await views.fill(footnotes);
  }
  markReferences([...everything(), ...footnotes], context);
  return { parts, footnotes: footnotes.filter((item) => isElement(item)), ids };
}

/** A document that passes a limit is empty. */
async function readParts(context: Context, options: ReadOptions, adapters: DocumentAdapter[]): Promise<Part[]> {
  try {
    const parts = await readDocument(context, options, adapters);
    for (const { nodes } of parts) reportLeftovers(nodes, context);
    for (const statement of context.statements) reportInJavaScript(statement, context);
    separateDeclarations(parts, context);
    await drawFences(parts, context);
    return parts;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    context.problems.push(error.problem);
    return [{ nodes: [] }];
  }
}
