// Finds the `starter`, `test` and `wrong` fences of a document. The last two leave the tree before anything is drawn,
// and so does a fence that may be meant as one of them.
import type { Block } from '../../code/block.ts';
import { type Directive, type Fence, isDirective, type Part } from '../../model/parsed.ts';
import { type Content, isBlank } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { didYouMean } from '../../problems/near-match.ts';
import { misspeltRole, type Role, rolesOf } from './roles.ts';

/** The fences of an exercise that has a starter. */
export interface ExerciseFences {
  directive: Directive;
  starter: Block;
  tests: Block[];
  wrong: Block[];
}

/** A fence, and where it stands. */
interface Placed {
  block: Block;
  roles: Role[];
  siblings: Content[];
  /** The `output` and `trace` fences directly after it. */
  attached: Block[];
  exercise?: Directive;
  /** Whether it stands in the solution of its exercise, or after that. */
  isPastTask: boolean;
}

const isJava = ({ block }: Placed): boolean => block.options.language === 'java';
const isStarter = (placed: Placed): boolean => isJava(placed) && placed.roles.includes('starter');

export function takeExercises(parts: Part[], blocks: Map<Fence, Block>, context: Context): ExerciseFences[] {
  const all = parts.flatMap(({ nodes }) => placeFences(nodes, blocks));
  const exercises: ExerciseFences[] = [];
  const hasStarter = all.some(isStarter);
  for (const [directive, fences] of Map.groupBy(all, ({ exercise }) => exercise)) {
    if (!directive) reportOutside(fences, all, context);
    else if (!hasStarter) reportWithoutStarter(fences, context);
    else exercises.push(...takeExercise(directive, fences, context));
  }
  return exercises;
}

function placeFences(nodes: Content[], blocks: Map<Fence, Block>): Placed[] {
  const placed: Placed[] = [];
  const solved = new Set<Directive | undefined>();
  const visit = (siblings: Content[], exercise: Directive | undefined): void => {
    let above: Placed | undefined;
    for (const node of siblings) {
      if (isBlank(node) || isDirective(node, 'fence-options')) continue;
      const block = node.type === 'fence' ? blocks.get(node) : undefined;
      if (!block) {
        above = undefined;
        if (isDirective(node, 'solution')) solved.add(exercise);
        if ('children' in node) visit(node.children, isDirective(node, 'exercise') ? node : exercise);
      } else if (above && ['output', 'trace'].includes(block.options.language)) {
        above.attached.push(block);
      } else {
        above = { block, roles: rolesOf(block), siblings, attached: [], exercise, isPastTask: solved.has(exercise) };
        placed.push(above);
      }
    }
  };
  visit(nodes, undefined);
  return placed;
}

/** Takes a fence out of the tree, with what is attached to it. */
function remove({ block, attached, siblings }: Placed): void {
  for (const { fence } of [block, ...attached]) siblings.splice(siblings.indexOf(fence), 1);
}

/** A document that has no part of an exercise may use the words as its own, so it only gets a warning. */
function reportOutside(fences: Placed[], all: Placed[], context: Context): void {
  const hasStarter = all.some(isStarter);
  const hasExercise = all.some(({ exercise }) => exercise);
  for (const placed of fences.filter(isJava)) {
    const role = placed.roles.at(-1);
    if (!role) continue;
    const isMistake = role === 'starter' ? hasExercise : hasStarter;
    const effect = isMistake ? '' : ', so it is shown as ordinary code';
    const message = `This "${role}" block is outside ::::exercise${effect}.`;
    const fix = `Move it between ::::exercise and its closing ::::, or remove "${role}".`;
    context.report(placed.block.fence, isMistake ? 'error' : 'warning', message, fix, role);
    if (isMistake && role !== 'starter') remove(placed);
  }
}

