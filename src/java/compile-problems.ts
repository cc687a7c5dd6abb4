import { dirname } from 'node:path';
import type { Snippet } from '../model/snippet.ts';
import { nearMatch } from '../problems/near-match.ts';
import { displayPath } from '../problems/print.ts';
import type { Misspelling, Problem } from '../problems/problem.ts';
import { errorsOf, placeName } from '../snippets/findings.ts';
import { caretOf, spanOfError } from './error-span.ts';
import { importsFor } from './missing-imports.ts';
import { localNames } from './program/declared-names.ts';
import { locate } from './program/java-file.ts';
import type { PartKind } from './program/parts.ts';
import { missingName, type CompileError } from './program/repairs.ts';
import { chainOf, type Scope } from './program/scope.ts';
import { tokenize } from './program/tokens.ts';
import { unwrap } from './program/wrapper.ts';

export const javaError = errorsOf('java');

export interface Surroundings {
  release: number;
  /** The JDK's own release. Below it, a name may be missing for being too new. */
  newest: number;
  /** A pom.xml or build.gradle near the document, if `java.project` names none. */
  unusedBuildFile?: string;
  /** Earlier snippets whose errors are reported already. */
  brokenSnippets: Set<Snippet>;
  /** Shared classes whose errors are reported already. */
  brokenClasses: string[];
}

/** What to tell the author about javac's errors, or about their absence from a snippet that `fails`. */
export function compileProblems(scope: Scope, all: CompileError[], surroundings: Surroundings): Problem[] {
  const { snippet } = scope;
  const errors = all.filter(
    (error) =>
      !(error.origin && surroundings.brokenSnippets.has(error.origin.part.snippet)) &&
      !surroundings.brokenClasses.includes(missingName(error) ?? ''),
  );
  if (errors.some(({ message }) => /release version \d+ not supported/.test(message))) {
    const { release, newest } = surroundings;
    const fix = 'Use release 8 or later, or check with an older JDK.';
    return [javaError(snippet.location, `JDK ${newest} cannot compile for Java ${release}.`, fix)];
  }
  const { fails } = snippet.options;
  if (fails !== undefined) {
    const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();
    const wordings = errors.flatMap(({ message, qualified }) => [message, qualified, unwrap(message)]);
    if (wordings.some((text) => squeeze(text).includes(squeeze(fails)))) return [];
    if (errors.length === 0 && all.length > 0) return [];
    if (errors.length === 0)
      return [
        javaError(
          snippet.location,
          'This snippet is marked "fails", but it compiles.',
          'Remove "fails", or put back the error that the snippet should show.',
        ),
      ];
    const said = [...new Set(errors.map(({ message }) => unwrap(message).trimEnd()))].join('\n');
    const message = `This snippet should fail with "${fails}", but javac says:\n${said}`;
    return [javaError(snippet.location, message, 'Quote a part of that message in fails="…", or fix the other error.')];
  }

  return errorsToShow(errors, snippet).map((error) => {
    const message = unwrap(error.message).trimEnd();
    const { origin } = error;
    if (!origin) {
      const fix =
        error.code === 'crash'
          ? undefined
          : 'Check java.imports and java.libraries in the front matter and the config.';
      return javaError(snippet.location, message, fix);
    }
    const location = locate(origin.part.snippet, caretOf(origin));
    if (origin.part.snippet === snippet) {
      const problem = javaError(location, message, error.advice ?? advise(error, scope, surroundings));
      const span = spanOfError(error, origin);
      return { ...problem, span, misspelling: misspellingOf(error, scope), imports: importsFor(error, scope) };
    }
    return javaError(
      snippet.location,
      `This snippet uses the code at ${placeName(location, snippet)}, which does not compile together with it: ${message}`,
      'Declare that code again so that both compile together, in a "hidden" snippet if readers need not see it.',
    );
  });
}

/** The snippet's own errors if it has any, and else those in the code that it uses. */
export function errorsToShow(errors: CompileError[], snippet: Snippet): CompileError[] {
  const own = errors.filter(({ origin }) => origin?.exact && origin.part.snippet === snippet);
  // Once the parser has lost its way, what it says about the rest of the line is noise.
  const lineOf = ({ origin }: CompileError): unknown => origin && locate(origin.part.snippet, origin.offset).line;
  const isFirst = (error: CompileError, index: number, list: CompileError[]): boolean =>
    !error.syntax || list.findIndex((each) => lineOf(each) === lineOf(error)) === index;
  return (own.length > 0 ? own : errors).filter(isFirst);
}

export const strayBraceFix = 'Remove this brace. It has no opening brace.';

