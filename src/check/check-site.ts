import { count } from '../problems/print.ts';
import type { Problem, Rule } from '../problems/problem.ts';
import { Scope, type Shard } from './scope.ts';
import { buildAnyway, type Host, loadForBuild, type Subject } from './build-anyway.ts';
import { applyBaseline, type Baseline } from './baseline.ts';
import { checkCode, type CodeOptions } from './check-code.ts';
import { isAboutCode } from './rules.ts';
import type { Report } from './report.ts';

export interface CheckOptions extends CodeOptions {
  shard: Shard;
  baseline?: Baseline;
}

/** Runs the rules, from those that read the source to those that need a browser. Each loads only what it uses. */
export async function checkSite(subject: Subject, options: CheckOptions, host: Host): Promise<Report> {
  const { rules, shard, fix } = options;
  const inBrowser = rules.filter((rule) => rule === 'layout' || rule === 'a11y');
  // Before the long work, so that nobody waits to learn that a tool is missing.
  if (inBrowser.length) (await import('../browser/launch.ts')).requireBrowser();
  let site = await loadForBuild(subject);
  let scope = new Scope(site, subject.target, shard);

  const code = await checkCode(site, scope, options, host);
  const { problems } = code;
  const done: Report['done'] = { source: count(scope.documents.length, 'document'), ...code.done };
  const finished = new Set<Rule>(['source', ...rules]);
  if (fix) {
    // Fences may have been rewritten, which mends some problems and moves others.
    site = await loadForBuild(subject);
    scope = new Scope(site, subject.target, shard);
  }
  problems.push(
    ...site.problems.filter((each) => (each.rule === 'source' || rules.includes(each.rule)) && scope.owns(each)),
  );

  const later = rules.filter((rule) => !isAboutCode(rule));
  if (later.length && (scope.documents.length || scope.hasFrame)) {
    const { built, failures } = await buildAnyway(site, scope, host);
    problems.push(...failures);
    if (!built) {
      for (const rule of later) {
        done[rule] = 'not finished, because the site cannot be built';
        finished.delete(rule);
      }
    } else {
      let deadUrls = new Set<string>();
      if (rules.includes('link')) {
        const links = (await import('./links/check-links.ts')).checkLinks(built, scope);
        problems.push(...links.problems);
        ({ deadUrls } = links);
        done.link = `${count(links.checked, 'address', 'addresses')} in the built site`;
      }
      if (inBrowser.length) {
        const { checkInBrowser } = await import('./browser/check-in-browser.ts');
        const seen = await checkInBrowser(built, scope, { rules: inBrowser, deadUrls }, host);
        problems.push(...seen.problems);
        for (const rule of inBrowser) done[rule] = `${count(seen.pages, 'page')} and ${count(seen.slides, 'slide')}`;
      }
    }
  }
  const strict = problems.map((each): Problem => (each.severity === 'check' ? { ...each, severity: 'error' } : each));
  const report = { ...code, problems: strict, done };
  if (!options.baseline) return report;
  const covers = (file: string, rule: Rule): boolean => finished.has(rule) && scope.covers(file);
  return { ...report, ...applyBaseline(options.baseline, strict, covers) };
}
