// Compares Lectern with its peers. `npm run bench -- pages deck` runs only those parts.
import { appendFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { buildIfStale } from '../scripts/package-build.ts';
import { launchBrowser } from '../src/browser/launch.ts';
import { serve } from '../src/browser/serve.ts';
import { benchJava } from './java.ts';
import { makeDeck, makePages } from './make-corpus.ts';
import { type Command, type Cost, median, saveToSight, timed, weigh, type Weight } from './measure.ts';
import * as tools from './tools.ts';

await buildIfStale();

const rounds = 3;
const ours = tools.lectern();

function report(work: string, figures: string, target: string, met: boolean): void {
  console.log(`| ${work} | ${figures} | ${target} | ${met ? 'met' : 'MISSED'} |`);
  if (!met) process.exitCode = 1;
}

function compare(work: string, own: number, peer: number, name: string, limit: number): void {
  report(
    work,
    `${own.toFixed(1)} s; ${name} ${peer.toFixed(1)} s; ${(own / peer).toFixed(2)} ×`,
    `${limit} ×`,
    own / peer <= limit,
  );
}

function coldBuild(tool: tools.Tool, build: Command, options?: { memory: boolean }): Promise<Cost> {
  tool.clean();
  return timed(build, options);
}

/** Cold builds of both tools in turn, so that a change in the machine's load hits them alike. */
async function coldBuilds<Build extends 'buildPages' | 'buildDeck'>(
  peer: tools.Tool & Record<Build, Command>,
  build: Build,
): Promise<[own: number, theirs: number]> {
  const own: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < rounds; round++) {
    own.push((await coldBuild(ours, ours[build])).seconds);
    theirs.push((await coldBuild(peer, peer[build])).seconds);
  }
  return [median(own), median(theirs)];
}

function writePages(count: number, ...all: tools.PageTool[]): void {
  for (const { pages } of all) {
    rmSync(pages, { recursive: true, force: true });
    makePages(pages, count);
  }
}

async function withBrowser<T>(use: (browser: Browser) => Promise<T>): Promise<T> {
  // Slidev asks for web fonts, which are not part of the measure.
  const browser = await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost']);
  return use(browser).finally(() => browser.close());
}

async function weightOf({ dist }: tools.Tool, path: string): Promise<Weight> {
  const server = await serve(dist, '/');
  return withBrowser((browser) => weigh(browser, server.origin + path)).finally(() => server.close());
}

const article = '/part-0/page-7/';
const kilobytes = ({ total, script }: Weight): string => `${total.toFixed(1)} kB, script ${script.toFixed(1)}`;
let ownSmall: number | undefined;

const parts: Record<string, () => Promise<void>> = {
  async pages() {
    const peer = tools.starlight();
    writePages(200, ours, peer);
    const [own, theirs] = await coldBuilds(peer, 'buildPages');
    ownSmall = own;
    compare('Cold build, 200 pages', own, theirs, peer.name, 0.5);
    const again = [];
    for (let round = 0; round < rounds; round++) {
      appendFileSync(join(ours.pages, 'part-3/page-70.mdx'), `\nEdit ${round}.\n`);
      again.push((await timed(ours.buildPages)).seconds);
    }
    compare('Build after one edit', median(again), theirs, `${peer.name}, cold,`, 0.3);
    const [light, heavy] = [await weightOf(ours, article), await weightOf(peer, article)];
    report(
      'First visit to an article',
      `${kilobytes(light)}; ${peer.name} ${kilobytes(heavy)}`,
      '25 kB, script 5',
      light.total <= 25 && light.script <= 5,
    );
  },

  async large() {
    const peer = tools.starlight();
    writePages(2000, ours, peer);
    const build = (tool: tools.PageTool): Promise<Cost> => coldBuild(tool, tool.buildPages, { memory: true });
    const first = await build(ours);
    const theirs = await build(peer);
    const runs = [first, await build(ours), await build(ours)];
    const seconds = median(runs.map((run) => run.seconds));
    const megabytes = Math.max(...runs.map((run) => run.megabytes));
    compare('Cold build, 2,000 pages', seconds, theirs.seconds, peer.name, 0.3);
    report(
      'Its peak memory',
      `${Math.round(megabytes)} MB; ${peer.name} ${Math.round(theirs.megabytes)} MB`,
      '1,500 MB',
      megabytes <= 1500,
    );
    if (ownSmall) report('Against 200 pages', `${(seconds / ownSmall).toFixed(1)} ×`, '10 ×', seconds / ownSmall <= 10);
    const weight = await weightOf(ours, article);
    report(
      'First visit to an article of 2,000',
      kilobytes(weight),
      '25 kB, script 5',
      weight.total <= 25 && weight.script <= 5,
    );
  },

  async deck() {
    const peer = tools.slidev();
    for (const { deck } of [ours, peer]) makeDeck(deck, 92);
    compare('Cold build, 92 slides', ...(await coldBuilds(peer, 'buildDeck')), peer.name, 0.5);
    const [light, heavy] = [await weightOf(ours, '/present/'), await weightOf(peer, '/')];
    report(
      'First visit to the presentation',
      `${light.total.toFixed(1)} kB; ${peer.name} ${heavy.total.toFixed(1)} kB`,
      '75 kB',
      light.total <= 75,
    );
    const [own, theirs] = await withBrowser<[number, number]>(async (browser) => [
      await saveToSight(browser, ours.dev),
      await saveToSight(browser, peer.dev),
    ]);
    report('From saving to seeing it', `${own.toFixed(2)} s; ${peer.name} ${theirs.toFixed(2)} s`, '0.5 s', own <= 0.5);
  },

  async java() {
    const { cold, javacAll } = await benchJava();
    const figures = `${cold.toFixed(1)} s; a javac each ${Math.round(javacAll)} s; ${Math.round(javacAll / cold)} × faster`;
    report('Check of 1,600 snippets', figures, '40 ×', javacAll / cold >= 40);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log('| Work | Lectern; peer | Target | |\n| --- | --- | --- | --- |');
for (const name of chosen) await parts[name]!();
