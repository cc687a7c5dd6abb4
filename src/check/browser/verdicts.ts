import { hash } from 'node:crypto';
import { Cache } from '../../files/cache.ts';
import { digestOf } from '../../model/html.ts';
import type { Keyed, Visit } from './visit.ts';

interface Verdict {
  /** The state of each address that the page asked for, its own included. */
  loaded: Record<string, string>;
  problems: Keyed[];
}

/** What the browser found on earlier visits. A verdict holds while all that its page loaded is the same. */
export class Verdicts {
  private readonly cache = new Cache('verdicts');
  private readonly states = new Map<string, Promise<string>>();
  private readonly origin: string;
  private readonly deadUrls: Set<string>;
  private readonly setting: unknown;

  /** `setting` is all else that a verdict depends on, such as the browser's version. */
  constructor(origin: string, deadUrls: Set<string>, setting: unknown) {
    this.origin = origin;
    this.deadUrls = deadUrls;
    this.setting = setting;
    this.cache.prune();
  }

  async recall(visit: Visit): Promise<Keyed[] | undefined> {
    const stored = this.cache.read(this.keyOf(visit));
    if (!stored) return undefined;
    const { loaded, problems } = JSON.parse(stored.toString()) as Verdict;
    for (const [path, state] of Object.entries(loaded)) if ((await this.stateOf(path)) !== state) return undefined;
    return problems;
  }

  /** `requested` are the URLs that the page asked for. */
  async remember(visit: Visit, requested: Set<string>, problems: Keyed[]): Promise<void> {
    // A script may fail by chance, and a fault of the frame is located in files that the page does not load.
    if (problems.some(({ key }) => key.startsWith('script ') || !visit.document)) return;
    const own = [...requested].filter((url) => url.startsWith(`${this.origin}/`));
    const loaded: Verdict['loaded'] = {};
    for (const path of [visit.url, ...own.map((url) => url.slice(this.origin.length))])
      loaded[path] = await this.stateOf(path);
    this.cache.write(this.keyOf(visit), Buffer.from(JSON.stringify({ loaded, problems })));
  }

  /** The digest of a document's HTML covers the files that it was compiled from, where its problems are located. */
  private keyOf({ url, part, ownsUnplaced, document }: Visit): string {
    return JSON.stringify([this.setting, url, part, ownsUnplaced, document?.file, document && digestOf(document.html)]);
  }

  private stateOf(path: string): Promise<string> {
    const ask = async (): Promise<string> => {
      const url = new URL(this.origin + path);
      const response = await fetch(url, { redirect: 'manual' });
      const bytes = await response.bytes();
      return [response.status, this.deadUrls.has(url.pathname), response.ok && hash('sha1', bytes)].join();
    };
    if (!this.states.has(path)) this.states.set(path, ask());
    return this.states.get(path)!;
  }
}
