import { extname } from 'node:path';
import type { Code, Nodes, Parent, RootContent } from 'mdast';
import { type FenceOptions, type Mistake, parseFenceOptions } from '../constructs/code/fence-options.ts';
import { nearLanguage } from '../constructs/code/highlight.ts';
import { importFile } from '../constructs/code/import-file.ts';
import { type Listing, makeListing, rangeMistakes } from '../constructs/code/listing.ts';
import { applyNotations, type CodeLine } from '../constructs/code/notations.ts';
import type { AttachedFence, Snippet } from '../model/snippet.ts';
import { traceProblem } from '../constructs/code/trace/draw-trace.ts';
import type { Context } from './context.ts';
import { drawDiagram } from '../constructs/diagram/diagram.ts';
import { typeset } from './math.ts';
import type { Content } from '../model/tree.ts';

/** What each fence and formula becomes. They are made ahead of the rest, because their libraries load on demand. */
export type Rendered = Map<Nodes, Content[]>;

const outputLabels = { exact: 'Output', unordered: 'Output, in any order', varies: 'Output, which varies' };

export async function renderFences(
  parent: Parent,
  context: Context,
  rendered: Rendered = new Map(),
): Promise<Rendered> {
  let previous: { listing: Listing; snippet?: Snippet } | undefined;
  for (const node of parent.children) {
    if (node.type !== 'code') {
      if (!isComment(node)) previous = undefined;
      if (node.type === 'math' || node.type === 'inlineMath') rendered.set(node, [await typeset(node, context)]);
      else if ('children' in node) await renderFences(node, context, rendered);
      continue;
    }
    const options = parseFenceOptions([node.lang, node.meta].filter(Boolean).join(' '));
    const { language } = options;
    if (language === 'output' || language === 'trace') {
      report(options.mistakes, node, context);
      const attached = previous && previous.listing[language] === undefined ? previous : undefined;
      if (!attached || (language === 'trace' && !attached.snippet)) {
        const fix = 'Put it directly below its java fence, or make it a text fence.';
        context.report(node, 'warning', `This ${language} fence follows no snippet, so it is not checked.`, fix);
      }
      const { listing, snippet } = attached ?? { listing: await makeListing([], options) };
      attach(node, options, listing, snippet, context);
      // A trace names its stages, so it is shown even if its snippet is not.
      const alone = language === 'trace' && snippet?.options.hidden;
      if (alone)
        rendered.set(node, [{ ...(await makeListing([], options)), trace: node.value, position: node.position }]);
      else rendered.set(node, attached ? [] : [listing]);
      continue;
    }

    const code = codeOf(node, options, context);
    const value = code.map((line) => line.text).join('\n');
    const figure =
      language === 'math'
        ? await typeset({ ...node, value }, context)
        : await drawDiagram(node, code, options, context);
    previous = undefined;
    if (figure) {
      rendered.set(node, [figure]);
      continue;
    }
    // A listing of Markdown shows its fences as they are typed.
    const { lines, words } = /^(mdx?|markdown)$/.test(language) ? { lines: code, words: [] } : applyNotations(code);
    options.words.push(...words);
    const listing = { ...(await makeListing(lines, options, context.extensions.shiki)), position: node.position };
    report([...options.mistakes, ...(lines.length ? rangeMistakes(options, lines.length) : [])], node, context);
    const match = nearLanguage(language, context.extensions.shiki);
    if (match)
      context.report(node, 'warning', `"${language}" is not a known language.`, `Did you mean "${match}"?`, language);
    previous = {
      listing,
      snippet: options.language === 'java' ? addSnippet(node, lines, options, context) : undefined,
    };
    rendered.set(node, options.snippet.hidden ? [] : [listing]);
  }
  return rendered;
}

function isComment(node: RootContent): boolean {
  return (
    (node.type === 'html' && node.value.startsWith('<!--')) ||
    (node.type === 'mdxFlowExpression' && node.value.startsWith('/*'))
  );
}

function report(mistakes: Mistake[], node: Code, context: Context): void {
  for (const { severity, message, fix, text } of mistakes) context.report(node, severity, message, fix, text);
}

function codeOf(node: Code, options: FenceOptions, context: Context): CodeLine[] {
  if (options.file !== undefined) {
    options.language ||= extname(options.file.replace(/#.*/, '')).slice(1).toLowerCase();
    const fix = 'Empty the fence, or remove file=.';
    if (node.value.trim()) context.report(node, 'warning', 'The imported file replaces the code in this fence.', fix);
    return importFile(options.file, context.locate(node, 'file='), context.files, context.problems);
  }
  const { line } = node.position!.start;
  const first = context.lines[line - 1]!.role === 'open' ? line + 1 : line;
  return node.value.split('\n').map((text, index) => {
    const column = Math.max(0, (context.lines[first + index - 1]?.text.length ?? 0) - text.length) + 1;
    return { text, marks: [], location: context.locate({ line: first + index, column }) };
  });
}

function addSnippet(node: Code, code: CodeLine[], options: FenceOptions, context: Context): Snippet {
  const kept = code.filter((line) => !line.marks.includes('deleted'));
  const snippet = {
    location: context.locate(node),
    code: kept.map((line) => line.text).join('\n'),
    lines: kept.map((line) => line.location),
    options: options.snippet,
  };
  context.snippets.push(snippet);
  return snippet;
}

function attach(
  node: Code,
  options: FenceOptions,
  listing: Listing,
  snippet: Snippet | undefined,
  context: Context,
): void {
  const fence: AttachedFence = {
    location: context.locate(node),
    endLine: context.locate(node.position!.end).line,
    text: node.value,
  };
  if (options.language === 'trace') {
    listing.trace = node.value;
    const problem = traceProblem(fence);
    if (problem) context.problems.push(problem);
    if (snippet) snippet.trace = fence;
  } else {
    listing.output = { text: node.value, label: outputLabels[options.compare] };
    if (snippet) snippet.output = { ...fence, mode: options.compare };
  }
}
