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

/** It starts at the first attempt, so a build that knows all its verdicts needs no browser. */
export class TrialBrowser {
  private readonly addresses: Addresses;
  private readonly server;
  private browser?: Browser;
  private page?: Promise<Page>;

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
    const page = await (this.page ??= this.openPage());
    return page.evaluate(
      async ({ script, setup, code, request, options }) => {
        // A bundler would rewrite an `import()` here, though it runs in the page.
        const { attempt } = (await (0, eval)(`import(${JSON.stringify(script)})`)) as typeof Script;
        return attempt(setup, code, request, options);
      },
      { ...this.addresses, code, request, options },
    );
  }

  async close(): Promise<void> {
    await this.browser?.close();
    this.server.close().closeAllConnections();
  }

  private async openPage(): Promise<Page> {
    this.browser = await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    const page = await this.browser.newPage();
    await page.goto(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`);
    return page;
  }
}
