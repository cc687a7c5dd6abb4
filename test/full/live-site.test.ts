// The Java site's snippets, run unedited through the endpoint of `lectern serve`, give what `check` has proved.
import { toHtml } from 'hast-util-to-html';
import { expect, test, vi } from 'vitest';
import { LiveClient } from '../../scripts/live-client.ts';
import { sharedCache } from '../../scripts/test-settings.ts';
import { drawTrace } from '../../src/code/trace/draw-trace.ts';
import { findJdk } from '../../src/java/tools/jdk.ts';
import { differenceOf } from '../../src/snippets/output.ts';
import { environment, repository } from '../helpers.ts';
import { liveBlocksIn } from '../live-helpers.ts';

/** How a run differs from what the document states, if it does. */
function mismatchOf({ output, trace, options, exercise }, { events, stdout }) {
  const eventOf = (type) => events.find((event) => event.type === type);
  // A starter need only compile.
  if (exercise) return ['finished', 'failed'].includes(eventOf('end').reason) ? undefined : events;
  const messages = events.flatMap(({ problems = [], text }) => [text, ...problems.map(({ message }) => message)]);
  if (options.throws && !messages.join().includes(options.throws)) return events;
  if (!options.throws && eventOf('end').reason !== 'finished') return events;
  if (trace && eventOf('trace')?.html !== toHtml(drawTrace(trace.text, 'page'))) return 'The trace differs.';
  if (!output || output.mode === 'varies') return undefined;
  // The values of `// ==>` comments follow the output.
  return differenceOf(output, stdout.replace(/^.* \/\/ ==> .*\n/gm, ''));
}

test('every runnable snippet of the Java site gives its proved result', { timeout: 900_000 }, async () => {
  vi.stubEnv('LECTERN_CACHE', sharedCache);
  const { version } = await findJdk();
  const blocks = await liveBlocksIn(repository);
  const client = await LiveClient.start(['serve'], repository, { ...environment, LECTERN_CACHE: sharedCache });
  const waiting = [...blocks];
  const wrong = [];
  let tooNew = 0;

  const work = async () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const { snippet, request } = next;
      const run = await client.run(request);
      if (version < 25 && JSON.stringify(run.events.at(-1)).includes('needs a later JDK')) {
        tooNew++;
        continue;
      }
      const mismatch = mismatchOf(snippet, run);
      if (mismatch) wrong.push({ at: `${snippet.location.file}:${snippet.location.line}`, mismatch });
    }
  };
  await Promise.all([work(), work()]).finally(() => client.stop());
  console.log(`${blocks.length - tooNew} live snippets ran, and ${tooNew} need a later JDK than ${version}.`);
  expect(wrong).toEqual([]);
  expect(blocks.length - tooNew).toBeGreaterThan(250);
});
