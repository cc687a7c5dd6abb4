import { type ChildProcess, spawn } from 'node:child_process';
import { placePath, type ShownPlace } from '../../../src/dev/shown-place.ts';
import type { Program } from './find-site.ts';

/** Matches the line in which `dev` says where it listens, and captures the address with the site's base. */
const addressLine = /Showing .* at (http:\/\/127\.0\.0\.1:\d+\/\S*)\r?\n/g;

/** A site's own `lectern dev`, on a free port. */
export class DevServer {
  readonly root: string;
  hasEnded = false;
  private readonly child: ChildProcess;
  private readonly started: Promise<void>;
  private address = '';

  /** `log` gets all that it prints. */
  constructor(root: string, { node, script }: Program, log: (text: string) => void, environment = process.env) {
    this.root = root;
    const env = { ...environment, NO_COLOR: '1' };
    this.child = spawn(node, [script, 'dev', '--port', '0'], { cwd: root, env, windowsHide: true });
    this.started = new Promise((resolve, reject) => {
      let recent = '';
      const read = (text: string): void => {
        log(text);
        recent = recent.slice(-2000) + text;
        // It prints the line again when the config changes, perhaps with another base.
        this.address = [...recent.matchAll(addressLine)].at(-1)?.[1] ?? this.address;
        if (this.address) resolve();
      };
      const fail = (reason: string): void => {
        this.hasEnded = true;
        reject(new Error(`"lectern dev" has stopped.\n\n${reason.trim()}`));
      };
      this.child.stdout?.setEncoding('utf8').on('data', read);
      this.child.stderr?.setEncoding('utf8').on('data', read);
      this.child.on('error', (error) => fail(`${error.message}. Is Node.js on the PATH?`));
      this.child.on('close', () => fail(recent));
    });
    this.started.catch(() => undefined);
  }

  /** The whole addresses that show a line, counted from 1. It rejects with a message for the author. */
  async placeOf(file: string, line: number): Promise<ShownPlace> {
    await this.started;
    const query = new URLSearchParams({ file, line: String(line) });
    const response = await fetch(`${this.address}${placePath}?${query.toString()}`);
    if (!response.headers.get('content-type')?.includes('json'))
      throw new Error("This site's Lectern is too old for the preview. Update it.");
    const { page, slide, error } = (await response.json()) as ShownPlace & { error?: string };
    if (error) throw new Error(error);
    const whole = (path: string): string => new URL(path, this.address).href;
    return { page: whole(page), slide: slide && whole(slide) };
  }

  stop(): void {
    this.child.kill();
  }
}
