import { count } from '../problems/print.ts';
import type { Problem, Rule } from '../problems/problem.ts';
import { Scope, type Shard } from './scope.ts';
import { buildAnyway, type Host, loadForBuild, type Subject } from './build-anyway.ts';
import { javaDocuments } from './java-documents.ts';
import { checkJava } from '../snippets/java/check-java.ts';
import type { Report } from './report.ts';

export interface CheckOptions {
  rules: Rule[];
  shard: Shard;
  fix: boolean;
}

/** Runs the rules, from those that read the source to those that need a browser. Each loads only what it uses. */
export async function checkSite(subject: Subject, { rules, shard, fix }: CheckOptions, host: Host): Promise<Report> {
  const inBrowser = rules.filter((rule) => rule === 'layout' || rule === 'a11y');
  // Before the long work, so that nobody waits to learn that a tool is missing.
  if (inBrowser.length) (await import('../browser/launch.ts')).requireBrowser();
  let site = await loadForBuild(subject);
  let scope = new Scope(site, subject.target, shard);

  const problems: Problem[] = [];
  const done: Report['done'] = { source: count(scope.documents.length, 'document') };
  const total = scope.documents.flatMap((document) => document.snippets).length;
  let snippets = { total, compiled: 0, ran: 0, skipped: 0 };
  if (rules.includes('java')) {
    const { java } = site.project.config;
    const progress = host.progress('Checking Java snippets');
    const sharedClassesOf = javaDocuments(scope.isFirst ? scope.selected : [], java);
    const found = await checkJava(javaDocuments(scope.documents, java), { fix, progress, sharedClassesOf }).finally(
      progress.end,
    );
    problems.push(...found.problems);
    ({ snippets } = found);
    done.java = `${count(total, 'snippet')}: ${snippets.compiled} compiled, ${snippets.ran} run, ${snippets.skipped} skipped`;
  }
  if (fix) {
    // Fences may have been rewritten, which mends some problems and moves others.
    site = await loadForBuild(subject);
    scope = new Scope(site, subject.target, shard);
  }
  problems.push(
    ...site.problems.filter((each) => (each.rule === 'source' || rules.includes(each.rule)) && scope.owns(each)),
  );

  const later = rules.filter((rule) => rule !== 'java');
  if (later.length && (scope.documents.length || scope.hasFrame)) {
    const { built, failures } = await buildAnyway(site, scope, host);
    problems.push(...failures);
    if (!built) for (const rule of later) done[rule] = 'not finished, because the site cannot be built';
    else {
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
  return { problems: strict, snippets, done };
}
