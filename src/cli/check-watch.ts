import { setTimeout as sleep } from 'node:timers/promises';
import { Checker } from '../check/watch/checker.ts';
import { count, displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { type Flags, printReport } from './check.ts';

/** Milliseconds that an editor may need to save all of its files. */
const settleTime = 50;

/** Checks now and after each change, until the process ends. The caches see to it that only what changed is run again. */
export async function checkAndWatch(path: string | undefined, flags: Flags): Promise<never> {
  let outdated = new AbortController();
  let nextChange = Promise.withResolvers<string[]>();
  const checker = new Checker({
    changed(files) {
      outdated.abort();
      nextChange.resolve(files);
    },
  });

  for (let isFirst = true; ; isFirst = false) {
    const start = performance.now();
    const outcome = await checker.check({ path, flags }, outdated.signal);
    if (outcome && 'report' in outcome) {
      printReport({ ...outcome.report, seconds: (performance.now() - start) / 1000 }, flags.format);
    } else if (outcome) {
      // No save can fix a wrong flag or a missing tool.
      if (isFirst && outcome.isUsageError) throw new UsageError(outcome.failure);
      console.error(outcome.failure);
    }
    if (outcome) console.error('Watching for changes. Press Ctrl-C to stop.');

    const files = await nextChange.promise;
    await sleep(settleTime);
    checker.skipChanges();
    outdated = new AbortController();
    nextChange = Promise.withResolvers();
    console.error(`\n${describe(files)} changed. Checking again.`);
  }
}

function describe([first = '', ...others]: string[]): string {
  const name = displayPath(first);
  return others.length > 0 ? `${name} and ${count(others.length, 'other file')}` : name;
}
