// Decides which blocks the playground offers. A block is tried once, and its verdict is kept for later builds.
import { displayPath } from '../problems/print.ts';
import { messageOf } from '../problems/problem.ts';
import { ResultCache } from '../snippets/cache.ts';
import { timeLimit } from '../snippets/execute.ts';
import { type Miss, type Trial, tryBlock } from './trial.ts';
import type { TrialBrowser } from './trial-browser.ts';

interface Verdict {
  miss?: Miss;
  /** The time limit that it was tried with. */
  seconds: number;
}

export class Verdicts {
  private readonly cache: ResultCache;
  private readonly browser: TrialBrowser;
  private readonly seconds = timeLimit();
  private readonly counts = { total: 0, offered: 0, untried: 0 };
  private hasStarted = false;
  /** Why no more blocks can be tried. */
  private obstacle?: string;

  constructor(engineIdentity: string, browser: TrialBrowser) {
    this.cache = new ResultCache('playground', engineIdentity);
    this.browser = browser;
  }

  /** `code` is the address of the block's `PublishedCode`. */
  async isOffered(trial: Trial, code: string): Promise<boolean> {
    const verdict = this.known(trial) ?? (await this.tryOut(trial, code));
    const isOffered = verdict !== undefined && !verdict.miss;
    this.counts.total++;
    if (!verdict) this.counts.untried++;
    if (isOffered) this.counts.offered++;
    return isOffered;
  }

  /** What the build says at the end. */
  summary(): string {
    const { total, offered, untried } = this.counts;
    const line = `Java playground: ${offered} of ${total} live code blocks offer Run.`;
    if (untried === 0) return line;
    return `${line}\n${untried} could not be tried in a browser, and offer no Run. ${this.obstacle}`;
  }

  private known({ key }: Trial): Verdict | undefined {
    const verdict = this.cache.read<Verdict>(key);
    return verdict?.miss?.isTimeout && verdict.seconds < this.seconds ? undefined : verdict;
  }

  private async tryOut(trial: Trial, code: string): Promise<Verdict | undefined> {
    if (this.obstacle) return undefined;
    if (!this.hasStarted) console.error('Java playground: trying new and changed code blocks in a browser.');
    this.hasStarted = true;
    try {
      const verdict = { miss: await this.missOf(trial, code), seconds: this.seconds };
      this.cache.write(trial.key, verdict);
      if (verdict.miss) sayWhy(trial, verdict.miss);
      return verdict;
    } catch (error) {
      this.obstacle = messageOf(error).split('\n', 2).join(' ');
      return undefined;
    }
  }

  /** Most of a run's cost is the start of a JVM, so blocks share one. What fails in that gets a new one, like a reader. */
  private async missOf(trial: Trial, code: string): Promise<Miss | undefined> {
    let hasCompiled = true;
    const tryWith = (reuse: boolean): Promise<Miss | undefined> =>
      tryBlock(trial, async (request) => {
        const attempt = await this.browser.attempt(code, request, { seconds: this.seconds, reuse });
        if (attempt.events.some((event) => event.type === 'end' && event.reason === 'not-compiled'))
          hasCompiled = false;
        return attempt;
      });
    if (trial.usesThreads) return tryWith(false);
    const miss = await tryWith(true);
    return miss && hasCompiled ? tryWith(false) : miss;
  }
}

function sayWhy({ snippet: { location } }: Trial, { reason }: Miss): void {
  const inOneLine = reason.replace(/\s+/g, ' ').slice(0, 160);
  console.error(`  No Run at ${displayPath(location.file)}:${location.line}: ${inOneLine}`);
}
