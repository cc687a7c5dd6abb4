import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Location } from '../../problems/problem.ts';
import { isSkipped } from '../../snippets/findings.ts';
import type { ClassPath } from '../class-path.ts';
import { compileDocument, type Outcome, sortOut } from '../compile-document.ts';
import { asAnswer, asTests } from '../exercises/answers.ts';
import { startOfLine } from '../program/lines.ts';
import type { Toolchain } from '../tools/toolchain.ts';

/** A place in a snippet, and the snippets whose declarations it can see. */
export interface Cursor {
  location: Location;
  snippet: Snippet;
  earlier: Snippet[];
}

/** What a document's snippets are compiled with. */
export interface Compiling {
  settings: JavaSettings;
  classPath: ClassPath;
  tools: Toolchain;
}

/** The offset of a place in a snippet's code, if one of its lines is there. */
export function offsetIn({ code, lines }: Snippet, { file, line, column }: Location): number | undefined {
  const index = lines.findIndex((start) => start.file === file && start.line === line);
  const start = lines[index];
  if (!start) return undefined;
  const length = code.split('\n')[index]?.length ?? 0;
  return startOfLine(code, index + 1) + Math.min(Math.max(0, column - start.column), length);
}

/** The cursor at a place, if that is in Java code. A skipped snippet gets help too. */
export function cursorAt(snippets: Snippet[], location: Location): Cursor | undefined {
  for (const [index, own] of snippets.entries()) {
    for (const sequence of sequencesOf(own)) {
      const at = sequence.findIndex((snippet) => offsetIn(snippet, location) !== undefined);
      const found = sequence[at];
      if (!found) continue;
      const snippet = isSkipped(found) ? { ...found, options: { ...found.options, skip: undefined } } : found;
      return { location, snippet, earlier: [...snippets.slice(0, index), ...sequence.slice(0, at)] };
    }
  }
  return undefined;
}

/** A snippet, and what is compiled in its place if it is the starter of an exercise. */
function sequencesOf(snippet: Snippet): Snippet[][] {
  const { exercise } = snippet;
  if (!exercise) return [[snippet]];
  const tested = [...asAnswer(exercise.solution, snippet), ...asTests(exercise, snippet)];
  return [[snippet], tested, ...exercise.wrong.map((answer) => asAnswer([answer], snippet))];
}

/** Compiles the cursor's snippet as `check` would. There is no outcome if `check` would not compile it. */
export async function compileAt({ snippet, earlier }: Cursor, compiling: Compiling): Promise<Outcome | undefined> {
  const { settings, classPath, tools } = compiling;
  const { toCompile } = sortOut([...earlier, snippet], settings, classPath.release, tools.jdk.version);
  const [outcome] = await compileDocument(toCompile, settings, classPath, tools, snippet);
  return outcome;
}
