import { existsSync, readFileSync } from 'node:fs';
import { hash, type ResultCache } from './cache.ts';
import { timeoutAdvice, type Execution } from './execute.ts';
import { asWarning, errorsOf, type Findings } from './findings.ts';
import type { Mistake, Interpreter, Source, Workplace } from './language.ts';
import { compareOutput } from './output.ts';
import { quizProblems } from './quiz.ts';
import type { ProjectState } from './project-state.ts';
import { contextOf, locateMistake, sourceOf, type Script } from './script.ts';

const error = errorsOf('snippet');

/** Printed between the context and the snippet, as only the snippet's own output is compared. */
const startMark = 'lecternsnippetstartshere';

export interface Tools {
  interpreter: Interpreter;
  workplace: Workplace;
  cache: ResultCache;
  /** What the cache's keys know. A pass that used any other file is not stored. */
  project: ProjectState;
}

/** Checks the scripts of one language and runs those that state their output, adding to `findings`. */
export async function checkScripts(
  scripts: Script[],
  tools: Tools,
  findings: Findings,
  finished: () => void,
): Promise<void> {
  const mistakes = await mistakesOf(
    scripts.map((script) => sourceOf(script)),
    tools,
  );
  await Promise.all(
    scripts.map(async (script, index) => {
      await checkScript(script, mistakes?.[index], tools, findings);
      finished();
    }),
  );
}

/** What can be found without a run, or undefined for a language that can only run its snippets. */
async function mistakesOf(sources: Source[], { interpreter, cache, project }: Tools): Promise<Mistake[][] | undefined> {
  if (!interpreter.check) return undefined;
  const keyOf = (source: Source): string => hash('check', source);
  const passed = sources.filter((source) => cache.read<boolean>(keyOf(source)));
  const unknown = sources.filter((source) => !passed.includes(source));
  const used: string[] = [];
  const found = unknown.length > 0 ? await interpreter.check(unknown, (file) => used.push(file)) : [];
  const mayStore = used.every((file) => project.covers(file));
  for (const [index, source] of unknown.entries()) {
    if (mayStore && found[index]?.length === 0) cache.write(keyOf(source), true);
  }
  return sources.map((source) => found[unknown.indexOf(source)] ?? []);
}

async function checkScript(
  script: Script,
  mistakes: Mistake[] | undefined,
  tools: Tools,
  findings: Findings,
): Promise<void> {
  const { location, options, output, quiz, showsResults } = script.snippet;
  const { problems, counts } = findings;
  if (!mistakes && !output && !quiz) {
    counts.skipped++;
    return;
  }
  counts.compiled++;
  if (mistakes && options.fails !== undefined) {
    const said = mistakes.map(({ message }) => tidy(message)).join('\n');
    const fix = 'Quote a part of its error in fails="…", or remove "fails".';
    if (mistakes.length === 0)
      problems.push(error(location, 'This snippet is marked "fails", but it has no error.', fix));
    else if (!said.includes(options.fails))
      problems.push(
        error(location, `This snippet should fail with "${options.fails}", but the error is:\n${said}`, fix),
      );
    if (output)
      problems.push(error(output.location, 'A snippet that "fails" cannot be run.', 'Make this a "text" block.'));
  } else if (mistakes?.length) {
    const fix =
      'Fix the code. If it is meant to be wrong, add fails="…" to the code block; if it is incomplete on purpose, add skip="reason".';
    problems.push(...mistakes.map((mistake) => error(locateMistake(script, mistake), tidy(mistake.message), fix)));
  } else if (output || quiz || showsResults) {
    counts.ran++;
    const verdict = await verdictOf(script, tools);
    problems.push(...verdict.problems);
    findings.rewrites.push(...verdict.rewrites);
  } else if (options.throws !== undefined) {
    const message = '"throws" is not checked, as this snippet runs only if it states its output.';
    problems.push(asWarning(error(location, message, 'Put an "output" block below it, which may be empty.')));
  }
}

type Verdict = Pick<Findings, 'problems' | 'rewrites'>;

/** Matches the name of a document in some code. The cache's keys leave documents out, as they change all the time. */
const documentName = /\.(md|mdx|markdown|qmd)\b/i;

