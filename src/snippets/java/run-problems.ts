import { diffArrays } from 'diff';
import type { Snippet } from '../../model/snippet.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { javaError, placeName } from './compile-problems.ts';
import { locate, type JavaFile } from './program/java-file.ts';
import { unwrap } from './program/wrapper.ts';
import type { Run, Thrown } from './tools/runner.ts';

const longestDiff = 40;

/** What is wrong with the way a run ended. */
export function endingProblem(
  snippet: Snippet,
  files: JavaFile[],
  { failure, thrown, stderr }: Run,
): Problem | undefined {
  const expected = snippet.options.throws;
  if (failure) {
    const detail = failure.startsWith('exited') ? `\n${unwrap(stderr).slice(0, 1000)}`.trimEnd() : '';
    const fix = failure.startsWith('timed out')
      ? 'Make it end sooner, or allow more seconds with LECTERN_JAVA_TIMEOUT.'
      : 'Make it end normally, or remove the fence after it so that it is only compiled.';
    return javaError(snippet.location, `The snippet ${failure}.${detail}`, fix);
  }
  if (!thrown) {
    if (expected === undefined) return undefined;
    const message = `This snippet should throw ${expected}, but it ended normally.`;
    return javaError(snippet.location, message, 'Remove "throws", or restore the fault that it shows.');
  }

  const places = placesOf(thrown, files);
  const own = places.find((place) => place.snippet === snippet);
  const said = unwrap(thrown.messages.join('\nCaused by: ')).slice(0, 2000);
  if (!own && places[0] && snippet.options.continues) {
    const message = `The code at ${placeName(places.at(-1)!.location, snippet)}, which this snippet continues, threw ${said}`;
    return javaError(snippet.location, message, 'Mend that code, or remove "continues".');
  }
  const names = thrown.classes.map((name) => `.${unwrap(name).replaceAll('$', '.')}`);
  if (expected !== undefined && (!expected || names.some((name) => name.endsWith(`.${expected.replaceAll('$', '.')}`))))
    return undefined;
  const simple = names[0]!.split('.').at(-1);
  return javaError(
    own?.location ?? snippet.location,
    expected === undefined
      ? `The snippet threw ${said}`
      : `This snippet should throw ${expected}, but it threw ${said}`,
    simple === 'OutOfMemoryError'
      ? 'Make it use less memory.'
      : `Mend the code, or put throws=${simple} on the fence if that is what it shows.`,
  );
}

/** The authors' lines in a stack trace, innermost first. */
function placesOf({ frames }: Thrown, files: JavaFile[]): { snippet: Snippet; location: Location }[] {
  return frames.slice(0, 200).flatMap((frame) => {
    const origin = files.find(({ name }) => name.endsWith(`/${frame.file}`))?.originOfLine(frame.line);
    return origin ? [{ snippet: origin.part.snippet, location: locate(origin.part.snippet, origin.offset) }] : [];
  });
}

/** Lines as they are compared: editors and formatters do not keep trailing white space. */
export function linesOf(text: string): string[] {
  const trimmed = text.trimEnd();
  return trimmed ? trimmed.split(/\r\n?|\n/).map((line) => line.trimEnd()) : [];
}

/** What a run printed. Markdown turns a NUL into the replacement character. */
export const printedLines = (run: Run): string[] => linesOf(unwrap(run.stdout).replaceAll('\0', '\uFFFD'));

export function outputProblem({ output }: Snippet, run: Run): Problem | undefined {
  if (!output || output.mode === 'varies') return undefined;
  const order = (lines: string[]): string[] => (output.mode === 'unordered' ? lines.toSorted() : lines);
  const [written, printed] = [order(linesOf(output.text)), order(printedLines(run))];
  if (written.join('\n') === printed.join('\n')) return undefined;
  const silent = run.stderr
    ? 'It wrote only to System.err, which is not compared.'
    : 'It printed nothing: a value shows only through System.out.';
  return javaError(
    output.location,
    `The output differs from what the snippet prints (- written here, + printed):\n${formatDiff(written, printed)}`,
    printed.length === 0 ? silent : 'Mend the code, or run "lectern check --fix" to write what it prints.',
  );
}

/** The changed lines with two of context on each side. */
export function formatDiff(before: string[], after: string[]): string {
  const changes = diffArrays(before, after, { maxEditLength: 2000 }) ?? [
    { removed: true, added: false, value: before.slice(0, longestDiff / 2) },
    { removed: false, added: true, value: after },
  ];
  const lines = changes.flatMap(({ added, removed, value }) =>
    value.map((line) => `${added ? '+' : removed ? '-' : ' '} ${line.length > 400 ? `${line.slice(0, 400)}…` : line}`),
  );
  const near = (index: number): boolean =>
    lines.slice(Math.max(0, index - 2), index + 3).some((line) => line[0] !== ' ');
  const shown = lines.flatMap((line, index) => (near(index) ? [line] : near(index - 1) && index > 0 ? ['  …'] : []));
  const rest = shown.length - longestDiff;
  return [...shown.slice(0, longestDiff), ...(rest > 0 ? [`  … and ${rest} more lines`] : [])].join('\n');
}
