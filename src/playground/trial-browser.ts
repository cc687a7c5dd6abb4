// The browser in which a build tries code blocks. It gets the same files as a reader, and can reach nothing else.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../browser/launch.ts';
import { type Body, send } from '../dev/send.ts';
import type { RunRequest } from '../model/live.ts';
import { decode } from '../site/urls.ts';
import type * as Script from './client/index.ts';
import type { RunOptions } from './client/jvms.ts';
import type { Attempt } from './model.ts';

/** The addresses of the playground's script and its `Setup`. */
export interface Addresses {
  script: string;
  setup: string;
}

interface Tab {
  page: Page;
  attempts: number;
  hasCrashed: boolean;
}

/** The engine's memory grows with each program, so a page serves only this many. */
const mostAttempts = 60;

/** It starts at the first attempt, so a build that knows all its verdicts needs no browser. */
export class TrialBrowser {
  private readonly addresses: Addresses;
  private readonly server;
  private browser?: Browser;
  private tab?: Tab;

  /** `files` holds what the playground publishes, by address. */
  constructor(files: Map<string, Body>, addresses: Addresses) {
    this.addresses = addresses;
    this.server = createServer((request, response) => {
      const path = decode(request.url ?? '');
      const body = files.get(path);
      if (body && send(request, response, path, body, 'max-age=3600')) return;
      response.writeHead(path === '/' ? 200 : 404, { 'content-type': 'text/html' }).end();
    });
  }

  /** `code` is the address of a `PublishedCode`. Rejects if the browser or the engine does not start. */
  async attempt(code: string, request: RunRequest, options: RunOptions): Promise<Attempt> {
    // A crash may come from the memory that earlier programs have left, so a new page tries once more.
    for (let tries = 0; tries < 2; tries++) {
      const tab = await this.usableTab();
      tab.attempts++;
      try {
        return await this.attemptIn(tab.page, code, request, options);
      } catch (error) {
        if (!tab.hasCrashed) throw error;
      }
    }
    return { events: [{ type: 'end', reason: 'failed', message: 'It crashes the browser.' }] };
  }

  async close(): Promise<void> {
    await this.browser?.close();
    this.server.close().closeAllConnections();
  }

  private attemptIn(page: Page, code: string, request: RunRequest, options: RunOptions): Promise<Attempt> {
    return page.evaluate(
      async ({ script, setup, code, request, options }) => {
        // A bundler would rewrite an `import()` here, though it runs in the page.
        const { attempt } = (await (0, eval)(`import(${JSON.stringify(script)})`)) as typeof Script;
        return attempt(setup, code, request, options);
      },
      { ...this.addresses, code, request, options },
    );
  }

  private async usableTab(): Promise<Tab> {
    if (this.tab && !this.tab.hasCrashed && this.tab.attempts < mostAttempts) return this.tab;
    await this.tab?.page.close();
    this.browser ??= await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
    if (!this.server.listening) await once(this.server.listen(0, '127.0.0.1'), 'listening');
    const tab: Tab = { page: await this.browser.newPage(), attempts: 0, hasCrashed: false };
    tab.page.on('crash', () => (tab.hasCrashed = true));
    await tab.page.goto(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`);
    this.tab = tab;
    return tab;
  }
}
