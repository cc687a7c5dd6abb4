import { execFile, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';

export interface Command {
  /** Without one, the first argument is a Node script. */
  program?: string;
  args: string[];
  cwd: string;
  env?: Record<string, string>;
}

export interface DevServer extends Command {
  /** The document to edit. */
  file: string;
  /** Where its seventh heading shows. */
  address: (port: number) => string;
}

export interface Cost {
  seconds: number;
  megabytes: number;
}

export interface Sight {
  seconds: number;
  /** Whether the browser loaded the page again. */
  reloads: boolean;
}

/** In gzipped kilobytes. */
export interface Weight {
  total: number;
  script: number;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

const quiet = { ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };

/** The resident memory of a process and all below it, in MB. */
async function memoryOf(root: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const rows = stdout
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number) as [pid: number, parent: number, kilobytes: number]);
  const below = (pid: number): number => {
    let sum = 0;
    for (const [own, parent, kilobytes] of rows) {
      if (own === pid) sum += kilobytes;
      else if (parent === pid) sum += below(own);
    }
    return sum;
  };
  return below(root) / 1024;
}

/** Runs a command to its end. Returns its seconds and, if asked, its peak memory. */
export async function timed(
  { program = process.execPath, args, cwd, env }: Command,
  { memory = false } = {},
): Promise<Cost> {
  const start = performance.now();
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...quiet, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  let megabytes = 0;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => (output += chunk.toString()));
  const sample = (): void => void memoryOf(child.pid!).then((now) => (megabytes = Math.max(megabytes, now)));
  const sampler = memory ? setInterval(sample, 500) : undefined;
  const status = await new Promise((resolve) => child.on('close', resolve));
  clearInterval(sampler);
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${output.slice(-3000)}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

/** The gzipped kilobytes of HTML, CSS and script that a first visit loads from the site. */
export async function weigh(browser: Browser, url: string): Promise<Weight> {
  const page = await browser.newPage();
  const sizes: Promise<{ type: string; size: number }>[] = [];
  page.on('response', (response) => {
    const type = /html|css|javascript/.exec(response.headers()['content-type'] ?? '')?.[0];
    if (type && response.ok())
      sizes.push(response.body().then((body) => ({ type, size: gzipSync(body).length / 1000 })));
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  const all = await Promise.all(sizes);
  await page.close();
  const sum = (files: typeof all): number => files.reduce((total, { size }) => total + size, 0);
  return { total: sum(all), script: sum(all.filter(({ type }) => type === 'javascript')) };
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Tries for a minute, while the server starts. */
async function openWhenServed(page: Page, url: string): Promise<void> {
  for (let tries = 0; ; tries++) {
    try {
      await page.goto(url, { timeout: 300_000 });
      return;
    } catch (error) {
      if (tries === 300) throw error;
      await sleep(200);
    }
  }
}

/** The median time from saving a new seventh heading until the browser shows it. */
export async function saveToSight(browser: Browser, { args, cwd, env, file, address }: DevServer): Promise<Sight> {
  const port = await freePort();
  const child = spawn(process.execPath, [...args, '--port', String(port)], {
    cwd,
    env: { ...process.env, ...quiet, ...env },
  });
  for (const stream of [child.stdout, child.stderr]) stream.resume();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const original = readFileSync(file, 'utf8');
  try {
    const heading = original.match(/^## .*/gm)![6]!.slice(3);
    const shows = (text: string): Promise<unknown> =>
      page.waitForFunction(
        (wanted) =>
          [...document.querySelectorAll('h2')].some(
            (each) => each.textContent.includes(wanted) && each.checkVisibility({ opacityProperty: true }),
          ),
        text,
        { timeout: 120_000 },
      );
    await openWhenServed(page, address(port));
    await shows(heading);
    await sleep(5000);
    let reloads = false;
    page.on('load', () => (reloads = true));
    const times = [];
    for (let edit = 0; edit < 7; edit++) {
      const start = performance.now();
      writeFileSync(file, original.replace(heading, `${heading} edit ${edit}`));
      await shows(`edit ${edit}`);
      times.push((performance.now() - start) / 1000);
      await sleep(1500);
    }
    return { seconds: median(times), reloads };
  } finally {
    await page.close();
    child.kill();
    writeFileSync(file, original);
  }
}
