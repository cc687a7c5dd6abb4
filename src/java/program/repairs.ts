// Whether a variable is a field, or a class a local one, depends on what names resolve to, which only javac knows.
// So a snippet is compiled the plain way first, and errors that come from that arrangement change the plan.
import type { Diagnostic } from '../tools/compiler.ts';
import { simpleName, wildcardFor } from './class-names.ts';
import type { Origin } from './java-file.ts';
import { hasModifier, qualifiedName, type Part } from './parts.ts';
import { assemble, Plan, type Program } from './program.ts';
import { chainOf, isMember, scopeOfPart, type Scope } from './scope.ts';

/** An error of javac, traced back to the author's text. */
export interface CompileError extends Diagnostic {
  origin?: Origin;
  /** What to do, if more is known of it than javac says. */
  advice?: string;
  /** The imports that would supply the name that it misses, as in `static java.lang.Math.max`. */
  imports?: string[];
}

export interface Compiled {
  program: Program;
  errors: CompileError[];
  /** False if javac refuses it for a reason that is not a mistake, such as a lambda shown without its type. */
  runnable: boolean;
}

/** What a lenient compilation adds to a strict one. */
export interface Leniency {
  plan: Plan;
  /** Changes the plan if that can fix the error, and tells whether it did. */
  repair(error: CompileError): boolean;
  excuse(error: CompileError, all: CompileError[]): boolean;
}

/** Compiles a snippet, and again with a changed plan for as long as that may remove an error. */
export async function compileSnippet(
  scope: Scope,
  imports: string[],
  compile: (program: Program) => Promise<Diagnostic[]>,
  leniency?: Leniency,
): Promise<Compiled> {
  const plan = leniency?.plan ?? new Plan();
  const isOwn = (error: CompileError): boolean => !error.origin || error.origin.part.snippet === scope.snippet;
  const repairLeniently = (error: CompileError): boolean => leniency?.repair(error) ?? false;
  let withBrokenContext: Compiled | undefined;
  for (;;) {
    const program = assemble(scope, imports, plan);
    const diagnostics = await compile(program);
    const all = diagnostics.map((diagnostic) => withOrigin(diagnostic, program));
    // As in javac, a syntax error comes alone: what follows from it is noise.
    const syntax = all.filter((error) => error.syntax && isOwn(error));
    if (repairEach(syntax, repairLeniently)) continue;
    if (syntax.length > 0) return { program, errors: syntax, runnable: false };
    if (repairEach(all, (error) => repair(error, scope, plan, imports))) continue;
    if (repairEach(all, repairLeniently)) continue;

    const errors = all.filter((error) => !isUntyped(error, scope, plan) && !leniency?.excuse(error, all));
    const compiled = { program, errors, runnable: all.length === 0 };
    if (errors.length === 0) return compiled;
    // An earlier declaration may have been taken along only because it shares a name with something here.
    const suspects = errors.flatMap((error) => error.origin?.part ?? []);
    const canDrop = (part: Part): boolean => scope.declarations.includes(part) && !plan.dropped.has(part);
    if (errors.some(isOwn) || !suspects.every(canDrop)) return withBrokenContext ?? compiled;
    withBrokenContext ??= compiled;
    addAll(plan.dropped, suspects);
  }
}

function withOrigin(diagnostic: Diagnostic, { files }: Program): CompileError {
  return { ...diagnostic, origin: files[diagnostic.file]?.origin(diagnostic.position) };
}

/** Tries a repair on every error, also after one has worked, and tells whether any did. */
function repairEach(errors: CompileError[], tryRepair: (error: CompileError) => boolean): boolean {
  let changed = false;
  for (const error of errors) {
    if (tryRepair(error)) changed = true;
  }
  return changed;
}

/** Adds parts to a set, and tells whether any of them was new. */
function addAll(set: Set<Part>, parts: Part[]): boolean {
  const sizeBefore = set.size;
  for (const part of parts) set.add(part);
  return set.size > sizeBefore;
}

