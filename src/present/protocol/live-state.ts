// What the windows of a talk agree on for each live code block. The keys end in the block's id.
import type { EndReason, LiveProblem, RunEvent } from '../../model/live.ts';

/** A run that a person has asked for. Any window may stop it, replace it or erase it. */
export interface Run {
  id: string;
  /** The text that is run. */
  code: string;
  /** Whether it checks the answer to an exercise. */
  check?: boolean;
  stopped?: boolean;
}

export interface OutputPiece {
  stream: 'stdout' | 'stderr';
  text: string;
}

/** What a run has given so far. Only the window that runs it writes this, so it can never undo a person's "Stop". */
export interface RunResult {
  /** The id of its run. The result of another run than the block's is not shown. */
  run: string;
  /** The end of the output, if that is long. */
  output: OutputPiece[];
  /** Whether the start of the output is left out. */
  isCut?: boolean;
  problems: LiveProblem[];
  /** The HTML of the trace diagram. A window shows it as it is, so only a runner may be its source. */
  trace?: string;
  verdict?: Extract<RunEvent, { type: 'verdict' }>;
  /** Bytes, while a runner downloads what it needs. */
  progress?: { loaded: number; total: number };
  end?: { reason: EndReason; message?: string };
}

export interface LiveValues {
  /** The text of an edited block. */
  [key: `edit:${string}`]: string;
  [key: `run:${string}`]: Run;
  [key: `result:${string}`]: RunResult;
}
