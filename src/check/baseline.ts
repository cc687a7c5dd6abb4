// A baseline knows a problem by its file, its rule, its message and the text of its line, so lines can move.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { realPath } from '../files/paths.ts';
import { stateOf, writeFile } from '../files/write-file.ts';
import { decode } from '../input/decode.ts';
import { readLines } from '../input/load.ts';
import { hidePasswords } from '../problems/passwords.ts';
import { displayPath, sortProblems } from '../problems/print.ts';
import { messageOf, type Problem, type Rule, UsageError } from '../problems/problem.ts';
import { withoutFolders, withoutOwnFolders } from './machine-paths.ts';
import type { Report } from './report.ts';
import { inCurrentWords } from './reworded.ts';

const schema = z.strictObject({
  problems: z.array(
    z.strictObject({
      /** From the baseline's own folder. */
      file: z.string(),
      rule: z.enum(['source', 'java', 'snippet', 'link', 'layout', 'a11y']),
      /** The text of its line. */
      at: z.string(),
      message: z.string(),
    }),
  ),
});

type Entry = z.infer<typeof schema>['problems'][number];

export interface Baseline {
  file: string;
  entries: Entry[];
  update: boolean;
  /** The file's state when it was read. */
  state: string;
}

/** Reads the file of `--baseline` before any work, so that a wrong name costs no time and no other file is replaced. */
export function openBaseline(path: string | undefined, update: boolean): Baseline | undefined {
  if (path === undefined) {
    if (update) throw new UsageError('--update-baseline needs a file. Add --baseline lectern-baseline.json.');
    return undefined;
  }
  const file = realPath(resolve(path));
  if (!existsSync(file) && !update)
    throw new UsageError(`There is no baseline ${path}. Add --update-baseline to record one.`);
  try {
    const text = existsSync(file) ? decode(readFileSync(file)).text : '';
    const entries = text.trim() ? schema.parse(JSON.parse(text)).problems : [];
    return { file, entries, update, state: stateOf(file) };
  } catch (error) {
    const reason = error instanceof z.ZodError ? 'it contains other data' : messageOf(error);
    throw new UsageError(
      `${path} is not a baseline: ${reason}.\nChoose another file, or delete this one and record it with --update-baseline.`,
    );
  }
}

/**
 * Takes the known problems out of a run's, and names the entries that are fixed. `covers` tells whether the run would
 * have found a rule's problems in a file: other entries are left as they are.
 */
export function applyBaseline(
  baseline: Baseline,
  found: Problem[],
  covers: (file: string, rule: Rule) => boolean,
): Pick<Report, 'problems' | 'baseline'> {
  const folder = dirname(baseline.file);
  const notices = found.filter((problem) => problem.aboutRun);
  const problems = sortProblems(found.filter((problem) => !problem.aboutRun));
  const texts = new Map([...new Set(problems.map(({ file }) => file))].map((file) => [file, readLines(file)]));
  const toEntry = (problem: Problem): Entry => entryOf(problem, texts.get(problem.file)?.[problem.line - 1], folder);
  const entries = problems.map((problem) => toEntry(portable(problem)));

  const unmatched = Map.groupBy(baseline.entries, looseKeyOf);
  const takeEntry = (problem: Problem): Entry | undefined => unmatched.get(looseKeyOf(toEntry(problem)))?.shift();
  const fresh = problems.filter((problem) => !takeEntry(portable(problem)) && !takeEntry(problem));
  const left = [...unmatched.values()].flat();
  const fixed = left.filter(({ file, rule }) => {
    const path = resolve(folder, file);
    return covers(path, rule) && !notices.some((notice) => notice.file === path && notice.rule === rule);
  });
  if (baseline.update) {
    write(baseline, [...entries, ...left.filter((entry) => !fixed.includes(entry))]);
    return { problems: notices, baseline: { known: problems.length, mended: fixed.length } };
  }
  return {
    problems: [...fresh, ...notices, ...fixedWarnings(fixed, baseline)],
    baseline: { known: problems.length - fresh.length, mended: fixed.length },
  };
}

/** An older baseline may have older words and folders in its messages, so both sides are compared by this key. */
function looseKeyOf(entry: Entry): string {
  const message = inCurrentWords(entry.message);
  if (entry.rule === 'link') return keyOf({ ...entry, message });
  return keyOf({ ...entry, message: withoutFolders(withoutLoading(message)) });
}

/** A problem without the folders of this machine. What looks like a path in a link's message is an address. */
function portable(problem: Problem): Problem {
  if (problem.rule === 'link') return problem;
  return { ...problem, message: withoutFolders(withoutOwnFolders(problem.message, problem.file)) };
}

/** Cuts a quoted tag short at `loading`, which an older baseline has as `lazy` or as `eager`, by chance. */
const withoutLoading = (message: string): string => message.replace(/ loading="[^>]*>/, '>');

const oneLine = (text: string): string => hidePasswords(text).replace(/\s+/g, ' ').trim();

function entryOf({ file, rule, message }: Problem, line: string | undefined, folder: string): Entry {
  return {
    file: relative(folder, file).replaceAll(sep, '/'),
    rule,
    at: oneLine(line ?? '').slice(0, 200),
    message: oneLine(steady(message, rule)).slice(0, 1000),
  };
}

/** Matches the folders of a path, such as `/home/me/` or `../docs/`, before a file's name. Web addresses stay whole. */
const foldersOfPath = /(?<=^|[\s(])(?:[A-Z]:)?[\\/]?(?:[\w.@~-]+[\\/])+(?=[\w.*-]+\.\w+)/g;

/** A message without what changes when lines move, or from one machine or run to the next. */
function steady(message: string, rule: Rule): string {
  const text = message
    .replace(foldersOfPath, '')
    .replace(/\bline \d+/g, 'line N')
    .replace(/(\.\w+):\d+(?::\d+)?/g, '$1:N')
    .replace(/(?<=\w@|\b0x)[\da-f]{6,}\b/g, 'N');
  // A browser's measurements depend on its fonts, and a slide's number on the slides before it.
  return rule === 'layout' || rule === 'a11y' ? text.replace(/\b\d+(?:[.,]\d+)*/g, 'N') : text;
}

const keyOf = ({ file, rule, at, message }: Entry): string => JSON.stringify([file, rule, at, message]);

/** The order does not depend on line numbers, so a diff shows only what was added and fixed. */
function write({ file, state }: Baseline, entries: Entry[]): void {
  const problems = entries.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  try {
    writeFile(file, `${JSON.stringify({ problems }, null, 2)}\n`, state);
  } catch (error) {
    throw new UsageError(`The baseline ${displayPath(file)} could not be written: ${messageOf(error)}.`);
  }
}

function fixedWarnings(fixed: Entry[], { file, entries }: Baseline): Problem[] {
  const starts = readLines(file).flatMap((text, index) => (/^\s*"at":/.test(text) ? [index + 1] : []));
  return fixed.map((entry) => ({
    file,
    line: starts[entries.indexOf(entry)] ?? 1,
    column: 1,
    rule: entry.rule,
    severity: 'warning',
    message: `This problem in the baseline is fixed, and ${entry.file} no longer has it: ${entry.message}`,
    fix: 'Remove it with --update-baseline, so that the check fails if it comes back.',
  }));
}
