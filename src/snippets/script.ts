import type { Location } from '../problems/problem.ts';
import { isSkipped } from './findings.ts';
import type { Mistake, Runnable, Source } from './language.ts';

/** A snippet with the earlier code that goes before it in one file. */
export interface Script {
  snippet: Runnable;
  /** The document that shows it. */
  document: string;
  context: Runnable[];
}

/** Each snippet of one language in one document comes after the `hidden` ones before it, and those that it continues. */
export function scriptsOf(snippets: Runnable[], document: string): Script[] {
  const scripts: Script[] = [];
  for (const [index, snippet] of snippets.entries()) {
    if (isSkipped(snippet)) continue;
    const sound = scripts.filter((each) => each.snippet.options.fails === undefined);
    // Only the fence directly before it, so that no other one runs by surprise.
    const previous = sound.find((each) => snippet.options.continues && each.snippet === snippets[index - 1]);
    const continued = previous ? [...previous.context, previous.snippet] : [];
    const context = sound.map((each) => each.snippet).filter((each) => each.options.hidden || continued.includes(each));
    scripts.push({ snippet, document, context });
  }
  return scripts;
}

/** A script's text, with one line of Lectern's between the context and the snippet. */
export function sourceOf(script: Script, between = ''): Source {
  const context = contextOf(script);
  const before = script.context.length > 0 ? [context.code, between] : [];
  return { ...context, code: [...before, script.snippet.code].join('\n') };
}

/** The code that goes before a script's snippet. */
export function contextOf({ snippet, document, context }: Script): Source {
  const code = context.map((earlier) => earlier.codeAsContext ?? earlier.code).join('\n');
  return { code, language: snippet.language, document };
}

/** Where the author wrote the place of an error. One past the end, as for an unclosed bracket, is the last line. */
export function locateMistake({ snippet, context }: Script, { line, column = 1 }: Mistake): Location {
  if (line === undefined) return snippet.location;
  const before = context.length > 0 ? [...context.flatMap(({ lines }) => lines), snippet.location] : [];
  const lines = [...before, ...snippet.lines];
  const start = lines[line - 1];
  return start ? { ...start, column: start.column + column - 1 } : (lines.at(-1) ?? snippet.location);
}
