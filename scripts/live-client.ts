// Talks to `lectern serve` or `lectern dev` as a page would, for the tests and the benchmark.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { liveKey, livePaths, type RunEvent, type RunnerStatus, type RunRequest } from '../src/model/live.ts';
import { command } from './command.ts';

export class LiveClient {
  readonly child: ChildProcess;
  /** As the command printed it. */
  readonly address: URL;
  readonly key: string;

  constructor(child: ChildProcess, address: URL) {
    this.child = child;
    this.address = address;
    this.key = address.searchParams.get(liveKey.parameter) ?? '';
  }

  /** Starts the command on a free port, and waits for its address. */
  static start(args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<LiveClient> {
    const child = spawn(process.execPath, [command, ...args, '--port', '0'], { cwd, env });
    let output = '';
    return new Promise((resolve, reject) => {
      const read = (chunk: Buffer): void => {
        output += chunk.toString();
        const address = /^Site: (\S+)\r?\n/m.exec(output)?.[1];
        if (address) resolve(new LiveClient(child, new URL(address)));
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('exit', () => reject(new Error(output)));
    });
  }

  async status(): Promise<RunnerStatus> {
    const response = await fetch(new URL(livePaths.status, this.address), { headers: { [liveKey.header]: this.key } });
    return (await response.json()) as RunnerStatus;
  }

  /** The events of a run, as they come. To stop the run, leave the loop. */
  async *events(request: RunRequest): AsyncGenerator<RunEvent> {
    const response = await fetch(new URL(livePaths.run, this.address), {
      method: 'POST',
      headers: { [liveKey.header]: this.key },
      body: JSON.stringify(request),
    });
    if (!response.ok || !response.body) throw new Error(await response.text());
    let rest = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) yield JSON.parse(line) as RunEvent;
    }
  }

  /** All events of a run, and what it printed. */
  async run(request: RunRequest): Promise<{ events: RunEvent[]; stdout: string }> {
    const events: RunEvent[] = [];
    for await (const event of this.events(request)) events.push(event);
    return { events, stdout: events.map((event) => (event.type === 'stdout' ? event.text : '')).join('') };
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (this.child.kill(signal)) await once(this.child, 'exit');
  }
}
