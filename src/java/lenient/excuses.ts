// Which of javac's errors in a fragment come only from what the text leaves out.
import { simpleName } from '../program/class-names.ts';
import type { Part } from '../program/parts.ts';
import { missingName, type CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { endOf, isName } from '../program/tokens.ts';
import { type ClassIndex } from './class-index.ts';
import type { Fragment } from './holes.ts';
import type { JudgedError } from './stand-ins.ts';

/** Matches a comment that stands for code, such as `// ...` or `// getters omitted`. */
const omission = /\/[/*].*(?:\.\.\.|…|omitted|brevity|getters|setters|\betc\b)/i;

/** The errors that code which is left out could fix. */
const incomplete = /missing\.ret|does\.not\.override|initialized|unreachable|annotation\.missing|neither\.value/;
/** The errors of a statement that is shown without the loop or method around it. */
const outOfPlace = /(?:break|cont)\.outside|static\.imp\.only/;
/** The errors that say something of a call even if its arguments are stand-ins. */
const aboutCalls = /cant\.resolve|cant\.apply|prob\.found\.req|invalid\.mref|non-static|report\.access|abstract\.cant/;
/** Matches a complaint about a type that javac may have inferred from a stand-in. */
const aboutInference =
  /\bObject\b.*cannot be converted|converted to \S+<\S*Object|inference variable|inferred type|CAP#/;

/** Matches what stands for an unknown type, for `this` or for a hole. */
const standIn = /\$(?:Type|this)\b|[(,]\$[,)]|: \$$/m;

/** Matches a line that only lists the parameters of a method: `required: K,V` or `method A.b(C) is not applicable`. */
const parameterLine = /^\s*(?:required: .*|(?:method|constructor) .* is not applicable)$/gm;

/**
 * What javac finds wrong, without the types that it only mentions. A `Map<String, Widget>` has a `put` of two
 * parameters even if `Widget` is unknown.
 */
function complaintIn(message: string): string {
  return message.replace(parameterLine, '');
}

/** Whether a type variable is fixed by a type that is known, as `T` is by a `Class<String>`, and does not fit. */
function hasKnownBounds(message: string): boolean {
  // Every list of upper bounds ends with Object.
  return message.includes('equality constraints') && !/\bObject\b|CAP#/.test(message.replace(/,Object$/gm, ''));
}

export function hasHole({ snippet, start, end }: Part): boolean {
  return (snippet as Fragment).holes.some((offset) => start <= offset && offset < end);
}

const leavesOut = (part: Part): boolean =>
  hasHole(part) || omission.test(part.snippet.code.slice(part.start, part.end));

/** Whether an error is acceptable in a fragment. `all` are the errors that came with it. */
export function isExcused(
  error: CompileError | JudgedError,
  all: CompileError[],
  scope: Scope,
  classes: ClassIndex,
): boolean {
  const { code, message, origin } = error;
  if (!origin) return false;
  const { part } = origin;
  const withStandIns = 'withStandIns' in error && error.withStandIns;
  if (withStandIns && (!aboutCalls.test(code) || part.snippet !== scope.snippet)) return true;

  const name = missingName(error);
  if (name?.startsWith('$')) return true;
  if (name !== undefined && error.owner) {
    if (error.owner === 'java.lang.Object') return withStandIns;
    return isOpen(simpleName(error.owner), all, scope);
  }
  if (name !== undefined) {
    const written = fullNameAt(error);
    if (written) return !classes.hasPackage(written.replace(/\.[^.]+$/, '')) && !classes.meantBy(written);
    // What is left after a dot is a member of an array or of a type variable.
    return withStandIns || part.snippet.code[origin.offset] !== '.';
  }

  const complaint = complaintIn(message);
  if (outOfPlace.test(code) || standIn.test(complaint)) return true;
  if (withStandIns && aboutInference.test(message) && !hasKnownBounds(message)) return true;
  // What is unknown may fit any overload, and may throw anything.
  if (/ref\.ambiguous|except\.never\.thrown/.test(code)) {
    const beside = all.filter((other) => other.origin?.part.snippet === part.snippet);
    return (
      scope.parts.some(leavesOut) || beside.some((other) => missingName(other) ?? other.code.includes('cant.apply'))
    );
  }
  const constructed = /constructor (?:found for )?(\w+)/.exec(message)?.[1];
  if (constructed && isOpen(constructed, all, scope)) return true;
  if (/does\.not\.override/.test(code) && all.some((other) => other.origin?.part === part && isUnknownClass(other)))
    return true;
  return leavesOut(part) && (incomplete.test(code) || /missing return value|lambda body is n/.test(message));
}

export const isUnknownClass = (error: CompileError): boolean =>
  /symbol: +class /.test(error.message) || error.code.endsWith('.doesnt.exist');

/** Whether a class may have members that the text does not show. */
function isOpen(name: string, all: CompileError[], scope: Scope): boolean {
  if (name.startsWith('$') || name === scope.host?.name) return true;
  const declares = ({ tokens }: Part): boolean =>
    tokens.some(
      (token, at) => token.text === name && /^(?:class|interface|enum|record)$/.test(tokens[at - 1]?.text ?? ''),
    );
  const part = scope.declarations.findLast(declares);
  if (!part) return false;
  // An unknown supertype or annotation may add any member.
  const body = part.tokens.find((token) => token.text === '{')?.start ?? part.end;
  const inHeader = ({ origin }: CompileError): boolean => origin?.part === part && origin.offset < body;
  return leavesOut(part) || all.some((error) => inHeader(error) && isUnknownClass(error));
}

/** The `a.b.C` of an error about a package, or about a class that a package lacks. */
export function fullNameAt({ message, origin }: CompileError): string | undefined {
  const home = /(?:^package|location: package) (\S+)/.exec(message)?.[1];
  if (!home || !origin) return undefined;
  const tokens = origin.part.tokens.filter((token) => endOf(token) > origin.offset);
  const last = tokens[0]?.text === '.' ? tokens[1] : undefined;
  return `${home}.${isName(last) ? last.text : '*'}`;
}