/** Only a pass comes from the cache: a failure may have been bad luck, and `--fix` writes from a real run. */
async function verdictOf(script: Script, tools: Tools): Promise<Verdict> {
  const source = sourceOf(script);
  const key = hash('run', source);
  const known = tools.cache.read<Execution>(key);
  if (known) {
    const verdict = judge(script, known, tools);
    if (verdict.problems.length === 0 && verdict.rewrites.length === 0) return verdict;
  }
  const used: string[] = [];
  const run = await runScript(script, tools, used);
  const mayStore = !documentName.test(source.code) && used.every((file) => tools.project.covers(file));
  if (mayStore) tools.cache.write(key, run);
  return judge(script, run, tools);
}

/** Runs a script, and takes out of its output what the context printed. The files that it loads are added to `used`. */
async function runScript(script: Script, { interpreter, workplace }: Tools, used: string[]): Promise<Execution> {
  const run = async (source: Source): Promise<Execution> => {
    const launch = interpreter.prepare(source, workplace.newFolder());
    const execution = await workplace.run(launch, workplace.newFolder());
    if (launch.log && existsSync(launch.log)) used.push(...readFileSync(launch.log, 'utf8').trimEnd().split('\n'));
    return execution;
  };
  const whole = await run(sourceOf(script, interpreter.print?.(startMark)));
  if (script.context.length === 0) return whole;
  if (interpreter.print) return { ...whole, stdout: whole.stdout.split(new RegExp(`${startMark}\r?\n`))[1] ?? '' };
  const { stdout } = await run(contextOf(script));
  const earlierLines = stdout.split('\n').length - 1;
  return { ...whole, stdout: whole.stdout.split('\n').slice(earlierLines).join('\n') };
}

/** Compares a run with the results in the snippet itself, and then with its options and its `output` fence. */
function judge(script: Script, run: Execution, tools: Tools): Verdict {
  const wrong = tools.interpreter.wrongResults?.(run.stderr) ?? [];
  const fix = 'Fix the code or its result. Write ... for a part that varies.';
  const { problems, rewrites } = judgeEnding(script, run, tools);
  const wrongProblems = wrong.map((mistake) => error(locateMistake(script, mistake), tidy(mistake.message), fix));
  return { problems: [...wrongProblems, ...problems], rewrites };
}

function adviceFor({ snippet }: Script, failure: string): string {
  if (failure.startsWith('timed out')) return timeoutAdvice;
  if (snippet.showsResults)
    return 'Fix the code. If it needs the snippet before it, add continues to the code block; if it must not run, add skip="reason".';
  return 'Fix the code, or remove its "output" block so that it is not run.';
}

function judgeEnding(script: Script, run: Execution, { interpreter }: Tools): Verdict {
  const { snippet } = script;
  const { failure, stderr } = run;
  const expected = snippet.options.throws ?? snippet.options.fails;
  const hasExited = failure?.startsWith('exited') ?? false;
  const mistake = hasExited ? interpreter.explain(stderr) : { message: '' };
  if (failure && !(hasExited && expected !== undefined && mistake.message.includes(expected))) {
    const instead = expected === undefined ? '' : ` without "${expected}"`;
    const message = `The snippet ${failure}${instead}.\n${tidy(mistake.message)}`.trimEnd();
    const fix = adviceFor(script, failure);
    return { problems: [error(locateMistake(script, mistake), message, fix)], rewrites: [] };
  }
  if (!failure && expected !== undefined) {
    const message = `This snippet should end with the error "${expected}", but it ended normally.`;
    return {
      problems: [
        error(snippet.location, message, 'Remove that option, or put back the error that the snippet should show.'),
      ],
      rewrites: [],
    };
  }
  const ifSilent = stderr ? 'It wrote only to standard error, which is not compared.' : 'It printed nothing.';
  const rewrite = compareOutput(snippet, run.stdout, error, ifSilent);
  const threw = failure ? (name: string): boolean => mistake.message.includes(name) : undefined;
  return { problems: quizProblems(snippet, { stdout: run.stdout, threw }, error), rewrites: rewrite ? [rewrite] : [] };
}

/** Matches the temporary folder before a file's name, such as `/tmp/lectern-snippets-a1B2c3/4/`. */
const temporaryFolder = /[^\s"'(]*lectern-snippets-\w+[\\/]\d+[\\/]?/g;

const tidy = (message: string): string => message.replace(temporaryFolder, '').trim().slice(0, 2000);
