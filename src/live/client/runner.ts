import type { RunEvent, RunRequest } from '../../model/live.ts';

/** The events of the endpoint, and one for a runner that has to download something first. It counts bytes. */
export type RunnerEvent = RunEvent | { type: 'progress'; loaded: number; total: number };

/** Something that runs the Java of a page. */
export interface Runner {
  /** Makes the line that says whose engine it is, if its licence asks for one. */
  credit?(): HTMLElement;
  /** Whether it can run the block with this id. */
  offers(block: string): boolean;
  /** Gives the events of a run, of which the last is an `end`. The signal stops the run, and may make this throw. */
  run(request: RunRequest, signal: AbortSignal): AsyncIterable<RunnerEvent>;
}

/** Stands in for the speaker's runner on a phone in a room. It gives each block a view, and runs nothing. */
export const watcher: Runner = {
  offers: () => true,
  async *run() {},
};
