import type { JavaSettings } from '../config/java.ts';
import { count, sortProblems } from '../problems/print.ts';
import type { Rule } from '../problems/problem.ts';
import type { Site } from '../site/model.ts';
import { addCounts, type Counts, type Findings, noCounts } from '../snippets/findings.ts';
import { checkJava } from '../snippets/java/check-java.ts';
import { applyRewrites, readOriginals } from '../snippets/rewrite.ts';
import type { Host } from './build-anyway.ts';
import { javaDocuments } from './java-documents.ts';
import type { Report } from './report.ts';
import { isAboutCode } from './rules.ts';
import type { Scope } from './scope.ts';

export interface CodeOptions {
  rules: Rule[];
  /** Write what a real run gives, instead of reporting that the document differs. */
  fix: boolean;
  skipNewer: boolean;
  /** From the command line. */
  java: Partial<JavaSettings>;
}

/** The rules that check snippets. */
export async function checkCode(site: Site, scope: Scope, options: CodeOptions, host: Host): Promise<Report> {
  const { rules, fix } = options;
  const snippets = scope.documents.flatMap((document) => document.snippets);
  const originals = fix ? readOriginals(snippets) : undefined;
  const found: Findings[] = [];
  const done: Report['done'] = {};
  if (rules.includes('java')) {
    const java = await checkJavaOf(site, scope, options, host);
    found.push(java);
    done.java = describe(java.counts);
  }

  const problems = found.flatMap((each) => each.problems);
  const rewrites = found.flatMap((each) => each.rewrites);
  const unmended = originals
    ? applyRewrites(rewrites, problems, originals)
    : rewrites.flatMap(({ problem, optional }) => (optional ? [] : problem));
  const counts = found
    .map((each) => each.counts)
    .reduce(addCounts, noCounts(rules.includes('java') ? 0 : snippets.length));
  const isIdle = rules.some(isAboutCode) && found.every(({ counts }) => counts.total === counts.skipped);
  const notice = isIdle ? 'No snippet was found to check, so no code is proved.' : undefined;
  return { problems: sortProblems([...problems, ...unmended]), snippets: counts, done, notice };
}

function checkJavaOf(site: Site, scope: Scope, { java, skipNewer }: CodeOptions, host: Host): Promise<Findings> {
  const configured = site.project.config.java;
  const settings = { ...configured, ...java, libraries: [...configured.libraries, ...(java.libraries ?? [])] };
  const progress = host.progress('Checking Java snippets');
  const sharedClassesOf = javaDocuments(scope.isFirst ? scope.selected : [], settings);
  return checkJava(javaDocuments(scope.documents, settings), { skipNewer, progress, sharedClassesOf }).finally(
    progress.end,
  );
}

function describe({ total, compiled, partial, ran, skipped }: Counts): string {
  if (total === 0) return 'no snippets';
  const fragments = partial > 0 ? ` ${partial} partial,` : '';
  return `${count(total, 'snippet')}: ${compiled} compiled,${fragments} ${ran} run, ${skipped} skipped`;
}
