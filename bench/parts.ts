// The benchmark's parts. Each writes its own input, so any of them can run alone.
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../src/browser/launch.ts';
import { serve } from '../src/browser/serve.ts';
import { filesIn } from '../src/files/paths.ts';
import { benchArticleCheck } from './check-article.ts';
import { benchEditor } from './editor.ts';
import { benchJava, targetSpeedUp } from './java.ts';
import { benchLiveRun } from './live-run.ts';
import { makeDeck, makePages } from './make-corpus.ts';
import {
  type Command,
  type Cost,
  type DevServer,
  median,
  saveToSight,
  type Sight,
  timed,
  weigh,
  type Weight,
} from './measure.ts';
import { atMost, compare, kilobytes, report } from './report.ts';
import { benchRoom } from './room.ts';
import { weighSearch } from './search.ts';
import * as tools from './tools.ts';

const rounds = Number(process.env.BENCH_ROUNDS ?? 3);
const ours = tools.lectern();
const article = '/part-0/page-7/';

type Build = 'buildPages' | 'buildDeck' | 'buildPdf';

/** Cold builds of the tools in turn, so that a change in the machine's load hits them alike. */
async function coldBuilds<Kind extends Build, All extends (tools.Tool & Record<Kind, Command>)[]>(
  kind: Kind,
  all: [...All],
  { times = rounds, memory = false } = {},
): Promise<{ [Index in keyof All]: Cost }> {
  const runs = all.map((): Cost[] => []);
  for (let round = 0; round < times; round++)
    for (const [index, tool] of all.entries()) {
      tool.clean();
      runs[index]!.push(await timed(tool[kind], { memory }));
    }
  return runs.map((costs) => ({
    seconds: median(costs.map((cost) => cost.seconds)),
    megabytes: Math.max(...costs.map((cost) => cost.megabytes)),
  })) as { [Index in keyof All]: Cost };
}

/** The median seconds of a command, each time after a sentence was added to a file. */
async function afterEdits(file: string, command: Command): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    appendFileSync(file, `\nEdit ${round}.\n`);
    times.push((await timed(command)).seconds);
  }
  return median(times);
}

/** The same for several sites, in turn, so that a change in the machine's load hits them alike. */
async function afterEditsInTurn(sites: tools.PageTool[]): Promise<number[]> {
  const times = sites.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, { pages, buildPages }] of sites.entries()) {
      appendFileSync(join(pages, 'part-3/page-70.mdx'), `\nEdit ${round}.\n`);
      times[index]!.push((await timed(buildPages)).seconds);
    }
  return times.map(median);
}

const rebuild = (): Promise<number> => afterEdits(join(ours.pages, 'part-3/page-70.mdx'), ours.buildPages);

