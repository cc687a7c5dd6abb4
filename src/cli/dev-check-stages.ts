import type { Checker } from '../check/watch/checker.ts';
import type { Job, Outcome } from '../check/watch/protocol.ts';
import { keyOfProblem } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';

/** What has been found in a document so far. */
export interface Result {
  /** Without those that `dev` finds by itself, as it loads the site. */
  problems: Problem[];
  /** What could not be checked, and why. */
  notices: string[];
  isComplete: boolean;
}

/** Gives a result when the Java is checked, which is soon, and one when all is. It ends early if the signal says so. */
export async function* checkInStages(
  checker: Checker,
  job: Job,
  site: Site,
  document: Document,
  signal: AbortSignal,
): AsyncGenerator<Result> {
  const problems: Problem[] = [];
  const notices = new Set<string>();
  const known = new Set(site.problems.map(keyOfProblem));
  const check = async (only: string): Promise<Outcome | undefined> => {
    const outcome = await checker.check({ ...job, flags: { ...job.flags, only, skipNewer: true } }, signal);
    if (!outcome) return undefined;
    const notice = 'failure' in outcome ? outcome.failure : outcome.report.missingTool;
    if (notice) notices.add(notice);
    for (const problem of 'report' in outcome ? outcome.report.problems : []) {
      if (!known.has(keyOfProblem(problem))) problems.push(problem);
      known.add(keyOfProblem(problem));
    }
    return outcome;
  };
  const result = (isComplete: boolean): Result => ({ problems: [...problems], notices: [...notices], isComplete });

  if (document.snippets.length > 0) {
    await check('java');
    if (signal.aborted) return;
    yield result(false);
  }
  const rest = await check('snippet,link,layout,a11y');
  // There may be no browser.
  if (rest && 'failure' in rest && rest.isUsageError) await check('snippet,link');
  if (!signal.aborted) yield result(true);
}
