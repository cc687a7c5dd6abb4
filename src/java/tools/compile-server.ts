import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { UsageError } from '../../problems/problem.ts';
import { jvmEnvironment, jvmFlags, type Jdk } from './jdk.ts';

const patienceSeconds = 180;

interface Running {
  child: ChildProcessWithoutNullStreams;
  lines: AsyncIterator<string>;
  log: string;
  hasAnswered?: boolean;
}

/** The JVM that runs jvm/CompileServer.java. It starts with the first request, and answers one at a time. */
export class CompileServer {
  private readonly command: [string, string[]];
  private running?: Running;
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(jdk: Jdk, support: string, scratch: string) {
    const internals = ['api', 'main', 'platform', 'util'].map(
      (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
    );
    const flags = [...jvmFlags, '-XX:TieredStopAtLevel=1', '-Xss16m', '-Xmn128m', '-Duser.language=en', ...internals];
    this.command = [jdk.java, [...flags, '-cp', support, '$lectern.CompileServer', scratch]];
  }

  /** The answer, or why javac gave none. */
  ask<T>(request: string[]): Promise<T | { crash: string }> {
    const answer = this.queue.then(() => this.exchange<T>(request));
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  async close(): Promise<void> {
    this.closed = true;
    const child = this.running?.child;
    if (child?.kill('SIGKILL')) await new Promise((resolve) => child.once('exit', resolve));
  }

  private async exchange<T>(request: string[]): Promise<T | { crash: string }> {
    if (this.closed) return { crash: 'the check has ended' };
    const server = (this.running ??= this.start());
    const int = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
    const strings = request.map((text) => Buffer.from(text)).flatMap((bytes) => [int(bytes.length), bytes]);
    server.child.stdin.write(Buffer.concat([int(request.length), ...strings]));
    const timer = setTimeout(() => server.child.kill('SIGKILL'), patienceSeconds * 1000);
    const answer = await server.lines.next();
    clearTimeout(timer);
    if (!answer.done) {
      server.hasAnswered = true;
      return JSON.parse(answer.value) as T;
    }
    this.running = undefined;
    if (server.child.killed) return { crash: `no answer in ${patienceSeconds} seconds` };
    // One that has worked before may have been ended from outside, so a new one gets the request.
    if (server.hasAnswered) return this.exchange(request);
    throw new UsageError(`The JDK's compiler stopped (${this.command[0]}).\n${server.log}`.trim());
  }

  private start(): Running {
    const child = spawn(...this.command, { env: jvmEnvironment(), windowsHide: true });
    const server = { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator](), log: '' };
    const note = (text: unknown): void => void (server.log = `${server.log}${String(text)}`.slice(-2000));
    child.stderr.on('data', note);
    child.stdin.on('error', note);
    child.on('error', note);
    return server;
  }
}
