import { hash } from 'node:crypto';
import { get, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { Cache } from '../../files/cache.ts';
import { digestOf } from '../../model/html.ts';
import type { Keyed, Visit } from './visit.ts';

/** A result that holds while some addresses give what they gave then. */
interface Entry<Result> {
  /** The state of each of those addresses. */
  loaded: Record<string, string>;
  result: Result;
}

/** The slides or blocks of a page in which nothing was found. */
export interface Passed {
  keys: Set<string>;
  /** The URLs that they may have loaded. */
  resources: string[];
}

/** `fetch` would do, but its first call compiles an HTTP parser of its own. */
function request(url: URL): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => get(url, resolve).on('error', reject));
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
    return (await this.read<Keyed[]>(this.keyOf(visit)))?.result;
  }

  /** `requested` are the URLs that the page asked for. */
  async remember(visit: Visit, requested: Iterable<string>, problems: Keyed[]): Promise<void> {
    // A script may fail by chance, and an error of the frame is located in files that the page does not load.
    if (problems.some(({ key }) => key.startsWith('script ') || !visit.document)) return;
    await this.write(this.keyOf(visit), [this.origin + visit.url, ...requested], problems);
  }

  /** What passed on the last visit to this address, though the document may have been edited since. */
  async recallPassed(visit: Visit): Promise<Passed> {
    const { result = [], loaded = {} } = (await this.read<string[]>(this.keyOfPassed(visit))) ?? {};
    return { keys: new Set(result), resources: Object.keys(loaded).map((path) => this.origin + path) };
  }

  async rememberPassed(visit: Visit, resources: Iterable<string>, keys: string[]): Promise<void> {
    if (visit.document) await this.write(this.keyOfPassed(visit), resources, keys);
  }

  private async read<Result>(key: string): Promise<Entry<Result> | undefined> {
    const stored = this.cache.read(key);
    if (!stored) return undefined;
    const entry = JSON.parse(stored.toString()) as Entry<Result>;
    for (const [path, state] of Object.entries(entry.loaded))
      if ((await this.stateOf(path)) !== state) return undefined;
    return entry;
  }

  private async write(key: string, urls: Iterable<string>, result: unknown): Promise<void> {
    const own = [...urls].filter((url) => url.startsWith(`${this.origin}/`));
    const loaded: Record<string, string> = {};
    for (const path of own.map((url) => url.slice(this.origin.length))) loaded[path] = await this.stateOf(path);
    this.cache.write(key, Buffer.from(JSON.stringify({ loaded, result })));
  }

  private keyOfPassed({ url, part, ownsUnplaced }: Visit): string {
    return JSON.stringify(['passed', this.setting, url, part, ownsUnplaced]);
  }

  /** The digest of a document's HTML covers the files that it was compiled from, where its problems are located. */
  private keyOf({ url, part, ownsUnplaced, document }: Visit): string {
    return JSON.stringify([this.setting, url, part, ownsUnplaced, document?.file, document && digestOf(document.html)]);
  }

  private stateOf(path: string): Promise<string> {
    const ask = async (): Promise<string> => {
      const url = new URL(this.origin + path);
      const response = await request(url);
      const bytes = await buffer(response);
      const { statusCode = 0 } = response;
      const isOk = statusCode >= 200 && statusCode < 300;
      return [statusCode, this.deadUrls.has(url.pathname), isOk && hash('sha1', bytes)].join();
    };
    if (!this.states.has(path)) this.states.set(path, ask());
    return this.states.get(path)!;
  }
}
