// Sass is a programming language, and a sheet may never finish. So it is compiled on this thread.
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as sass from 'sass';
import { limits } from '../../input/limits.ts';
import { readText } from '../../input/load.ts';
import { ProjectFiles } from '../../input/project-files.ts';
import { serveJobs } from '../../limits/limited-worker.ts';
import { messageOf } from '../../problems/problem.ts';

export interface SassJob {
  source: string;
  /** Where imports are looked for. */
  folders: string[];
  projectRoot: string;
}

export interface SassMistake {
  message: string;
  /** The imported file that it is in. Without one, it is in the job's source. */
  file?: string;
  /** Counted from 1. Sass does not always know it. */
  line?: number;
}

export type SassResult = { css: string } | { mistake: SassMistake };

/** A file that was asked for, and its state as `ProjectFiles` records it. */
export type Dependency = [path: string, state: string];

/** Matches `@while` at the start of a statement, and captures its condition, which may hold `#{…}`. */
const whileRule = /(?<=(?:^|[{};])[ \t]*)@while\b((?:#\{[^{}]*\}|[^{};])+)(?=\{)/gm;

/** Counts the turns of each `@while`, so that one which never ends is an error at its own line. */
class LoopCounter {
  private readonly turns: number[] = [];

  /** The same sheet, on the same lines, with each condition passed through `count`. */
  instrument(source: string): string {
    return source.replace(whileRule, (_, condition: string) => {
      const loop = this.turns.push(0) - 1;
      return `@while lectern-turn(${loop}, (${condition}))`;
    });
  }

  count([number, condition = sass.sassFalse]: sass.Value[]): sass.Value {
    const loop = number?.assertNumber().value ?? 0;
    const turns = condition.isTruthy ? (this.turns[loop] ?? 0) + 1 : 0;
    this.turns[loop] = turns;
    if (turns > limits.sassLoopTurns)
      throw new Error(`this @while has not ended after ${limits.sassLoopTurns.toLocaleString('en')} turns.`);
    return condition;
  }
}

/** The files that an import of a path may mean. */
function spellingsOf(path: string): string[] {
  const stems = [path, join(dirname(path), `_${basename(path)}`), join(path, '_index')];
  return stems.flatMap((stem) => (/\.s?css$/.test(stem) ? stem : [`${stem}.scss`, `${stem}.css`]));
}

function compile({ source, folders, projectRoot }: SassJob, tell: (dependency: Dependency) => void): SassResult {
  const loops = new LoopCounter();
  const files = new ProjectFiles(projectRoot);
  const read = (path: string): string | undefined => {
    const text = readText(path, files);
    tell([path, files.dependencies[path] ?? '']);
    return text;
  };
  const importer: sass.Importer<'sync'> = {
    canonicalize(url) {
      const paths = url.startsWith('file:') ? [fileURLToPath(url)] : folders.map((folder) => join(folder, url));
      const found = paths.flatMap(spellingsOf).find((path) => read(path) !== undefined);
      return found ? pathToFileURL(found) : null;
    },
    load: (url) => ({ contents: loops.instrument(read(fileURLToPath(url)) ?? ''), syntax: 'scss' }),
  };
  try {
    const { css } = sass.compileString(loops.instrument(source), {
      importers: [importer],
      functions: { 'lectern-turn($loop, $condition)': (values) => loops.count(values) },
      logger: sass.Logger.silent,
      style: 'compressed',
      charset: false,
    });
    return { css };
  } catch (error) {
    return { mistake: mistakeOf(error) };
  }
}

function mistakeOf(error: unknown): SassMistake {
  if (!(error instanceof sass.Exception)) return { message: messageOf(error) };
  const { url, start } = error.span;
  const file = url?.protocol === 'file:' ? fileURLToPath(url) : undefined;
  return { message: error.sassMessage.replace(/^Error: /, ''), file, line: start.line + 1 };
}

serveJobs(compile);
