// What `check` tells an author to do about an error of javac.
import { dirname } from 'node:path';
import { displayPath } from '../../problems/print.ts';
import { placeName } from '../../snippets/findings.ts';
import type { CompileError } from '../program/repairs.ts';
import { chainOf, type Scope } from '../program/scope.ts';
import { unwrap } from '../program/unwrap.ts';
import { causeOf, type MissingName } from './cause.ts';
import { isUndeclared } from './spelling.ts';

/** What the advice depends on, besides the code. */
export interface Setup {
  release: number;
  /** The JDK's own release. Below it, a name may be missing for being too new. */
  newest: number;
  /** A pom.xml or build.gradle near the document, if `java.project` names none. */
  unusedBuildFile?: string;
}

export function adviceForAuthor(error: CompileError, scope: Scope, setup: Setup): string {
  const cause = causeOf(error, scope);
  switch (cause.kind) {
    case 'common-mistake':
      return cause.fix;
    case 'preview':
      return previewAdvice(setup);
    case 'later-release':
      return `This snippet is compiled as Java ${setup.release}. Give its code block a later release=N.`;
    case 'declared-twice':
      return 'Give it another name, or split the code block in two.';
    case 'missing-name':
      return localVariableAdvice(cause.name, error, scope) ?? missingNameAdvice(cause, error, setup);
    default:
      return `${howToFix(error)} If it is meant not to compile, add fails="…" to the code block; if it is incomplete on purpose, add skip="reason".`;
  }
}

function previewAdvice({ release, newest }: Setup): string {
  const setting = 'Set java.preview to true in the front matter or the config';
  if (release >= newest) return `${setting}.`;
  return `${setting}, and give the code block release=${newest}: a JDK supports only the preview features of its own release.`;
}

/** The advice for a name that the document declares as a local variable, out of the reach of the code that uses it. */
function localVariableAdvice(name: string, { origin }: CompileError, scope: Scope): string | undefined {
  if (!origin?.part.mentions.has(name)) return undefined;
  const declares = ({ parts }: Scope): boolean =>
    parts.some((each) => each.kind === 'variable' && each.names.includes(name));
  if (chainOf(scope).some(declares) && /^(?:method|type|field)$/.test(origin.part.kind))
    return `"${name}" is a local variable. Declare it static to use it here.`;

  const scopes = [...scope.document.values()];
  const earlier = scopes.slice(0, scopes.indexOf(scope)).findLast(declares);
  if (!earlier || declares(scope)) return undefined;
  return `"${name}" is a local variable of the snippet at ${placeName(earlier.snippet.location, scope.snippet)}. Add "continues" to each code block after that one, or declare it static.`;
}

function missingNameAdvice({ name, guess, addImport }: MissingName, error: CompileError, setup: Setup): string {
  const elsewhere = otherSources(error, setup);
  if (!isUndeclared(name, error)) {
    const where = error.owner ? 'whether it has been renamed or removed' : 'java.libraries if it comes from a library';
    return (guess ?? `Check the spelling, and ${where}.`) + elsewhere;
  }
  if (addImport) return `${addImport}, here or in a "hidden" snippet. If "${name}" is your own, declare it.`;
  const declare = guess ? `${guess} If not, declare` : 'Declare';
  return `${declare} or import "${name}", in a "hidden" snippet if readers need not see it.${elsewhere}`;
}

/** A sentence for each other place that a missing name may come from. Each starts with a space. */
function otherSources({ members, owner }: CompileError, { release, newest, unusedBuildFile }: Setup): string {
  let text = '';
  if (unusedBuildFile && members.length === 0)
    text += ` If it comes from the project of ${displayPath(unusedBuildFile)}, use --java-project ${displayPath(dirname(unusedBuildFile))} or set java.project.`;
  const isOfLibrary = /^(?!javax?\.)./.test(owner ?? '');
  if (release < newest && !isOfLibrary)
    text += ` If it was added after Java ${release}, give the code block a later release=N.`;
  return text;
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
