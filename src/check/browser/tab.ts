import { setTimeout } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { stillContext } from '../../browser/confined.ts';
import { packageFile } from '../../installation.ts';
import { UsageError } from '../../problems/problem.ts';
import type { Probe } from '../client/index.ts';

function patience(): number {
  const seconds = Number(process.env.LECTERN_PAGE_TIMEOUT || 120);
  if (!(seconds > 0 && seconds < 1e6)) throw new UsageError('LECTERN_PAGE_TIMEOUT must be a number of seconds.');
  return seconds;
}

/** A browser tab with the probe in its pages. No call waits for ever, whatever a page's scripts do. */
export class Tab {
  readonly page: Page;
  private readonly seconds = patience();
  private readonly signal?: AbortSignal;

  private constructor(page: Page, signal?: AbortSignal) {
    this.page = page;
    this.signal = signal;
  }

  /** The signal makes each call reject at once. */
  static async open(browser: Browser, signal?: AbortSignal): Promise<Tab> {
    const context = await stillContext(browser);
    await context.addInitScript({ path: packageFile('lib/check/probe.js') });
    return new Tab(await context.newPage(), signal);
  }

  /** Resolves to the page's HTML as it was served. */
  async goto(url: string, isPresentation: boolean): Promise<string> {
    const response = await this.within(this.page.goto(url, { timeout: 0 }));
    const html = await this.within(response!.text());
    if (isPresentation)
      await this.within(this.page.waitForFunction('window.Reveal?.isReady?.()', null, { timeout: 0, polling: 20 }));
    await this.call('settle');
    return html;
  }

  call<Name extends keyof Probe>(
    name: Name,
    ...args: Parameters<Probe[Name]>
  ): Promise<Awaited<ReturnType<Probe[Name]>>> {
    return this.within(this.page.evaluate(`lecternProbe.${name}(...${JSON.stringify(args)})`));
  }

  async within<Result>(work: Promise<Result>): Promise<Result> {
    const timer = new AbortController();
    const signal = this.signal ? AbortSignal.any([timer.signal, this.signal]) : timer.signal;
    const late = setTimeout(this.seconds * 1000, undefined, { signal }).then(() => {
      throw new Error(`it did not respond for ${this.seconds} s`);
    });
    return Promise.race([work, late]).finally(() => timer.abort());
  }

  close(): Promise<void> {
    return this.page.context().close();
  }
}
