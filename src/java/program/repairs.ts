// Whether a variable is a field, or a class a local one, depends on what names resolve to, which only javac knows.
// So a snippet is compiled the plain way first, and errors that come from that arrangement change the plan.
import type { Diagnostic } from '../tools/compiler.ts';
import type { Origin } from './java-file.ts';
import { hasModifier, qualifiedName, type Part } from './parts.ts';
import { assemble, Plan, type Program } from './program.ts';
import { chainOf, isMember, type Scope } from './scope.ts';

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
  /** False if javac refuses it for a reason that is no fault, such as a lambda shown without its type. */
  runnable: boolean;
}

/** What a lenient compilation adds to a strict one. */
export interface Leniency {
  plan: Plan;
  /** Changes the plan if that can mend the error, and tells whether it did. */
  repair(error: CompileError): boolean;
  excuse(error: CompileError, all: CompileError[]): boolean;
}

export async function compileSnippet(
  scope: Scope,
  imports: string[],
  compile: (program: Program) => Promise<Diagnostic[]>,
  leniency?: Leniency,
): Promise<Compiled> {
  const plan = leniency?.plan ?? new Plan();
  const isOwn = (error: CompileError): boolean => !error.origin || error.origin.part.snippet === scope.snippet;
  let withBrokenContext: Compiled | undefined;
  for (;;) {
    const program = assemble(scope, imports, plan);
    const all = (await compile(program)).map((diagnostic) => ({
      ...diagnostic,
      origin: program.files[diagnostic.file]?.origin(diagnostic.position),
    }));
    // As in javac, a syntax error comes alone: what follows from it is noise.
    const syntax = all.filter((error) => error.syntax && isOwn(error));
    if (syntax.filter((error) => leniency?.repair(error)).length > 0) continue;
    if (syntax.length > 0) return { program, errors: syntax, runnable: false };
    if (all.filter((error) => repair(error, scope, plan, imports)).length > 0) continue;
    if (all.filter((error) => leniency?.repair(error)).length > 0) continue;

    const errors = all.filter((error) => !isUntyped(error, scope, plan) && !leniency?.excuse(error, all));
    const compiled = { program, errors, runnable: all.length === 0 };
    if (errors.length === 0) return compiled;
    // An earlier declaration may have been taken along only because it shares a name with something here.
    const suspects = errors.map((error) => error.origin?.part);
    if (errors.some(isOwn) || suspects.some((part) => !scope.declarations.includes(part!) || plan.dropped.has(part!)))
      return withBrokenContext ?? compiled;
    withBrokenContext ??= compiled;
    for (const part of suspects) plan.dropped.add(part!);
  }
}

/** The name that javac could not resolve, if that is the error. */
export function missingName({ code, message, members }: Diagnostic): string | undefined {
  if (code.endsWith('.doesnt.exist')) return /^package ([^\s.]+)/.exec(message)?.[1];
  const name = /symbol: +\w+ (?:<.*>)?([^\s(<]+)/.exec(message)?.[1];
  // javac also says this of a method reference whose method exists, but takes other arguments.
  return code.includes('.cant.resolve') || (members.length && !members.includes(name!)) ? name : undefined;
}

/** Changes the plan if the error comes from it, and tells whether it did. */
function repair(error: CompileError, scope: Scope, plan: Plan, imports: string[]): boolean {
  const part = error.origin?.part;
  if (!part) return false;
  const add = (set: Set<Part>, ...parts: Part[]): boolean =>
    set.size < parts.reduce((all, each) => all.add(each), set).size;
  const turnOn = (flag: 'nested' | 'returnsValue'): boolean => !plan[flag] && (plan[flag] = true);
  const named = (name?: string): Part[] => scope.declarations.filter((each) => each.names.includes(name ?? ''));
  const inType = part.kind === 'type' || (scope.host?.members.includes(part) ?? false);

  if (part.kind === 'import') return part.snippet !== scope.snippet && add(plan.dropped, part);
  if (part.kind === 'expression' && /^incompatible types: void cannot be converted to Object/.test(error.message))
    return add(plan.voids, part);
  if (/^incompatible types: unexpected return value/.test(error.message) && part.kind === 'statement')
    return part.snippet.options.fails === undefined && turnOn('returnsValue');
  if (error.code.endsWith('.ref.ambiguous')) return prefer(error, scope, plan, imports);
  if (error.code.endsWith('.non-static.cant.be.ref')) {
    const members = named(/^non-static \w+ (?:<.*>)?([^\s(]+)/.exec(error.message)?.[1]).filter(
      (each) => each.kind !== 'type' && !hasModifier(each, 'static'),
    );
    const ours = inType || plan.statics.has(part);
    return add(plan.statics, ...members.filter((each) => ours || each.snippet !== part.snippet));
  }

  const name = missingName(error);
  if (name === undefined || !part.mentions.has(name)) return false;
  const variables = named(name).filter((each) => each.kind === 'variable');
  if ((inType || isMember(part) || plan.fields.has(part)) && add(plan.fields, ...variables)) return true;
  if (inType && named(name).some((each) => each.kind !== 'type') && turnOn('nested')) return true;
  const body = chainOf(scope).flatMap((link) => link.parts);
  const local = body.slice(0, Math.max(0, body.indexOf(part))).filter((each) => each.names.includes(name));
  return (
    part.kind === 'type' &&
    local.some((each) => each.kind === 'variable' || plan.locals.has(each)) &&
    add(plan.locals, part)
  );
}

/** Of two `*` imports that offer one name the later wins, unless the snippet itself wrote both. */
function prefer(error: CompileError, scope: Scope, plan: Plan, imports: string[]): boolean {
  const classes = /both (?:class|interface|enum|record|@interface) (\S+) in .* and \S+ (\S+) in /
    .exec(error.qualified)
    ?.slice(1);
  const name = classes?.[0]?.split('.').at(-1);
  if (!classes || !name || plan.preferred.has(name)) return false;
  const { snippet } = error.origin!.part;
  const written = scope.document.get(snippet)!.imports;
  const wildcard = (each: string): string => each.replace(/[^.]+$/, '*');
  const own = written.filter((part) => part.snippet === snippet).map(qualifiedName);
  if (classes.every((each) => own.includes(wildcard(each)))) return false;
  const order = [...imports, ...written.map(qualifiedName)];
  const [first, second] = classes.map((each) => order.lastIndexOf(wildcard(each))) as [number, number];
  if (first === second) return false;
  plan.preferred.set(name, classes[first > second ? 0 : 1]!);
  return true;
}

/** A lambda shown by itself has no target type, and a module declaration no module: the rest of them is checked. */
export function isUntyped({ origin, message }: CompileError, scope: Scope, plan: Plan): boolean {
  if (scope.parts.some((part) => part.kind === 'module')) return true;
  if (!origin || origin.part.snippet.options.fails !== undefined) return false;
  const untyped = origin.part.kind === 'expression' || (plan.returnsValue && origin.part.tokens[0]!.text === 'return');
  return untyped && /^incompatible types: Object is not a functional interface/.test(message);
}
