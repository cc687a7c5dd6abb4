import type { RunEvent } from '../../model/live.ts';
import type { OutputName } from '../../snippets/execute.ts';
import { unwrap } from '../program/unwrap.ts';

/** Output is gathered for this long, so that a loop that prints does not send an event for each line. */
const gatherMilliseconds = 25;

/** Passes on a run's output as it comes, without the names of Lectern's wrapper, as `check` compares it. */
export class OutputStream {
  private readonly emit: (event: RunEvent) => void;
  private readonly pending = new Map<OutputName, string>();
  private timer?: NodeJS.Timeout;

  constructor(emit: (event: RunEvent) => void) {
    this.emit = emit;
  }

  write(name: OutputName, text: string): void {
    this.pending.set(name, (this.pending.get(name) ?? '') + text);
    this.timer ??= setTimeout(() => this.send(readyLength), gatherMilliseconds);
  }

  /** Sends all that is left. */
  flush(): void {
    this.send((text) => text.length);
  }

  private send(lengthOf: (text: string) => number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const [name, text] of this.pending) {
      const length = lengthOf(text);
      if (length === text.length) this.pending.delete(name);
      else this.pending.set(name, text.slice(length));
      if (length > 0) this.emit({ type: name, text: unwrap(text.slice(0, length)) });
    }
  }
}

/** How much can be sent now. An unfinished line with a `$` waits, as it may end in the first half of such a name. */
function readyLength(text: string): number {
  const lastLineStart = text.lastIndexOf('\n') + 1;
  return text.includes('$', lastLineStart) ? lastLineStart : text.length;
}
