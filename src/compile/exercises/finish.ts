// Once the fences are drawn, each starter learns what its answers are judged by, and the expected output is shown.
import { hash } from 'node:crypto';
import { type Block, snippetOf } from '../../code/block.ts';
import { applyNotations } from '../../code/notations.ts';
import type { Listing } from '../../model/listing.ts';
import { isDirective } from '../../model/parsed.ts';
import type { ExpectedOutput, Snippet } from '../../model/snippet.ts';
import { type Content, walk, wordsOf } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import type { ExerciseFences } from './take.ts';

/** A Java code block that is shown. */
interface Shown {
  listing: Listing;
  snippet: Snippet;
  siblings: Content[];
}

export function finishExercises(exercises: ExerciseFences[], context: Context): void {
  const ids = new Set<string>();
  for (const exercise of exercises) finishExercise(exercise, ids, context);
}

function finishExercise(fences: ExerciseFences, ids: Set<string>, context: Context): void {
  const { directive } = fences;
  const { position } = fences.starter.fence;
  const shown = shownIn(directive.children, context);
  const starter = shown.find(({ listing }) => listing.position === position);
  // A plugin may draw Java fences in its own way.
  if (!starter) return;
  const refuse = (message: string, fix: string): void =>
    context.report(fences.starter.fence, 'error', message, fix, 'starter');

  const solution = solutionOf(directive.children, starter.snippet, context);
  if (solution.length === 0) {
    const fix = 'Add :::solution to the exercise, with a java code block that compiles and ends normally.';
    return refuse('This exercise has a starter, but no solution in Java.', fix);
  }
  const output = solution.at(-1)?.output;
  const expected = output && output.mode !== 'varies' ? { text: output.text, mode: output.mode } : undefined;
  if (!expected && fences.tests.length === 0) {
    const reason = output ? 'the output of its solution varies' : 'its solution has no output block';
    const fix = 'Put an output block below the code of the solution, or add a "java test" block.';
    return refuse(`This exercise cannot check an answer: ${reason}, and it has no test.`, fix);
  }

  const title = wordsOf(directive.label);
  const id = idOf(title, [starter.snippet, ...solution], ids);
  const unshown = (block: Block): Snippet => snippetOf({ ...block, code: applyNotations(block.code).lines }, context);
  starter.snippet.exercise = {
    id,
    solution,
    expected,
    tests: fences.tests.map(unshown),
    wrong: fences.wrong.map(unshown),
  };
  starter.listing.exercise = id;
  if (!expected?.text.trim()) return;
  // The output moves from the solution to the task.
  for (const { listing, snippet } of shown) if (snippet === solution.at(-1)) delete listing.output;
  const after = starter.siblings.indexOf(starter.listing) + 1;
  starter.siblings.splice(after, 0, { ...listingOf(expected, context), position });
}

function shownIn(siblings: Content[], context: Context): Shown[] {
  return siblings.flatMap((node) => {
    if ('children' in node) return shownIn(node.children, context);
    if (node.type !== 'listing' || node.javaSnippet === undefined) return [];
    const snippet = context.snippets[node.javaSnippet];
    return snippet ? [{ listing: node, snippet, siblings }] : [];
  });
}

/** The solution's snippets up to the first that states its output, or all of them if none does. */
function solutionOf(nodes: Content[], starter: Snippet, context: Context): Snippet[] {
  const snippets: Snippet[] = [];
  walk(nodes, (node) => {
    if (!isDirective(node, 'solution')) return !isDirective(node, 'exercise');
    snippets.push(...shownIn(node.children, context).map(({ snippet }) => snippet));
    return false;
  });
  const working = snippets.filter(({ options, isPrivate }) => {
    const endsNormally = (options.fails ?? options.throws ?? options.skip) === undefined;
    return endsNormally && isPrivate === starter.isPrivate;
  });
  const last = working.findIndex(({ output }) => output);
  return last < 0 ? working : working.slice(0, last + 1);
}

/**
 * Readers' progress is stored under this id, so it owes nothing to the exercise's place. It comes from the title, and
 * from the code if the title does not tell the exercise from the others.
 */
function idOf(title: string, snippets: Snippet[], taken: Set<string>): string {
  const digest = (text: string): string => hash('sha256', text).slice(0, 8);
  let id = digest(title);
  if (!title || taken.has(id)) id = digest(JSON.stringify([title, ...snippets.map(({ code }) => code)]));
  while (taken.has(id)) id = digest(id);
  taken.add(id);
  return id;
}

function listingOf({ text, mode }: ExpectedOutput, context: Context): Listing {
  const label = context.t(mode === 'unordered' ? 'expectedUnordered' : 'expectedOutput');
  return { type: 'listing', language: 'output', labels: [], lines: [], steps: [], output: { text, label } };
}