function writePages(count: number, all: tools.PageTool[], options?: { withComponent: boolean }): void {
  for (const { pages, extension } of all) {
    rmSync(pages, { recursive: true, force: true });
    makePages(pages, count, extension, options);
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

const sightOf = (server: DevServer): Promise<Sight> => withBrowser((browser) => saveToSight(browser, server));
const isLight = ({ total, script }: Weight): boolean => total <= 25 && script <= 5;

/** The seconds of a cold build of 2,000 pages, once a part has measured them. */
let largeBuild: number | undefined;

export const parts: Record<string, () => Promise<void>> = {
  async pages() {
    const [starlight, hugo] = [tools.starlight(), tools.hugo()];
    writePages(200, [ours, starlight, hugo]);
    const [own, theirs, plain] = await coldBuilds('buildPages', [ours, starlight, hugo]);
    compare('Cold build, 200 pages', own.seconds, theirs.seconds, starlight.name, 0.22);
    compare('The same', own.seconds, plain.seconds, hugo.name);
    compare('After one edit, 200 pages', await rebuild(), theirs.seconds, `${starlight.name}, cold,`, 0.08);
    const [light, heavy] = [await weightOf(ours, article), await weightOf(starlight, article)];
    const weights = `${kilobytes(light)}; ${starlight.name} ${kilobytes(heavy)}`;
    report('First visit to an article', weights, '25 kB, script 5', isLight(light));
  },

  async components() {
    const peer = tools.starlight();
    writePages(200, [ours, peer], { withComponent: true });
    const [own, theirs] = await coldBuilds('buildPages', [ours, peer]);
    compare('Cold build, 200 pages with a component', own.seconds, theirs.seconds, peer.name, 0.4);
  },

  async 'rebuild-css'() {
    const sites = [tools.configuredLectern(true), tools.configuredLectern(false)];
    writePages(1000, sites);
    await coldBuilds('buildPages', sites, { times: 1 });
    const [styled, plain] = await afterEditsInTurn(sites);
    compare('After one edit, 1,000 pages with custom CSS', styled!, plain!, 'without', 1.15);
  },

  async 'rebuild-components'() {
    writePages(1000, [ours], { withComponent: true });
    const [cold] = await coldBuilds('buildPages', [ours], { times: 1 });
    compare('After one edit, 1,000 pages with a component', await rebuild(), cold.seconds, 'cold', 0.2);
  },

  async 'rebuild-java'() {
    const { article, build } = tools.javaSite();
    const cold = await timed(build);
    compare('Build of the Java site after one edit', await afterEdits(article, build), cold.seconds, 'cold', 0.07);
  },

  async large() {
    const peer = tools.hugo();
    writePages(2000, [ours, peer]);
    const [own, theirs] = await coldBuilds('buildPages', [ours, peer], { memory: true });
    largeBuild = own.seconds;
    compare('Cold build, 2,000 pages', own.seconds, theirs.seconds, peer.name, 1.5);
    atMost('Its peak memory', own.megabytes, 1024, 'MB');
    atMost('Its output', filesIn(ours.dist).length, 9999, 'files');
    compare('After one edit, 2,000 pages', await rebuild(), own.seconds, 'cold', 0.08);
    const weight = await weightOf(ours, article);
    report('First visit to an article of 2,000', kilobytes(weight), '25 kB, script 5', isLight(weight));
  },

  async huge() {
    const once = async (count: number): Promise<Cost> => {
      writePages(count, [ours]);
      return (await coldBuilds('buildPages', [ours], { times: 1, memory: true }))[0];
    };
    largeBuild ??= (await once(2000)).seconds;
    const { seconds, megabytes } = await once(20_000);
    compare('Cold build, 20,000 pages', seconds, largeBuild, '2,000 pages', 11);
    atMost('Its peak memory', megabytes, 4096, 'MB');
    ours.clean();
  },

  async deck() {
    const peer = tools.slidev();
    for (const { deck } of [ours, peer]) makeDeck(deck, 92);
    const [own, theirs] = await coldBuilds('buildDeck', [ours, peer]);
    compare('Cold build, 92 slides', own.seconds, theirs.seconds, peer.name, 0.5);
    const [light, heavy] = [await weightOf(ours, '/present/'), await weightOf(peer, '/')];
    const weights = `${light.total.toFixed(1)} kB; ${peer.name} ${heavy.total.toFixed(1)} kB`;
    report('First visit to the presentation', weights, '66.4 kB', light.total <= 66.4);
  },

  async 'save-slide'() {
    const peer = tools.slidev();
    for (const { deck } of [ours, peer]) makeDeck(deck, 92);
    const [own, theirs] = [await sightOf(ours.dev), await sightOf(peer.dev)];
    compare('From saving a slide to seeing it', own.seconds, theirs.seconds, peer.name, 1);
    report('It takes a reload', own.reloads ? 'yes' : 'no', 'no', !own.reloads);
  },

  async 'save-page'() {
    const among = async (count: number): Promise<number> => {
      writePages(count, [ours]);
      return (await sightOf(ours.devPages)).seconds;
    };
    compare('From saving a page to seeing it, in 2,000', await among(2000), await among(20), 'in 20', 2);
  },

  async pdf() {
    const peer = tools.marp();
    for (const { deck } of [ours, peer]) makeDeck(deck, 92);
    const [own, theirs] = await coldBuilds('buildPdf', [ours, peer]);
    compare('PDF of 92 slides', own.seconds, theirs.seconds, peer.name, 1);
  },

  async check() {
    const { article, check } = tools.javaSite();
    const cold = await timed(check);
    compare('Check of the Java site after one edit', await afterEdits(article, check), cold.seconds, 'cold', 0.1);
  },

  async 'check-article'() {
    const { cold, edited } = await benchArticleCheck(rounds);
    compare("Check of one article, after a snippet's edit", edited, cold, 'cold', 0.3);
  },

  async editor() {
    const { editor, check } = await benchEditor();
    compare('From an edit to its Java problems', editor, check, '`check FILE --only java`', 0.2);
  },

  async search() {
    writePages(2000, [ours]);
    await timed(ours.buildPages);
    const weight = await withBrowser((browser) => weighSearch(browser, ours.dist));
    atMost('A first search on 2,000 pages', weight, 250, 'kB');
  },

  async run() {
    const { live, javaMain } = await benchLiveRun();
    compare('Run of an edited snippet', live, javaMain, '`java Main.java`', 0.5);
  },

  async room() {
    const { room, bare, missedChanges, lostVotes } = await benchRoom();
    const figures = `${room.toFixed(0)} ms; a bare broadcast ${bare.toFixed(0)} ms; ${(room / bare).toFixed(2)} ×`;
    report('A change reaches the slowest hundredth of 1,000 followers', figures, '5 ×', room / bare <= 5);
    atMost('Changes that a follower missed', missedChanges, 0, 'changes');
    atMost('Votes that were lost', lostVotes, 0, 'votes');
  },

  async java() {
    const { cold, javacAll, speedUp } = await benchJava({ rounds });
    const figures = `${cold.toFixed(1)} s; a javac each ${Math.round(javacAll)} s; ${Math.round(speedUp)} × faster`;
    report('Check of 1,600 snippets', figures, `${targetSpeedUp} ×`, speedUp >= targetSpeedUp);
  },
};
