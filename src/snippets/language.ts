import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Snippet } from '../model/snippet.ts';
import { UsageError } from '../problems/problem.ts';
import type { Execution } from './execute.ts';
import { findProgram } from './find-program.ts';

/** A language other than Java. All else is common to them: options, `output`, `--fix`, limits and the cache. */
export interface Language {
  /** The names of its fences. The first is its name in the config. */
  names: string[];
  /** Turns what a fence holds into code that its tools can take, if the two differ. */
  toRunnable?(snippet: Snippet): Runnable;
  /** Finds its tools, or throws a `UsageError` that says what to install. */
  open(workplace: Workplace): Interpreter | Promise<Interpreter>;
}

/** A snippet as its interpreter gets it. It has as many lines as the fence. */
export interface Runnable extends Snippet {
  /** Whether it holds results of its own, and so runs even without an `output` fence. */
  showsResults?: boolean;
  /** What goes before a later snippet, if that is not `code`. */
  codeAsContext?: string;
}

export interface Workplace {
  /** The folder of the site's config. */
  root: string;
  /** Runs a program to its end, within the limits of a snippet. */
  run(launch: Launch, folder: string): Promise<Execution>;
  /** Makes an empty folder that is removed afterwards. */
  newFolder(): string;
}

export interface Interpreter {
  /** Changes when the tool does. */
  identity: unknown;
  /** The errors of each source that can be found without running it. `onRead` gets each file that was used. */
  check?(sources: Source[], onRead: (file: string) => void): Promise<Mistake[][]>;
  /** Writes a source into a folder, and tells how to run it. */
  prepare(source: Source, folder: string): Launch;
  /** What the standard error of a failed run says, and about which line. */
  explain(stderr: string): Mistake;
  /** The results in a snippet that its run did not give. */
  wrongResults?(stderr: string): Mistake[];
  /** A statement that prints a line of plain letters. */
  print?(text: string): string;
}

/** A snippet, after the code that it continues. */
export interface Source {
  code: string;
  /** The name of the snippet's fence. */
  language: string;
  /** The document, from whose folder imports are found. */
  document: string;
}

export interface Launch {
  program: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
  /** A file in which the run lists the files that it loads, one on each line. */
  log?: string;
}

/** An error at a place in a source, counted from 1. */
export interface Mistake {
  message: string;
  line?: number;
  column?: number;
}

/** Writes a source as `snippet.EXTENSION`, and gives the path. */
export function writeSource(code: string, folder: string, extension: string): string {
  const file = join(folder, `snippet.${extension}`);
  writeFileSync(file, `${code}\n`);
  return file;
}

export function missingTool(language: string, what: string): UsageError {
  return new UsageError(
    `Checking ${language} snippets needs ${what}.\nInstall it, or remove ${language} from "languages" in the config.`,
  );
}

export function requireProgram(language: string, names: string[], path?: string): string {
  const program = findProgram(names, path);
  if (!program) throw missingTool(language, `${names.join(' or ')}, which is not on the PATH`);
  return program;
}

/** Checks each source with a command of its own, which fails if it finds an error. */
export function checkEach(
  workplace: Workplace,
  launch: (source: Source, folder: string) => Launch,
  explain: Interpreter['explain'],
): NonNullable<Interpreter['check']> {
  const check = async (source: Source): Promise<Mistake[]> => {
    const folder = workplace.newFolder();
    const { failure, stderr } = await workplace.run(launch(source, folder), folder);
    return failure ? [explain(stderr || failure)] : [];
  };
  return (sources) => Promise.all(sources.map(check));
}
