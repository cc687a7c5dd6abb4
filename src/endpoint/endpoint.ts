// The HTTP side of live Java, for `serve` and `dev`. model/live.ts says what is sent.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { LiveRunner } from '../java/live/live-runner.ts';
import { liveKey, livePaths, type RunEvent, type RunnerStatus } from '../model/live.ts';
import { messageOf } from '../problems/problem.ts';
import { urlOf } from '../site/urls.ts';
import { isFromOtherOrigin, isToOwnAddress, Key } from './guard.ts';
import { handOverKey, keyScript, keyScriptPath } from './hand-over.ts';
import { readRunRequest, Refusal } from './read-request.ts';

const commonHeaders = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/** It has no server of its own: the site's server on loopback shows it each request first. */
export class Endpoint {
  private readonly key: Key;
  private readonly runner: LiveRunner;

  constructor(runner: LiveRunner, key = new Key()) {
    this.key = key;
    this.runner = runner;
  }

  /** The line that the command prints. Nothing else holds the key. */
  siteLine(origin: string, base: string): string {
    return `Site: ${origin}${urlOf(base, '')}?${liveKey.parameter}=${this.key.text}`;
  }

  /** Takes a request that is meant for the endpoint, and returns whether it was one. */
  handle(request: IncomingMessage, response: ServerResponse, base: string): boolean {
    const address = URL.parse(`http://127.0.0.1:${request.socket.localPort}${request.url}`);
    const answering = address && this.answer(request, response, address, urlOf(base, ''));
    answering?.catch((error: unknown) => refuse(response, error));
    return Boolean(answering);
  }

  private answer(
    request: IncomingMessage,
    response: ServerResponse,
    address: URL,
    prefix: string,
  ): Promise<void> | undefined {
    const { pathname, searchParams } = address;
    if (pathname === prefix + livePaths.status) return this.status(request, response);
    if (pathname === prefix + livePaths.run) return this.run(request, response);
    if (pathname === prefix + keyScriptPath) {
      response.writeHead(200, { ...commonHeaders, 'content-type': 'text/javascript' }).end(keyScript);
      return Promise.resolve();
    }
    const bringsKey = request.method === 'GET' && this.key.matches(searchParams.get(liveKey.parameter));
    return bringsKey && isToOwnAddress(request) ? handOverKey(request, response, address, prefix) : undefined;
  }

  private mayRun(request: IncomingMessage): boolean {
    const hasKey = this.key.matches(request.headers[liveKey.header]);
    return hasKey && isToOwnAddress(request) && !isFromOtherOrigin(request);
  }

  private async status(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const mayRun = this.mayRun(request);
    const status: RunnerStatus = mayRun ? await this.runner.status() : { runner: 'no-key' };
    response.writeHead(mayRun ? 200 : 403, { ...commonHeaders, 'content-type': 'application/json' });
    response.end(JSON.stringify(status));
  }

  private async run(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.mayRun(request)) throw new Refusal(403, 'To run Java, open the address that the command printed.');
    if (request.method !== 'POST') throw new Refusal(405, 'Use POST to run code.');
    const stop = new AbortController();
    response.on('close', () => stop.abort());
    const asked = await readRunRequest(request);

    response.writeHead(200, { ...commonHeaders, 'content-type': 'application/x-ndjson' }).flushHeaders();
    const emit = (event: RunEvent): void => void response.write(`${JSON.stringify(event)}\n`);
    await this.runner.run(asked, { emit, signal: stop.signal });
    response.end();
  }
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  const status = error instanceof Refusal ? error.status : 500;
  response.writeHead(status, { ...commonHeaders, 'content-type': 'text/plain; charset=utf-8' }).end(messageOf(error));
}
