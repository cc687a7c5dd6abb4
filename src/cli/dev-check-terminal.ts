import { problemsOf } from '../dev/live-pages.ts';
import { formatProblems } from '../input/format-problems.ts';
import { count, displayPath, keyOfProblem } from '../problems/print.ts';
import type { Document, Site } from '../site/model.ts';
import type { Result } from './dev-check-stages.ts';

interface Printed {
  problems: Set<string>;
  summary: string;
}

/** Prints what the checks under `dev` find. It does not repeat what it said after the last save. */
export class Terminal {
  /** By the document's file. */
  private readonly printed = new Map<string, Printed>();
  private readonly notices = new Set<string>();

  print({ problems, notices, isComplete }: Result, document: Document, site: Site): void {
    const printed = this.printed.get(document.file) ?? { problems: new Set(), summary: '' };
    this.printed.set(document.file, printed);

    for (const notice of notices) {
      if (!this.notices.has(notice)) console.error(`\n${notice}`);
      this.notices.add(notice);
    }
    const news = problems.filter((problem) => !printed.problems.has(keyOfProblem(problem)));
    if (news.length > 0) {
      console.error(`\n${formatProblems(news)}`);
      for (const problem of news) printed.problems.add(keyOfProblem(problem));
      printed.summary = '';
    }
    if (!isComplete) return;

    const total = problems.length + problemsOf(document, site).length;
    const extent = notices.length > 0 ? 'Partly checked' : 'Checked';
    const summary = `${extent} ${displayPath(document.file)}: ${total > 0 ? count(total, 'problem') : 'no problems'}.`;
    if (summary !== printed.summary) console.error(summary);
    this.printed.set(document.file, { problems: new Set(problems.map(keyOfProblem)), summary });
  }
}
