import { execFile, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const quiet = { ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };

/** The resident memory of a process and all below it, in MB. */
async function memoryOf(root) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const rows = stdout
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const below = (pid) =>
    rows.reduce((sum, [own, parent, rss]) => sum + (own === pid ? rss : parent === pid ? below(own) : 0), 0);
  return below(root) / 1024;
}

/** Runs a Node script to its end. Returns its seconds and, if asked, its peak memory. */
export async function timed({ args, cwd, env }, { memory = false } = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...quiet, ...env } });
  let [output, megabytes] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const sampler = memory && setInterval(async () => (megabytes = Math.max(megabytes, await memoryOf(child.pid))), 200);
  const status = await new Promise((resolve) => child.on('close', resolve));
  clearInterval(sampler);
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${output.slice(-3000)}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

/** The gzipped kilobytes of HTML, CSS and script that a first visit loads from the site. */
export async function weigh(browser, url) {
  const page = await browser.newPage();
  const sizes = [];
  page.on('response', (response) => {
    const type = /html|css|javascript/.exec(response.headers()['content-type'] ?? '')?.[0];
    if (type && response.ok())
      sizes.push(response.body().then((body) => ({ type, size: gzipSync(body).length / 1000 })));
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  const all = await Promise.all(sizes);
  await page.close();
  const sum = (files) => files.reduce((total, { size }) => total + size, 0);
  return { total: sum(all), script: sum(all.filter(({ type }) => type === 'javascript')) };
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** The median seconds from saving a new heading for the seventh slide until the browser shows it. */
export async function saveToSight(browser, { args, cwd, env, file, address }) {
  const port = await freePort();
  const child = spawn(process.execPath, [...args, '--port', String(port)], {
    cwd,
    env: { ...process.env, ...quiet, ...env },
  });
  for (const stream of [child.stdout, child.stderr]) stream.resume();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const original = readFileSync(file, 'utf8');
  try {
    const heading = original.match(/^## .*/gm)[6].slice(3);
    const shows = (text) =>
      page.waitForFunction(
        (wanted) =>
          [...document.querySelectorAll('h2')].some(
            (each) => each.textContent.includes(wanted) && each.checkVisibility({ opacityProperty: true }),
          ),
        text,
        { timeout: 120_000 },
      );
    for (
      let tries = 0;
      !(await page.goto(address(port)).catch((error) => (tries++ > 300 ? Promise.reject(error) : null)));
    )
      await sleep(200);
    await shows(heading);
    await sleep(5000);
    const times = [];
    for (let edit = 0; edit < 7; edit++) {
      const start = performance.now();
      writeFileSync(file, original.replace(heading, `${heading} edit ${edit}`));
      await shows(`edit ${edit}`);
      times.push((performance.now() - start) / 1000);
      await sleep(1500);
    }
    return median(times);
  } finally {
    await page.close();
    child.kill();
    writeFileSync(file, original);
  }
}
