// Runs compiled programs in the engine, within the limits of a run.
import type { Run } from '../../java/tools/runner.ts';
import type { OutputName, Watcher } from '../../snippets/execute.ts';
import type { ClassFile, Engine, Jvm } from '../model.ts';

export interface RunOptions {
  seconds: number;
  /**
   * Whether the JVM of the run before may serve again. That is several times quicker, but threads can hang in it. So
   * only a build does it, and a reader always gets a new one.
   */
  reuse?: boolean;
  /** Whether to start the JVM of the next run as this one ends. */
  keepsSpare?: boolean;
}

const mostCharacters = 100_000;
/** Starts a report of jvm/Launcher.java. */
const reportMark = '@lectern-report ';
/** Captures a report's name and its JSON. */
const reportLine = new RegExp(`${reportMark}(\\S+) (.*)\\n`, 'g');

export class Jvms {
  readonly #engine: Engine;
  #spare: Jvm | undefined;
  #used: Jvm | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  prepareSpare(): void {
    this.#spare ??= this.#engine.startJvm();
    // The run that takes it reports a failure.
    this.#spare.ready.catch(() => undefined);
  }

  async run(classes: ClassFile[], entries: string[], watcher: Watcher, options: RunOptions): Promise<Run> {
    watcher.signal?.throwIfAborted();
    const jvm = this.#take(options);
    const { promise: interrupted, resolve: interrupt } = withResolver<Partial<Run>>();
    const output = new Output(watcher, interrupt);
    const stop = (): void => interrupt({ failure: 'was stopped' });
    watcher.signal?.addEventListener('abort', stop);

    let isReusable = false;
    let timer: number | undefined;
    const runToEnd = async (): Promise<Partial<Run>> => {
      await jvm.ready;
      const timedOut = { failure: `timed out after ${options.seconds} seconds`, limit: 'time' } as const;
      timer = window.setTimeout(() => interrupt(timedOut), options.seconds * 1000);
      try {
        isReusable = await jvm.run(classes, '$lectern.BrowserLauncher', entries, output.write);
        return {};
      } catch {
        return { failure: 'uses something that Java in the browser cannot run' };
      }
    };
    try {
      const ending = await Promise.race([runToEnd(), interrupted]);
      return { ...output.run, ...ending };
    } finally {
      clearTimeout(timer);
      watcher.signal?.removeEventListener('abort', stop);
      if (isReusable && !options.keepsSpare) this.#keep(jvm);
      else jvm.end();
      if (options.keepsSpare) this.prepareSpare();
    }
  }

  #keep(jvm: Jvm): void {
    this.#used?.end();
    this.#used = jvm;
  }

  #take({ reuse }: RunOptions): Jvm {
    const used = reuse ? this.#used : undefined;
    const jvm = used ?? this.#spare ?? this.#engine.startJvm();
    if (used) this.#used = undefined;
    else this.#spare = undefined;
    return jvm;
  }
}

/** `Promise.withResolvers` needs Safari 17.4. */
function withResolver<T>(): { promise: Promise<T>; resolve: (value: T) => void } {
  let resolve: (value: T) => void = () => undefined;
  const promise = new Promise<T>((settle) => (resolve = settle));
  return { promise, resolve };
}

/** Collects what a run prints, and takes the launcher's reports out of it. */
class Output {
  readonly run: Run = { stdout: '', stderr: '' };
  readonly #watcher: Watcher;
  readonly #interrupt: (ending: Partial<Run>) => void;
  /** The start of a report whose end has not come yet. */
  #held = '';
  #length = 0;

  constructor(watcher: Watcher, interrupt: (ending: Partial<Run>) => void) {
    this.#watcher = watcher;
    this.#interrupt = interrupt;
  }

  readonly write = (name: OutputName, piece: string): void => {
    const text = name === 'stderr' ? this.#withoutReports(piece) : piece;
    const kept = text.slice(0, mostCharacters - this.#length);
    this.#length += kept.length;
    this.run[name] += kept;
    if (kept) this.#watcher.output?.(name, kept);
    if (kept !== text) this.#interrupt({ failure: `printed more than ${mostCharacters} characters`, limit: 'output' });
  };

  #withoutReports(piece: string): string {
    const text = (this.#held + piece).replace(reportLine, (_, name: string, json: string) => {
      Object.assign(this.run, { [name]: JSON.parse(json) as unknown });
      return '';
    });
    const start = text.indexOf(reportMark);
    this.#held = start < 0 ? '' : text.slice(start);
    return start < 0 ? text : text.slice(0, start);
  }
}
