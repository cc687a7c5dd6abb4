import type { Element } from 'hast';
import { joinLines } from '../input/lines.ts';
import type { CodeLine, Listing } from '../model/listing.ts';
import { type Fence, isDirective, type Part } from '../model/parsed.ts';
import { pluginFor } from '../model/plugins.ts';
import type { AttachedFence, Snippet } from '../model/snippet.ts';
import { type Content, element, isBlank, isElement } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { didYouMean } from '../problems/near-match.ts';
import { constructs } from '../constructs/index.ts';
import { isForPlugin } from '../constructs/plugin-constructs.ts';
import { typeset } from '../constructs/math/math.ts';
import { type Block, readBlock, snippetOf } from '../code/block.ts';
import { takeCallouts } from '../code/callouts.ts';
import type { Mistake } from '../code/fence-options.ts';
import { nearLanguage } from '../code/highlight.ts';
import { makeListing, rangeMistakes } from '../code/listing.ts';
import { applyNotations } from '../code/notations.ts';
import { takePoints } from '../code/points.ts';
import { traceProblem } from '../code/trace/draw-trace.ts';
import { finishExercises } from './exercises/finish.ts';
import { takeExercises } from './exercises/take.ts';

type Blocks = Map<Fence, Block>;

/** A code block that an `output` or `trace` fence may follow. */
interface Listed {
  listing: Listing;
  snippet?: Snippet;
}

const outputLabels = { exact: 'output', unordered: 'outputUnordered', varies: 'outputVaries' } as const;

/** Turns each fence into a code block or a drawing, and each formula into MathML, in the order of the text. */
export async function drawFences(parts: Part[], context: Context): Promise<void> {
  // All imports first, so that a document which imports too much is refused before any of it is highlighted.
  const blocks: Blocks = new Map();
  for (const { nodes } of parts) readBlocks(nodes, blocks, context);
  const exercises = takeExercises(parts, blocks, context);
  for (const part of parts) part.nodes = await drawAll(part.nodes, blocks, context);
  finishExercises(exercises, context);
}

function readBlocks(nodes: Content[], blocks: Blocks, context: Context): void {
  const filled = nodes.filter((node) => !isBlank(node));
  for (const [index, node] of filled.entries()) {
    const above = filled[index - 1];
    if (node.type === 'fence') {
      const more = isDirective(above, 'fence-options') ? above.attributes.info : undefined;
      blocks.set(node, readBlock(node, more ?? '', context));
    } else if (isDirective(node, 'fence-options') && filled[index + 1]?.type !== 'fence') {
      context.report(
        node,
        'warning',
        'There is no code block below these options.',
        'Put the comment directly above its code block.',
      );
    } else if ('children' in node) readBlocks(node.children, blocks, context);
  }
}

/** What the fences of one exercise or quiz share. */
interface Exercise {
  /** The last code block of its task. A solution that has no code block of its own says what that one prints. */
  task?: Listed;
  inSolution?: boolean;
  /** In a quiz, an output says what the task prints wherever it stands. */
  isQuiz?: boolean;
}

async function drawAll(nodes: Content[], blocks: Blocks, context: Context, exercise?: Exercise): Promise<Content[]> {
  const result: Content[] = [];
  let previous: Listed | undefined;
  for (const [index, node] of nodes.entries()) {
    const block = node.type === 'fence' ? blocks.get(node) : undefined;
    if (isDirective(node, 'fence-options')) continue;
    if (!block) {
      if (!isBlank(node)) previous = undefined;
      if (node.type === 'directive') node.label = await drawAll(node.label, blocks, context);
      if ('children' in node)
        node.children = await drawAll(node.children, blocks, context, exerciseIn(node, exercise, context));
      result.push(node.type === 'formula' ? await typeset(node, context) : node);
      continue;
    }
    const { fence, options } = block;
    let made: Content | undefined;
    if (options.language === 'output' || options.language === 'trace') {
      const task = exercise?.inSolution || exercise?.isQuiz ? exercise.task : undefined;
      made = await attach(block, previous ?? task, context, !previous);
    } else {
      made = await draw(block, context);
      previous = made ? undefined : await list(block, listBelow(nodes, index, blocks), context);
      made ??= previous?.listing;
      if (exercise && previous?.snippet) exercise.task = exercise.inSolution ? undefined : previous;
    }
    if (!made || options.snippet.hidden) continue;
    made.position = fence.position;
    result.push(fence.wrapper ? { ...element('div', fence.wrapper, [made]), position: fence.position } : made);
  }
  return result;
}