// Each of these takes names out of one of javac's messages.
const missingPackage = /^package ([^\s.]+)/;
const missingSymbol = /symbol: +\w+ (?:<.*>)?([^\s(<]+)/;
const nonStaticMember = /^non-static \w+ (?:<.*>)?([^\s(]+)/;
const ambiguousClasses = /both (?:class|interface|enum|record|@interface) (\S+) in .* and \S+ (\S+) in /;

/** The name that javac could not resolve, if that is the error. */
export function missingName({ code, message, members }: Diagnostic): string | undefined {
  if (code.endsWith('.doesnt.exist')) return missingPackage.exec(message)?.[1];
  const name = missingSymbol.exec(message)?.[1];
  if (name === undefined || code.includes('.cant.resolve')) return name;
  // javac also says this of a method reference whose method exists, but takes other arguments.
  const isNoMember = members.length > 0 && !members.includes(name);
  return isNoMember ? name : undefined;
}

/** Changes the plan if the error comes from it, and tells whether it did. */
function repair(error: CompileError, scope: Scope, plan: Plan, imports: string[]): boolean {
  const { code, message } = error;
  const part = error.origin?.part;
  if (!part) return false;
  if (part.kind === 'import') return part.snippet !== scope.snippet && addAll(plan.dropped, [part]);
  if (part.kind === 'expression' && message.startsWith('incompatible types: void cannot be converted to Object')) {
    return addAll(plan.voids, [part]);
  }
  if (part.kind === 'statement' && message.startsWith('incompatible types: unexpected return value')) {
    if (plan.returnsValue || part.snippet.options.fails !== undefined) return false;
    plan.returnsValue = true;
    return true;
  }
  if (code.endsWith('.ref.ambiguous')) return prefer(error, part, scope, plan, imports);
  if (code.endsWith('.non-static.cant.be.ref')) return makeStatic(message, part, scope, plan);

  const name = missingName(error);
  if (name === undefined || !part.mentions.has(name)) return false;
  return makeVisible(name, part, scope, plan);
}

function declarationsOf(name: string, scope: Scope): Part[] {
  return scope.declarations.filter((part) => part.names.includes(name));
}

/** Whether a part's code is in a class other than the wrapper. */
function isInOwnClass(part: Part, { host }: Scope): boolean {
  return part.kind === 'type' || (host?.members.includes(part) ?? false);
}

/** Makes static the member that `user` could not reach from static code. */
function makeStatic(message: string, user: Part, scope: Scope, plan: Plan): boolean {
  const name = nonStaticMember.exec(message)?.[1] ?? '';
  const members = declarationsOf(name, scope).filter((part) => part.kind !== 'type' && !hasModifier(part, 'static'));
  if (isInOwnClass(user, scope) || plan.statics.has(user)) return addAll(plan.statics, members);
  // The author made `user` static, so using an instance member of the same snippet is a real error.
  const ofOtherSnippets = members.filter((part) => part.snippet !== user.snippet);
  return addAll(plan.statics, ofOtherSnippets);
}

/** Moves the declaration of a name, or the part that uses it, so that the name is in scope there. */
function makeVisible(name: string, user: Part, scope: Scope, plan: Plan): boolean {
  const declarations = declarationsOf(name, scope);
  const inOwnClass = isInOwnClass(user, scope);

  // Code outside `$run` sees a variable only if that is a field.
  const isOutsideRun = inOwnClass || isMember(user) || plan.fields.has(user);
  const variables = declarations.filter((part) => part.kind === 'variable');
  if (isOutsideRun && addAll(plan.fields, variables)) return true;

  // A class sees the wrapper's members only from inside the wrapper.
  const namesMember = declarations.some((part) => part.kind !== 'type');
  if (inOwnClass && namesMember && !plan.nested) {
    plan.nested = true;
    return true;
  }

  // Only a local class sees the local variables and classes before it.
  if (user.kind !== 'type') return false;
  const body = chainOf(scope).flatMap((link) => link.parts);
  const before = body.slice(0, Math.max(0, body.indexOf(user)));
  const isLocal = (part: Part): boolean => part.kind === 'variable' || plan.locals.has(part);
  const namesLocal = before.some((part) => part.names.includes(name) && isLocal(part));
  return namesLocal && addAll(plan.locals, [user]);
}

/** Of two `*` imports that offer one name the later wins, unless the snippet itself wrote both. */
function prefer(error: CompileError, user: Part, scope: Scope, plan: Plan, imports: string[]): boolean {
  const [, first, second] = ambiguousClasses.exec(error.qualified) ?? [];
  if (!first || !second) return false;
  const name = simpleName(first);
  if (!name || plan.preferred.has(name)) return false;

  const written = scopeOfPart(scope, user).imports;
  const own = written.filter((part) => part.snippet === user.snippet).map(qualifiedName);
  if (own.includes(wildcardFor(first)) && own.includes(wildcardFor(second))) return false;

  const order = [...imports, ...written.map(qualifiedName)];
  const firstAt = order.lastIndexOf(wildcardFor(first));
  const secondAt = order.lastIndexOf(wildcardFor(second));
  if (firstAt === secondAt) return false;
  plan.preferred.set(name, firstAt > secondAt ? first : second);
  return true;
}

/** A lambda shown by itself has no target type, and a module declaration no module: the rest of them is checked. */
export function isUntyped({ origin, message }: CompileError, scope: Scope, plan: Plan): boolean {
  if (scope.parts.some((part) => part.kind === 'module')) return true;
  if (!origin || origin.part.snippet.options.fails !== undefined) return false;
  const { kind, tokens } = origin.part;
  const isReturned = plan.returnsValue && tokens[0]?.text === 'return';
  const lacksTargetType = kind === 'expression' || isReturned;
  return lacksTargetType && message.startsWith('incompatible types: Object is not a functional interface');
}
