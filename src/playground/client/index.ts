// The playground's script. A page loads it at the reader's first Run, and a build to try each code block.
import type { PlaygroundScript, TraceKept } from '../../live/client/playground.ts';
import type { RunnerEvent } from '../../live/client/runner.ts';
import type { RunEvent, RunRequest } from '../../model/live.ts';
import { firstLineOf } from '../../problems/problem.ts';
import type { Attempt } from '../model.ts';
import type { RunOptions } from './jvms.ts';
import { loadTools, runRequest } from './session.ts';

/** A reader's phone may be slow, and there is a Stop button. */
const forReaders: RunOptions = { seconds: 60, keepsSpare: true };

export const run: PlaygroundScript['run'] = async function* (offer, request, signal) {
  const events: (RunnerEvent | TraceKept)[] = [];
  let wake = (): void => undefined;
  const emit = (event: RunnerEvent | TraceKept): void => {
    events.push(event);
    wake();
  };
  const carryOut = async (): Promise<void> => {
    const tools = await loadTools(offer.setup, (loaded, total) => {
      // Any other event takes the line of the download away.
      emit(loaded < total ? { type: 'progress', loaded, total } : { type: 'problems', problems: [] });
    });
    signal.throwIfAborted();
    const { ending, isTraceOutdated } = await runRequest(tools, offer.code, request, { emit, signal }, forReaders);
    if (isTraceOutdated) emit({ type: 'trace-kept' });
    emit({ type: 'end', ...ending });
  };
  carryOut().catch((error: unknown) => emit({ type: 'end', reason: 'unavailable', message: firstLineOf(error) }));

  for (;;) {
    if (events.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    for (const event of events.splice(0)) {
      yield event;
      if (event.type === 'end') return;
    }
  }
};

/** Runs a request for a build. It rejects only if the engine does not start. */
export async function attempt(setup: string, code: string, request: RunRequest, options: RunOptions): Promise<Attempt> {
  const tools = await loadTools(setup, () => undefined);
  const events: RunEvent[] = [];
  const reader = { emit: (event: RunEvent) => void events.push(event), signal: new AbortController().signal };
  try {
    const { ending, run } = await runRequest(tools, code, request, reader, options);
    return { events: [...events, { type: 'end', ...ending }], run };
  } catch (error) {
    return { events: [{ type: 'end', reason: 'unavailable', message: firstLineOf(error) }] };
  }
}
