// The Java by which a copied exercise checks itself. It follows exercises/judge.ts. It names each class in full, as the
// reader's code may declare any simple name.
import type { Exercise, ExpectedOutput } from '../../model/snippet.ts';
import { linesOf } from '../../snippets/output.ts';
import { indent } from './part-text.ts';

export interface ClassNames {
  launcher: string;
  answer: string;
  checker: string;
}

/** `java` starts the first class of a file. It is not the answer's, so that assertions can be turned on for that. */
export function writeLauncher({ launcher, checker }: ClassNames): string {
  return `// Write your answer below this class. The program then says whether it is right.
class ${launcher} {
    public static void main(String[] args) throws Exception {
        ${checker}.run();
    }
}`;
}

export function writeChecker(names: ClassNames, { expected, tests }: Exercise): string {
  const members = [fieldsOf(expected), runMethod(names, expected, tests.length > 0), keepOutput];
  if (tests.length > 0) members.push(testMethods);
  if (expected) members.push(expected.mode === 'unordered' ? compareUnordered : compareInOrder, printedLines);
  members.push(describe);
  return `/** Checks the answer. There is nothing to change here. */\nclass ${names.checker} {\n${indent(members.join('\n\n'))}\n}`;
}

/** A string in Java that means the same in any encoding of the file. */
function literalOf(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[^ -~]/g, escaped);
}

function fieldsOf(expected: ExpectedOutput | undefined): string {
  const fields = `static final java.io.PrintStream console = System.out;
static final java.io.ByteArrayOutputStream printed = new java.io.ByteArrayOutputStream();
static volatile boolean testsStarted, testsEnded;`;
  if (!expected) return fields;
  const lines = linesOf(expected.text).map((line) => `    ${literalOf(line)},\n`);
  return `static final String[] expected = {\n${lines.join('')}};\n${fields}`;
}

function runMethod({ answer, checker }: ClassNames, expected: ExpectedOutput | undefined, hasTests: boolean): string {
  const judging = ['if (failure != null && !testsStarted) problem = "Your code threw " + describe(failure);'];
  if (expected) judging.push('if (problem == null) problem = compare(printedLines());');
  if (hasTests) {
    judging.push(
      'if (problem == null && failure != null) problem = "A test failed: " + describe(failure);',
      'if (problem == null && !testsEnded) problem = "The tests did not run to their end.";',
    );
  }
  return `static void run() throws Exception {
    ${checker}.class.getClassLoader().setDefaultAssertionStatus(true);
    java.util.Locale.setDefault(java.util.Locale.US);
    java.util.TimeZone.setDefault(java.util.TimeZone.getTimeZone("UTC"));
    keepOutput();
    Throwable failure = null;
    try {
        ${answer}.start(new String[0]);
        awaitThreads();
    } catch (Throwable thrown) {
        failure = thrown;
    }

    String problem = null;
${indent(judging.join('\n'))}
    console.println();
    console.println(problem == null ? "Your answer is right." : "Not yet. " + problem);
}`;
}

const keepOutput = `/** Shows what the answer prints, and keeps a copy. */
static void keepOutput() throws Exception {
    System.setOut(new java.io.PrintStream(new java.io.OutputStream() {
        @Override
        public void write(int b) {
            if (testsStarted) return;
            console.write(b);
            printed.write(b);
        }
    }, true, "UTF-8"));
}

static void awaitThreads() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (!thread.isDaemon() && thread != Thread.currentThread()) thread.join(2000);
    }
}`;

const testMethods = `static void startTests() throws InterruptedException {
    awaitThreads();
    testsStarted = true;
}

static void endTests() {
    testsEnded = true;
}`;

const printedLines = String.raw`/** White space at the ends of lines and of the text does not count. */
static java.util.List<String> printedLines() throws Exception {
    java.util.List<String> lines = new java.util.ArrayList<>();
    String text = printed.toString("UTF-8").replaceAll("(?U)\\s+\\z", "");
    if (text.isEmpty()) return lines;
    for (String line : text.split("\r\n?|\n")) lines.add(line.replaceAll("(?U)\\s+\\z", ""));
    return lines;
}`;

const compareInOrder = String.raw`static String compare(java.util.List<String> lines) {
    for (int at = 0; at < Math.max(expected.length, lines.size()); at++) {
        String wanted = at < expected.length ? expected[at] : null;
        String got = at < lines.size() ? lines.get(at) : null;
        if (wanted != null && wanted.equals(got)) continue;
        return "Line " + (at + 1) + " of the output differs."
            + "\n  expected: " + (wanted == null ? "(no such line)" : wanted)
            + "\n  printed:  " + (got == null ? "(no such line)" : got);
    }
    return null;
}`;

const compareUnordered = String.raw`static String compare(java.util.List<String> lines) {
    String differences = "";
    for (String wanted : expected) {
        if (!lines.remove(wanted)) differences += "\n  missing:      " + wanted;
    }
    for (String extra : lines) differences += "\n  not expected: " + extra;
    return differences.isEmpty() ? null : "The output differs. Its lines may be in any order." + differences;
}`;

const describe = `static String describe(Throwable thrown) {
    boolean hasMessage = thrown instanceof AssertionError && thrown.getMessage() != null;
    String text = hasMessage ? thrown.getMessage() : thrown.toString();
    String thisFile = new Throwable().getStackTrace()[0].getFileName();
    for (StackTraceElement frame : thrown.getStackTrace()) {
        if (thisFile != null && thisFile.equals(frame.getFileName())) return text + " (line " + frame.getLineNumber() + ")";
    }
    return text;
}`;