function advise(error: CompileError, scope: Scope, { release, newest, unusedBuildFile }: Surroundings): string {
  const part = error.origin!.part;
  if (part.kind === 'stray') return strayBraceFix;
  if (error.code.includes('preview')) {
    const setting = 'Set java.preview to true in the front matter or the config';
    return release < newest
      ? `${setting}, and give the code block release=${newest}: a JDK supports only the preview features of its own release.`
      : `${setting}.`;
  }
  if (error.code.includes('not.supported.in.source'))
    return `This snippet is compiled as Java ${release}. Give its code block a later release=N.`;
  if (error.code.endsWith('.already.defined') && part.kind === 'variable')
    return 'Give it another name, or split the code block in two.';
  const name = missingName(error);
  if (name === undefined)
    return `${howToFix(error)} If it is meant not to compile, add fails="…" to the code block; if it is incomplete on purpose, add skip="reason".`;

  const scopes = [...scope.document.values()];
  const declares = ({ parts }: Scope): boolean =>
    parts.some((each) => each.kind === 'variable' && each.names.includes(name));
  if (part.mentions.has(name)) {
    if (chainOf(scope).some(declares) && /^(?:method|type|field)$/.test(part.kind))
      return `"${name}" is a local variable. Declare it static to use it here.`;
    const earlier = scopes.slice(0, scopes.indexOf(scope)).findLast(declares);
    if (earlier && !declares(scope))
      return `"${name}" is a local variable of the snippet at ${placeName(earlier.snippet.location, scope.snippet)}. Add "continues" to each code block after that one, or declare it static.`;
  }
  const isOfLibrary = /^(?!javax?\.)./.test(error.owner ?? '');
  const newer =
    release < newest && !isOfLibrary
      ? ` If it was added after Java ${release}, give the code block a later release=N.`
      : '';
  const project =
    unusedBuildFile && error.members.length === 0
      ? ` If it comes from the project of ${displayPath(unusedBuildFile)}, use --java-project ${displayPath(dirname(unusedBuildFile))} or set java.project.`
      : '';
  const guess = spellingAdvice(name, error, scope);
  if (isUndeclared(name, error)) {
    if (error.imports?.length) return importAdvice(name, error.imports, guess);
    const declare = guess ? `${guess} If not, declare` : 'Declare';
    return `${declare} or import "${name}", in a "hidden" snippet if readers need not see it.${project}${newer}`;
  }
  const where = error.owner ? 'whether it has been renamed or removed' : 'java.libraries if it comes from a library';
  return `${guess ?? `Check the spelling, and ${where}.`}${project}${newer}`;
}

/** Matches what is left of a line from its last character of code. */
const endOfLine = /^.?[ \t]*(\/\/.*)?(\n|$)/;
/** Matches javac's words for a value of the wrong type, and captures the type that it needs. */
const wrongType = /^incompatible types: .+ cannot be converted to (.+)/;

/** The fix for an error that names nothing missing. */
function howToFix({ message, origin }: CompileError): string {
  // In the middle of a line, javac also expects a semicolon after text that is no Java at all.
  const isAtEnd = origin && endOfLine.test(origin.part.snippet.code.slice(origin.offset));
  if (message.startsWith("';' expected") && isAtEnd) return 'End the statement with ";".';
  const needed = wrongType.exec(unwrap(message))?.[1];
  if (needed) return `Use a value of the type ${needed} here, or change the type that is declared.`;
  return 'Fix the code.';
}

/** Whether a missing name stands by itself, and is no member of something or part of an import. */
function isUndeclared(name: string, { origin, members }: CompileError): boolean {
  return origin !== undefined && origin.part.mentions.has(name) && origin.part.kind !== 'import' && !members.length;
}

/** Asks whether a name that is like the missing one was meant, or a constructor, if that is likely. */
export function spellingAdvice(name: string, error: CompileError, scope: Scope): string | undefined {
  const meant = nameMeant(name, error, scope);
  return meant && `Did you mean "${meant}"?`;
}

function misspellingOf(error: CompileError, scope: Scope): Misspelling | undefined {
  const typed = missingName(error);
  const meant = typed && !error.advice && nameMeant(typed, error, scope);
  return typed && meant ? { typed, meant } : undefined;
}

function nameMeant(name: string, error: CompileError, scope: Scope): string | undefined {
  if (isUndeclared(name, error)) {
    const declared = declaredLike(name, error, [...scope.document.values()]);
    const isCallOfClass = hasCapital(name) && /symbol: +method /.test(error.message);
    return nameLike(name, declared) ?? (isCallOfClass ? `new ${name}` : undefined);
  }
  const isMethod = /symbol: +method [\p{Ll}<]/u.test(error.message);
  return nameLike(name, isMethod ? error.members.filter((each) => !hasCapital(each)) : error.members);
}

function importAdvice(name: string, imports: string[], guess: string | undefined): string {
  const lines = imports.map((each) => `"import ${each};"`).join(' or ');
  const add = guess ? `${guess} If not, add` : 'Add';
  return `${add} ${lines}, here or in a "hidden" snippet. If "${name}" is your own, declare it.`;
}

const hasCapital = (word: string): boolean => /^\p{Lu}/u.test(word);

function nameLike(name: string, known: string[]): string | undefined {
  // Any two short names are alike.
  if (name.length <= 3) return undefined;
  const others = known.filter((each) => each !== name);
  return nearMatch(name, others) ?? withOneMoreWord(name, others);
}

/** The only name that has all the words of this one and one more, as `getLastResult` has for `getResult`. */
function withOneMoreWord(name: string, known: string[]): string | undefined {
  const wordsOf = (each: string): string[] => each.split(/(?=\p{Lu}\p{Ll})/u);
  const words = wordsOf(name);
  const matches = known.filter((each) => {
    const others = wordsOf(each);
    return others.length === words.length + 1 && words.every((word) => others.includes(word));
  });
  return words.length > 1 && matches.length === 1 ? matches[0] : undefined;
}

const kindsOfSymbol: Record<string, PartKind[]> = {
  class: ['type'],
  method: ['method'],
  variable: ['variable', 'field'],
};

/** The document's names of the kind that is missing. javac calls the `A` of `A::b` a variable, so its capital counts too. */
function declaredLike(name: string, { message, origin }: CompileError, scopes: Scope[]): string[] {
  const kinds = kindsOfSymbol[/symbol: +(\w+)/.exec(message)?.[1] ?? ''] ?? [];
  const parts = scopes.flatMap((scope) => scope.parts).filter(({ kind }) => kinds.includes(kind));
  const declared = parts.flatMap(({ names }) => names);
  if (origin && kinds.includes('variable')) {
    const codeBefore = origin.part.snippet.code.slice(0, origin.offset);
    declared.push(...localNames(tokenize(codeBefore)));
  }
  return declared.filter((each) => hasCapital(each) === hasCapital(name));
}
