// Collects the events of a run into its result.
import type { OutputPiece, RunResult } from '../../present/protocol/live-state.ts';
import type { RunnerEvent } from './runner.ts';

/** A result is sent to other windows at each change, so it keeps no more output than this. */
const mostCharacters = 50_000;
const mostPieces = 1000;

/** The result after one more event. */
export function withEvent(before: RunResult, event: RunnerEvent): RunResult {
  const result = { ...before, progress: undefined };
  switch (event.type) {
    case 'stdout':
    case 'stderr':
      return withOutput(result, { stream: event.type, text: event.text });
    case 'problems':
      return { ...result, problems: [...result.problems, ...event.problems] };
    case 'trace':
      return { ...result, trace: event.html };
    case 'verdict':
      return { ...result, verdict: event };
    case 'progress':
      return { ...result, progress: { loaded: event.loaded, total: event.total } };
    case 'end':
      return { ...result, end: { reason: event.reason, message: event.message } };
  }
}

function withOutput(result: RunResult, piece: OutputPiece): RunResult {
  const output = [...result.output];
  const last = output.at(-1);
  if (last?.stream === piece.stream) output[output.length - 1] = { ...last, text: last.text + piece.text };
  else output.push(piece);

  if (output.length <= mostPieces && lengthOf(output) <= mostCharacters) return { ...result, output };
  return { ...result, output: endOf(output), isCut: true };
}

const lengthOf = (output: OutputPiece[]): number => output.reduce((sum, { text }) => sum + text.length, 0);

/** As much of the end of the output as a result keeps. */
function endOf(output: OutputPiece[]): OutputPiece[] {
  const kept: OutputPiece[] = [];
  let room = mostCharacters;
  for (const { stream, text } of output.slice(-mostPieces).reverse()) {
    if (room <= 0) break;
    kept.push({ stream, text: text.slice(-room) });
    room -= text.length;
  }
  return kept.reverse();
}
