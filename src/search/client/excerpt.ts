// The text that is shown of a hit. It is never taken from the solution of an exercise.
import type { TextRange } from '../../model/document.ts';
import type { Hit } from './hit.ts';
import { bestRange, marked, piecesOf, rangesIn, withMarks, wordAt, wrap } from './marks.ts';

const excerptLength = 170;
/** How much is shown before the match. */
const leadLength = 50;

const contains = ([start, end]: TextRange, place: number): boolean => start <= place && place < end;

/** Where a solution has something of the query that the rest of the section lacks. */
export function matchInSolution(hit: Hit): TextRange | undefined {
  const { heading, text, solutions } = hit;
  if (solutions.length === 0) return undefined;
  const whole = `${text} ${heading}`;
  const found = rangesIn(whole, hit);
  const isHidden = ([start]: TextRange): boolean => solutions.some((solution) => contains(solution, start));
  const inOpen = new Set(found.filter((range) => !isHidden(range)).map((range) => wordAt(whole, range)));
  const hidden = found.filter(isHidden);
  return hidden.some((range) => !inOpen.has(wordAt(whole, range))) ? bestRange(whole, hidden) : undefined;
}

/** The stretches of a hit's text between its solutions, without the spaces around them. */
function openRangesOf({ text, solutions }: Hit): TextRange[] {
  const widened = solutions.map(([start, end]): TextRange => [start - 1, end + 1]);
  const pieces = piecesOf([0, text.length], widened);
  return pieces.filter(({ isInside }) => !isInside).map(({ range }) => range);
}

/** The text around the best match, with the query marked and its code set as code. For a match in a solution, the task. */
export function excerptOf(hit: Hit): (Node | string)[] {
  const { text } = hit;
  const open = openRangesOf(hit);
  if (open.length === 0 || (hit.preview && hit.solutions.length === 0 && rangesIn(text, hit).length === 0))
    return [...marked(hit.preview.slice(0, excerptLength), hit), hit.preview.length > excerptLength ? '…' : ''];

  const hidden = matchInSolution(hit);
  const task = hidden && open.findLast(([start]) => start < hidden[0]);
  const candidates = task ? [task] : open;
  const found = candidates.flatMap(([from, to]) =>
    rangesIn(text.slice(from, to), hit).map(([start, end]): TextRange => [from + start, from + end]),
  );
  const place = bestRange(text, found)?.[0] ?? candidates[0]?.[0] ?? 0;
  const [from, to] = candidates.find((range) => contains(range, place)) ?? [0, 0];

  const near = Math.max(from, place - leadLength);
  const end = Math.min(to, near + excerptLength);
  const restOfWord = near > from ? /^\S{0,15} /.exec(text.slice(near))?.[0] : undefined;
  const start = near + (restOfWord?.length ?? 0);
  const parts = piecesOf([start, end], hit.code).flatMap(({ range, isInside }) =>
    isInside ? wrap('code', ...withMarks(text, range, found)) : withMarks(text, range, found),
  );
  return [start > from ? '…' : '', ...parts, end < to ? '…' : ''];
}