/** A document without a starter may be older than these words, so its fences stay as they are. */
function reportWithoutStarter(fences: Placed[], context: Context): void {
  for (const placed of fences) {
    const role = placed.roles.at(-1);
    const { fence } = placed.block;
    if (role && isJava(placed)) {
      const message = `This "${role}" block is in an exercise that has no starter, so it is shown as ordinary code.`;
      context.report(fence, 'warning', message, addStarter(role), role);
    } else if (role === 'starter') {
      context.report(fence, 'warning', onlyJava(role), 'Remove "starter".', role);
    }
  }
}

/** Sorts the fences of one exercise. There is no result if it has no starter that can be used. */
function takeExercise(directive: Directive, fences: Placed[], context: Context): ExerciseFences[] {
  const starter = fences.find(isStarter);
  const found: Record<Role, Block[]> = { starter: [], test: [], wrong: [] };
  for (const placed of fences) {
    const misspelt = starter && placed.roles.length === 0 ? misspeltRole(placed.block) : undefined;
    if (misspelt) {
      const { word, role } = misspelt;
      context.report(
        placed.block.fence,
        'error',
        `"${word}" is not a code block option.`,
        didYouMean(word, role),
        word,
      );
      remove(placed);
    }
    const role = placed.roles.at(-1);
    if (!role) continue;
    if (!starter && !isJava(placed)) {
      if (role === 'starter') context.report(placed.block.fence, 'warning', onlyJava(role), 'Remove "starter".', role);
      continue;
    }

    const mistake = mistakeOf(placed, role, starter, context);
    if (mistake) context.report(placed.block.fence, 'error', mistake.message, mistake.fix, role);
    else found[role].push(placed.block);
    if (role === 'starter') continue;
    remove(placed);
    for (const { fence, options } of placed.attached) {
      const message = `This ${options.language} block follows a "${role}" block, which cannot have one.`;
      context.report(fence, 'error', message, 'Put it directly below the code of the solution, or remove it.');
    }
  }
  return found.starter.map((block) => ({ directive, starter: block, tests: found.test, wrong: found.wrong }));
}

interface Mistake {
  message: string;
  fix: string;
}

const addStarter = (role: Role): string => `Add a "java starter" block to the task, or remove "${role}".`;
const onlyJava = (role: Role): string => `Only a java code block can be marked "${role}".`;

/** The options that make no sense beside each role. */
const refusedOptions = {
  starter: ['fails', 'skip', 'hidden'],
  test: ['fails', 'skip', 'throws'],
  wrong: ['fails', 'skip'],
} as const;

const duties = {
  starter: 'A starter is shown, and must compile',
  test: 'A test must compile, and must end normally',
  wrong: 'A wrong answer proves something only if it compiles and runs',
};

/** What is wrong with a fence that has a role. `starter` is the first starter of its exercise. */
function mistakeOf(placed: Placed, role: Role, starter: Placed | undefined, context: Context): Mistake | undefined {
  const { block, roles } = placed;
  if (!isJava(placed)) return { message: onlyJava(role), fix: `Start the code block with "java ${role}".` };
  if (roles.length > 1)
    return { message: `This code block is both "${roles[0]}" and "${role}".`, fix: 'Keep one of the words.' };
  if (!starter)
    return { message: `This "${role}" block is in an exercise that has no starter.`, fix: addStarter(role) };
  const refused = refusedOptions[role].find((name) => (block.options.snippet[name] ?? false) !== false);
  if (refused) return { message: `${duties[role]}, so it cannot have "${refused}".`, fix: `Remove "${refused}".` };

  if (role === 'test' && block.fence.isPrivate && !starter.block.fence.isPrivate) {
    const message = 'This test is in speaker notes, but "Copy as program" would publish it.';
    return { message, fix: 'Move it out of the notes. A test is never shown.' };
  }
  if (role !== 'starter') return undefined;
  if (placed !== starter) {
    const { line } = context.locate(starter.block.fence);
    return { message: `This exercise already has a starter, at line ${line}.`, fix: 'Join the two, or remove one.' };
  }
  if (placed.isPastTask) {
    return { message: 'The starter must be above the solution.', fix: 'Move it into the task, above :::solution.' };
  }
  return undefined;
}
