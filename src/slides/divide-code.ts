// Cuts a code block that is too tall for a slide of an article, even if the slide shrinks.
import { pointsHeight } from '../code/points.ts';
import type { Listing } from '../model/listing.ts';
import { type LineShape, shapesOf } from './code-shape.ts';
import { codeFrame, codeLineMeasure, heightOf, spareHeightFor } from './measure.ts';
import { pack, reduced, type Room } from './pack.ts';

/** What a cut costs, where one more slide costs 100. */
const costs = {
  insideStatement: 20_000,
  /** Inside a method, a loop or the like that would fit on one slide. */
  insideSmallBlock: 5000,
  eachLevel: 40,
  withoutBlankLine: 30,
};

/** The pieces of the code, then its output and its trace. Those get slides of their own if they find no room. */
export function divideCode(listing: Listing, room: Room, width: number): Listing[] {
  const { output, trace } = listing;
  const spare = spareHeightFor(listing);
  const code = { ...listing, output: undefined, trace: undefined };
  const pieces = cutLines(code, room, width);
  const last = pieces.pop();
  const roomOfLast = pieces.length > 0 ? room.rest : room.first;

  // The labels of a trace are small already, so its slide does not shrink.
  if (last && heightOf({ ...last, output, trace }, width) <= roomOfLast) return [...pieces, { ...last, output, trace }];
  const takesOutput = last !== undefined && heightOf({ ...last, output }, width) <= roomOfLast + spare;
  if (last) pieces.push(takesOutput ? { ...last, output } : last);

  const bare = { ...code, title: undefined, labels: [], lines: [], steps: [] };
  if (output && !takesOutput) {
    const outputRoom = reduced({ first: last ? room.rest : room.first, rest: room.rest }, codeFrame.output);
    const groups = pack(output.text.split('\n'), outputRoom, { heightOf: codeLineMeasure(listing, width), spare });
    for (const group of groups) pieces.push({ ...bare, output: { ...output, text: group.join('\n') } });
  }
  if (trace) pieces.push({ ...bare, trace });
  return pieces.length > 0 ? pieces : [listing];
}

/** Cuts the lines of a code block, if they do not fit on one slide that shrinks. */
function cutLines(code: Listing, room: Room, width: number): Listing[] {
  const { lines } = code;
  if (lines.length === 0) return [];
  const spare = spareHeightFor(code);
  if (heightOf(code, width) <= room.first + spare) return [code];

  const heightOfText = codeLineMeasure(code, width);
  const heights = lines.map((line) => heightOfText(line.text) + pointsHeight(line));
  const hasCaption = Boolean(code.title) || code.labels.length > 0;
  const inner = {
    first: room.first - codeFrame.padding - (hasCaption ? codeFrame.caption : 0),
    rest: reduced(room, codeFrame.padding + codeFrame.caption).rest,
  };
  const shapes = shapesOf(lines.map((line) => line.text));
  const cutCosts = costsOfCuts(shapes, heights, inner.rest + spare);
  const groups = pack([...lines.keys()], inner, {
    heightOf: (index) => heights[index] ?? 0,
    spare,
    costOfCut: (index) => cutCosts[index] ?? 0,
  });
  return groups.map((group) => pieceOf(code, group, shapes));
}

/** For each line, the cost of a cut above it. `tallest` is the height of the most lines that one slide can show. */
function costsOfCuts(shapes: LineShape[], heights: number[], tallest: number): number[] {
  const tops = [0];
  for (const height of heights) tops.push((tops.at(-1) ?? 0) + height);

  return shapes.map(({ isBlank, startsStatement, block }, index) => {
    // A piece may end with blank lines, which are dropped, but does not start with one.
    if (isBlank) return 2 * costs.insideStatement;
    let cost = (block?.level ?? 0) * costs.eachLevel;
    if (!startsStatement) cost += costs.insideStatement;
    if (!shapes[index - 1]?.isBlank) cost += costs.withoutBlankLine;
    if (block) {
      const blockHeight = (tops[block.last + 1] ?? 0) - (tops[block.first] ?? 0);
      if (blockHeight <= tallest) cost += costs.insideSmallBlock;
    }
    return cost;
  });
}

/** The code block with only some of its lines. */
function pieceOf(code: Listing, indexes: number[], shapes: LineShape[]): Listing {
  const from = indexes[0] ?? 0;
  const to = (indexes.findLast((index) => !shapes[index]?.isBlank) ?? from) + 1;
  return {
    ...code,
    title: code.title ?? enclosingLine(code, shapes[from]),
    lines: code.lines.slice(from, to),
    steps: stepsWithin(code.steps, from, to),
    firstNumber: code.firstNumber === undefined ? undefined : code.firstNumber + from,
  };
}

/** The line that opens the outermost block around a line, such as `class Kettle`. It tells the room where a piece is. */
function enclosingLine({ lines }: Listing, shape: LineShape | undefined): string | undefined {
  let block = shape?.block;
  while (block?.parent) block = block.parent;
  const opening = block && lines[block.first]?.text.trim();
  const name = opening?.replace(/\s?[{:]$/, '');
  const isName = name !== undefined && name.length <= 80 && /\p{L}/u.test(name);
  return isName ? name : undefined;
}

/** The steps that show lines from `from` up to `to`. One that shows the whole code stays if another step does. */
function stepsWithin(steps: number[][], from: number, to: number): number[][] {
  const isWithin = (index: number): boolean => index >= from && index < to;
  if (!steps.some((step) => step.some(isWithin))) return [];
  const kept = steps.filter((step) => step.length === 0 || step.some(isWithin));
  return kept.map((step) => step.filter(isWithin).map((index) => index - from));
}
