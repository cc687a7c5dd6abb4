// Opens a room with the real command, and stands in for its stage and phones. The tests and the benchmark use it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type ClientOptions, WebSocket } from 'ws';
import type { State } from '../src/present/protocol/state.ts';
import { type FromWindow, type Phase, stagePaths, type ToPhone, type ToWindow } from '../src/room/messages.ts';
import { command } from './command.ts';

/** The three printed addresses. */
export interface OpenRoom {
  site: string;
  remote: string;
  audience: string;
  output(): string;
  stop(): Promise<unknown>;
}

/** `args` begin with `serve` or `dev`. The room is always on loopback. */
export function startRoom(args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<OpenRoom> {
  const flags = ['--room', '--host', '127.0.0.1', '--port', '0'];
  const child = spawn(process.execPath, [command, ...args, ...flags], { cwd, env });
  const stop = (): Promise<unknown> => (child.kill() ? once(child, 'exit') : Promise.resolve());
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output += chunk.toString();
      const addressOf = (name: string): string | undefined => new RegExp(`^${name}: (\\S+)\\n`, 'm').exec(output)?.[1];
      const [site, remote, audience] = ['Site', 'Remote', 'Audience'].map(addressOf);
      const isReady = output.includes('Press Ctrl-C');
      if (isReady && site && remote && audience) resolve({ site, remote, audience, output: () => output, stop });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(output)));
  });
}

/** One end of a WebSocket, with all that it has heard. */
export class Peer<Heard> {
  readonly socket: WebSocket;
  readonly heard: Heard[] = [];

  constructor(address: string | URL, options?: ClientOptions) {
    this.socket = new WebSocket(address, options);
    this.socket.on('message', (data: Buffer) => this.heard.push(JSON.parse(data.toString()) as Heard));
    // A server that drops a connection may reset it.
    this.socket.on('error', () => undefined);
  }

  async opened(): Promise<this> {
    await once(this.socket, 'open');
    return this;
  }

  send(message: unknown): void {
    this.socket.send(JSON.stringify(message));
  }
}

export const connectPhone = (address: string, options?: ClientOptions): Promise<Peer<ToPhone>> =>
  new Peer<ToPhone>(`${address}socket`, options).opened();

/** A window of the presentation at `page`, a path like `/talk/present/`. */
export class Stage extends Peer<ToWindow> {
  constructor(site: string, page: string, query: Record<string, string> = {}, options?: ClientOptions) {
    const address = new URL(stagePaths.socket, site);
    const key = new URL(site).searchParams.get('key') ?? '';
    address.search = new URLSearchParams({ key, page, ...query }).toString();
    super(address, options);
  }

  /** Reports these values of the talk. */
  show(values: Record<string, unknown>, phases: Record<string, Phase> = {}, presenting = false): void {
    const at = Date.now();
    const entries = Object.entries(values).map(([key, value]) => [key, { value, at, by: 'stage' }]);
    const isFirst = !this.#hasShown;
    this.#hasShown = true;
    this.send({
      type: 'stage',
      claim: { presenting, usedAt: at },
      phases,
      entries: Object.fromEntries(entries) as State,
      votes: isFirst ? { round: 0, ballots: {} } : undefined,
    } satisfies FromWindow);
  }

  #hasShown = false;
}
