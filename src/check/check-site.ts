import { availableParallelism } from 'node:os';
import { count } from '../problems/print.ts';
import { asChecked, type Rule } from '../problems/problem.ts';
import { Scope } from './scope.ts';
import type { Shard } from './shards.ts';
import { buildAnyway, type Host, loadForBuild, type Subject } from './build-anyway.ts';
import { applyBaseline, type Baseline } from './baseline.ts';
import { checkCode, type CodeOptions } from './check-code.ts';
import { neededPages } from './needed-pages.ts';
import { isAboutCode, isInBrowser } from './rules.ts';
import type { Report } from './report.ts';

export interface CheckOptions extends CodeOptions {
  shard: Shard;
  baseline?: Baseline;
}

/** What the rules that need a built site have found. */
interface Found extends Pick<Report, 'problems' | 'done'> {
  unfinished: Rule[];
}

/** Runs the rules, from those that read the source to those that need a browser. Each loads only what it uses. */
export async function checkSite(subject: Subject, options: CheckOptions, host: Host): Promise<Report> {
  const { rules, shard, fix } = options;
  // Before the long work, so that nobody waits to learn that a tool is missing.
  if (rules.some(isInBrowser)) (await import('../browser/launch.ts')).requireBrowser();
  let site = await loadForBuild(subject);
  host.loaded?.(site);
  host.signal?.throwIfAborted();
  let scope = new Scope(site, subject.target, shard);

  // One document's code keeps only one core busy, so it is checked beside the browser. More documents use every core.
  const isCodeFirst = fix || scope.documents.length > 1 || availableParallelism() === 1;
  const earlyCode = isCodeFirst ? await checkCode(site, scope, options, host) : undefined;
  const documentCount = count(scope.documents.length, 'document');
  if (fix) {
    // Code blocks may have been rewritten, which fixes some problems and moves others.
    site = await loadForBuild(subject);
    scope = new Scope(site, subject.target, shard);
  }
  const inSource = site.problems.filter(
    (each) => (each.rule === 'source' || rules.includes(each.rule)) && scope.owns(each),
  );

  const later = rules.filter((rule) => !isAboutCode(rule));
  const needsBuild = later.length > 0 && (scope.documents.length > 0 || scope.hasFrame);
  host.signal?.throwIfAborted();
  // Nothing runs beside the build, since Astro changes the current folder.
  const build = needsBuild ? await buildAnyway(site, scope, host, neededPages(site, scope)) : undefined;
  const checkingCode = earlyCode ?? checkCode(site, scope, options, host);
  const checkingOutput = build ? checkOutput(build, scope, later, host) : { problems: [], done: {}, unfinished: [] };
  // Each has stopped its processes before the failure of the other is passed on.
  await Promise.allSettled([checkingCode, checkingOutput]);
  const code = await checkingCode;
  const output: Found = await checkingOutput;

  const problems = [...code.problems, ...inSource, ...output.problems];
  const strict = problems.map(asChecked);
  const report = { ...code, problems: strict, done: { source: documentCount, ...code.done, ...output.done } };
  if (!options.baseline) return report;
  const finished = new Set<Rule>(['source', ...rules]).difference(new Set(output.unfinished));
  const covers = (file: string, rule: Rule): boolean => finished.has(rule) && scope.covers(file);
  return { ...report, ...applyBaseline(options.baseline, strict, covers) };
}

/** The rules that read the built site. */
async function checkOutput(
  { built, failures }: Awaited<ReturnType<typeof buildAnyway>>,
  scope: Scope,
  rules: Rule[],
  host: Host,
): Promise<Found> {
  const problems = [...failures];
  const done: Report['done'] = {};
  if (!built) {
    for (const rule of rules) done[rule] = 'not finished, because the site cannot be built';
    return { problems, done, unfinished: rules };
  }
  let deadUrls = new Set<string>();
  if (rules.includes('link')) {
    const links = (await import('./links/check-links.ts')).checkLinks(built, scope);
    problems.push(...links.problems);
    ({ deadUrls } = links);
    done.link = `${count(links.checked, 'address', 'addresses')} in the built site`;
  }
  const inBrowser = rules.filter(isInBrowser);
  if (inBrowser.length) {
    const { checkInBrowser } = await import('./browser/check-in-browser.ts');
    const seen = await checkInBrowser(built, scope, { rules: inBrowser, deadUrls }, host);
    problems.push(...seen.problems);
    for (const rule of inBrowser) done[rule] = `${count(seen.pages, 'page')} and ${count(seen.slides, 'slide')}`;
  }
  return { problems, done, unfinished: [] };
}