/** What a construct or a plugin makes of a fence, if one has its language. */
async function draw(block: Block, context: Context): Promise<Content | undefined> {
  const { language } = block.options;
  const plugin = pluginFor('fences', language, context.plugins);
  if (plugin) return (await import('../plugins/draw-fence.ts')).drawWithPlugin(plugin, block, context);
  return constructs.find((type) => Object.hasOwn(type.languages ?? {}, language))?.draw?.(block, context);
}

/** The exercise that a node's children belong to. */
function exerciseIn(node: Content, outer: Exercise | undefined, context: Context): Exercise | undefined {
  if (isDirective(node, 'quiz') && !isForPlugin(node, context)) return { isQuiz: true };
  if (isDirective(node, 'exercise')) return {};
  if (outer && isDirective(node, 'solution')) return { task: outer.task, inSolution: true };
  return outer;
}

function report(mistakes: Mistake[], fence: Fence, context: Context): void {
  for (const { severity, message, fix, text } of mistakes) context.report(fence, severity, message, fix, text);
}

/** The ordered list that follows a fence, or the output and the trace of that fence. */
function listBelow(siblings: Content[], fenceAt: number, blocks: Blocks): Element | undefined {
  for (let at = fenceAt + 1; at < siblings.length; at++) {
    const node = siblings[at];
    if (isElement(node, 'ol')) return node;
    if (!node || isBlank(node) || isDirective(node, 'fence-options')) continue;
    const language = node.type === 'fence' ? blocks.get(node)?.options.language : undefined;
    if (language !== 'output' && language !== 'trace') break;
  }
  return undefined;
}

/** Takes the callouts and the labels out of code. `below` is the list that may explain the callouts. */
function takeExplanations(code: CodeLine[], below: Element | undefined, context: Context): CodeLine[] {
  // A label reaches to the end of its line, so the numbers after it go first.
  const lines = below ? takeCallouts(code, below, context) : code;
  return takePoints(lines, context);
}

async function list({ fence, options, code }: Block, below: Element | undefined, context: Context): Promise<Listed> {
  const { language } = options;
  const { shiki } = context.extensions;
  // A code block of Markdown shows its fences as they are typed.
  const isExample = /^(mdx?|markdown)$/.test(language);
  const { lines: noted, words } = isExample
    ? { lines: code, words: [] }
    : applyNotations(context.traits.rewriteCode?.(code) ?? code);
  const lines = isExample ? noted : takeExplanations(noted, below, context);
  options.words.push(...words);
  const listing = await makeListing(lines, options, context.t, shiki);
  report([...options.mistakes, ...(lines.length ? rangeMistakes(options, lines.length) : [])], fence, context);
  const match = nearLanguage(language, shiki);
  if (match)
    context.report(fence, 'warning', `"${language}" is not a known language.`, didYouMean(language, match), language);
  if (!language) return { listing };
  const snippet = snippetOf({ fence, options, code: lines }, context);
  if (language === 'java') listing.javaSnippet = context.snippets.length;
  (language === 'java' ? context.snippets : context.otherSnippets).push(snippet);
  return { listing, snippet };
}

/**
 * Adds an `output` or `trace` fence to the code block above it. What has to be shown by itself is returned, as is a
 * fence that `isApart` from its code block.
 */
async function attach(
  { fence, options }: Block,
  previous: Listed | undefined,
  context: Context,
  isApart: boolean,
): Promise<Listing | undefined> {
  const kind = options.language === 'trace' ? 'trace' : 'output';
  report(options.mistakes, fence, context);
  const isTaken = (previous?.listing[kind] ?? previous?.snippet?.[kind]) !== undefined;
  const above = isTaken ? undefined : previous;
  if (!above || (kind === 'trace' && above.snippet?.language !== 'java')) {
    const fix = `Put it directly below its ${kind === 'trace' ? 'java code block' : 'snippet'}, or make it a text block.`;
    context.report(fence, 'warning', `This ${kind} block does not follow a snippet, so it is not checked.`, fix);
  }
  const location = context.locate(fence);
  const typed: AttachedFence = { location, endLine: (fence.end ?? location).line, text: joinLines(fence.lines) };
  const snippet = above?.snippet;
  // A trace names its stages, so it is shown even if its snippet is not.
  const standsAlone = !above || isApart || (kind === 'trace' && snippet?.options.hidden);
  const listing = standsAlone ? await makeListing([], options, context.t) : above.listing;
  if (kind === 'trace') {
    listing.trace = typed.text;
    const problem = traceProblem(typed);
    if (problem) context.problems.push(problem);
    if (snippet) snippet.trace = typed;
  } else {
    listing.output = { text: typed.text, label: context.t(outputLabels[options.compare]) };
    if (options.isStep) listing.output.isStep = true;
    if (snippet) snippet.output = { ...typed, mode: options.compare };
  }
  return standsAlone ? listing : undefined;
}
