// A Python session, with `>>>` before each statement and the results between them. Python's own doctest runs it.
import type { Snippet } from '../model/snippet.ts';
import type { Mistake, Runnable } from './language.ts';
import { formatDiff, linesOf } from './output.ts';

/** Matches `>>> ` or `... ` at the start of a line. */
const prompt = /^\s*(>>>|\.\.\.)( |$)/;

const isRemark = (line: string): boolean => !line.trim() || line.trim().startsWith('#');
const startsStatement = (line: string): boolean => line.trimStart().startsWith('>>>');

/** Starts each line of standard error that tells of a wrong result. */
const mark = 'lectern-wrong-result ';

export const sessionModuleName = 'lectern_session';

export const sessionModule = `
import doctest, json, sys, traceback

def tidy(text):
    return ''.join(line.rstrip() + '\\n' for line in text.replace('<BLANKLINE>', '').rstrip().splitlines())

class Checker(doctest.OutputChecker):
    def check_output(self, want, got, flags):
        return super().check_output(tidy(want), tidy(got), flags)

class Runner(doctest.DocTestRunner):
    def report_failure(self, out, test, example, got):
        if self.compares:
            if 'Traceback (most recent call last):' in got:
                got = got.splitlines()[-1]
            written = example.exc_msg or example.want
            wrong = dict(line=self.first_line + example.lineno, written=tidy(written), printed=got)
            print('${mark}' + json.dumps(wrong), file=sys.stderr)

    def report_unexpected_exception(self, out, test, example, info):
        error = traceback.format_exception_only(info[0], info[1])[-1]
        # A session may show an error without the traceback above it.
        if tidy(example.want).endswith(tidy(error)):
            return
        sys.exit('  File "snippet.py", line %d\\n%s' % (self.first_line + example.lineno, error))

def run(text, compares):
    caller = sys._getframe(1)
    test = doctest.DocTestParser().get_doctest(text, {}, 'the session', 'snippet.py', 0)
    test.globs = caller.f_globals
    runner = Runner(Checker(), verbose=False, optionflags=doctest.ELLIPSIS | doctest.DONT_ACCEPT_TRUE_FOR_1)
    runner.first_line, runner.compares = caller.f_lineno, compares
    runner.run(test, clear_globs=False)
`;

/**
 * A session as plain Python with as many lines. One that shows a result becomes a call that runs it. One that shows
 * none only loses its prompts, and so runs no more often than any other snippet.
 */
export function sessionAsScript(snippet: Snippet): Runnable {
  const lines = snippet.code.split('\n');
  const first = lines.findIndex(startsStatement);
  const isSession = first >= 0 && (snippet.language === 'pycon' || lines.slice(0, first).every(isRemark));
  if (!isSession) return snippet;

  const showsResult = lines.slice(first).some((line) => !prompt.test(line) && !isRemark(line));
  if (!showsResult) return withoutPrompts(snippet, lines);
  // The error that `fails` asks for is one of syntax, which a script with prompts has.
  if (snippet.options.fails !== undefined) return snippet;

  const text = JSON.stringify(forDoctest(lines, first).join('\n'));
  const call = (compares: 'True' | 'False'): string =>
    `__import__('${sessionModuleName}').run(${text}, ${compares})${'\n'.repeat(lines.length - 1)}`;
  return { ...snippet, code: call('True'), codeAsContext: call('False'), showsResults: true };
}

function withoutPrompts(snippet: Snippet, lines: string[]): Snippet {
  const widths = lines.map((line) => prompt.exec(line)?.[0].length ?? line.length);
  return {
    ...snippet,
    code: lines.map((line, index) => line.slice(widths[index])).join('\n'),
    lines: snippet.lines.map((start, index) => ({ ...start, column: start.column + (widths[index] ?? 0) })),
  };
}

/** doctest ends a result at an empty line and ignores what follows, unless that line says `<BLANKLINE>`. */
function forDoctest(lines: string[], first: number): string[] {
  let indent = '';
  return lines.map((line, index) => {
    if (startsStatement(line)) indent = line.slice(0, line.indexOf('>'));
    if (index < first || line.trim()) return line;
    const next = lines.slice(index).find((each) => !isRemark(each));
    const isInsideResult = next !== undefined && !startsStatement(next);
    return isInsideResult ? `${indent}<BLANKLINE>` : line;
  });
}

/** The results that a session shows and Python did not give, from the standard error of its run. */
export function wrongResults(stderr: string): Mistake[] {
  const reports = stderr.split('\n').filter((line) => line.includes(mark));
  return reports.map((report) => {
    const json = report.slice(report.indexOf(mark) + mark.length);
    const { line, written, printed } = JSON.parse(json) as { line: number; written: string; printed: string };
    const diff = formatDiff(linesOf(written), linesOf(printed));
    return { line, message: `The result differs from what Python gives (- written here, + given):\n${diff}` };
  });
}
