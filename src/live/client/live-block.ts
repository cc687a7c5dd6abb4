// The state of one live block, and what a person can do with it. It knows no DOM: several figures may show it.
import type { RunRequest } from '../../model/live.ts';
import type { LivePage, LiveSource } from '../../model/live-page.ts';
import type { Run, RunResult } from '../../present/protocol/live-state.ts';
import type { Session } from '../../present/protocol/session.ts';
import { withEvent } from './run-result.ts';
import type { Runner } from './runner.ts';

/** What a block needs of its document. */
interface Home {
  page: LivePage;
  session: Session;
  editsBeside(block: LiveBlock): Record<string, string>;
}

/** Milliseconds. Output that comes faster is shown, and sent to other windows, in batches. */
const batchTime = 60;

export class LiveBlock {
  readonly id: string;
  readonly #home: Home;
  readonly #session: Session;
  readonly #runner: Runner;

  constructor(id: string, home: Home, runner: Runner) {
    this.id = id;
    this.#home = home;
    this.#session = home.session;
    this.#runner = runner;
  }

  get runner(): Runner {
    return this.#runner;
  }

  get page(): LivePage {
    return this.#home.page;
  }

  get source(): LiveSource {
    return this.page.blocks[this.id] ?? { code: '' };
  }

  get code(): string {
    return this.#session.get(`edit:${this.id}`) ?? this.source.code;
  }

  get isEdited(): boolean {
    return this.code !== this.source.code;
  }

  /** The latest run, if there was one since the last reset. */
  get run(): Run | undefined {
    return this.#session.get(`run:${this.id}`);
  }

  /** What the latest run has given so far. */
  get result(): RunResult | undefined {
    const result = this.#session.get(`result:${this.id}`);
    return result?.run === this.run?.id ? result : undefined;
  }

  get isRunning(): boolean {
    return this.run !== undefined && !this.run.stopped && !this.result?.end;
  }

  /** Whether the output on show, proved or not, is that of other code than the block now has. */
  get isOutdated(): boolean {
    return this.code !== (this.run ?? this.source).code;
  }

  /** Calls back after each change, whichever window made it. Returns the function that stops the calls. */
  subscribe(listener: () => void): () => void {
    return this.#session.subscribe((topic) => {
      if (topic.endsWith(`:${this.id}`)) listener();
    });
  }

  edit(code: string): void {
    this.#session.set(`edit:${this.id}`, code === this.source.code ? null : code);
  }

  /** Runs the code as it is now, in place of any run that is under way. `check` is for an exercise's answer. */
  start(options: { check?: boolean } = {}): void {
    const run: Run = { id: Math.random().toString(36).slice(2), code: this.code, ...options };
    this.#session.set(`run:${this.id}`, run);
    void this.#carryOut(run);
  }

  stop(): void {
    const { run } = this;
    if (run && this.isRunning) this.#session.set(`run:${this.id}`, { ...run, stopped: true });
  }

  reset(): void {
    this.#session.set(`run:${this.id}`, null);
    this.#session.set(`result:${this.id}`, null);
    this.#session.set(`edit:${this.id}`, null);
  }

  /** Gives the run to the runner, and records its events until it ends or is no longer wanted. */
  async #carryOut(run: Run): Promise<void> {
    const life = new AbortController();
    const unsubscribe = this.subscribe(() => {
      if (this.run?.id !== run.id || this.run.stopped) life.abort();
    });
    // The other windows must not wait for one that has gone.
    addEventListener('pagehide', () => this.stop(), { signal: life.signal });

    let result: RunResult = { run: run.id, output: [], problems: [] };
    let batch: number | undefined;
    const record = (): void => {
      clearTimeout(batch);
      batch = undefined;
      if (this.run?.id === run.id) this.#session.set(`result:${this.id}`, result);
    };
    try {
      for await (const event of this.#runner.run(this.#requestFor(run), life.signal)) {
        if (life.signal.aborted) break;
        result = withEvent(result, event);
        batch ??= window.setTimeout(record, batchTime);
      }
    } catch {
      // The run was stopped, or the runner broke off. The lines below tell which.
    }
    if (!result.end && !life.signal.aborted) result = withEvent(result, { type: 'end', reason: 'unavailable' });
    record();
    unsubscribe();
    life.abort();
  }

  #requestFor({ code, check }: Run): RunRequest {
    const view = window.lecternStage ? 'slides' : 'page';
    return { document: this.page.document, block: this.id, code, edits: this.#home.editsBeside(this), check, view };
  }
}
