// The runner of `lectern serve` and `lectern dev`.
import { liveKey, livePaths, type RunEvent, type RunnerStatus, type RunRequest } from '../../model/live.ts';
import { storedKey } from './key.ts';
import type { Runner } from './runner.ts';
import { t } from './words.ts';

export class Endpoint implements Runner {
  readonly #base: string;

  constructor(base: string) {
    this.#base = base;
  }

  /** Asks whether the endpoint takes this browser's key, and can run Java. */
  async status(): Promise<RunnerStatus> {
    const key = storedKey();
    if (!key) return { runner: 'no-key' };
    const response = await fetch(this.#base + livePaths.status, { headers: { [liveKey.header]: key } });
    if (response.ok) return (await response.json()) as RunnerStatus;
    // The key is that of an earlier command. Without it, the next page does not ask in vain.
    const isRefused = response.status === 403 || response.status === 404;
    if (isRefused && storedKey() === key) localStorage.removeItem(liveKey.storage);
    return { runner: 'no-key' };
  }

  offers(): boolean {
    return true;
  }

  async *run(request: RunRequest, signal: AbortSignal): AsyncIterable<RunEvent> {
    const response = await fetch(this.#base + livePaths.run, {
      method: 'POST',
      headers: { [liveKey.header]: storedKey() ?? '', 'content-type': 'application/json' },
      body: JSON.stringify(request),
      signal,
    }).catch(() => undefined);

    if (!response?.body || response.status === 403) {
      yield { type: 'end', reason: 'unavailable', message: t('howToRun') };
    } else if (!response.ok) {
      yield { type: 'end', reason: 'unavailable', message: (await response.text()).trim() };
    } else {
      for await (const line of linesOf(response.body)) yield JSON.parse(line) as RunEvent;
    }
  }
}

async function* linesOf(body: NonNullable<Response['body']>): AsyncIterable<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (unfinished + piece.value).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines.filter(Boolean);
  }
  if (unfinished) yield unfinished;
}
