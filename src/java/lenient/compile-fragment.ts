import { didYouMean, nearMatch } from '../../problems/near-match.ts';
import type { Problem } from '../../problems/problem.ts';
import { asWarning } from '../../snippets/findings.ts';
import { javaError } from '../compile-problems.ts';
import { packageName, simpleName } from '../program/class-names.ts';
import { locate } from '../program/java-file.ts';
import { qualifiedName } from '../program/parts.ts';
import { Plan, standardImports } from '../program/program.ts';
import { compileSnippet, isUntyped, missingName, type CompileError, type Compiled } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import type { Compiler, Target } from '../tools/compiler.ts';
import { type ClassIndex, type Match } from './class-index.ts';
import { borrowVariable } from './earlier-variables.ts';
import { fullNameAt, isExcused } from './excuses.ts';
import { errorsWithStandIns } from './stand-ins.ts';

export interface Setting {
  imports: string[];
  target: Target;
  compiler: Compiler;
  classes: ClassIndex;
}

export interface CompiledFragment extends Compiled {
  warnings: Problem[];
}

/** Compiles a snippet as prose uses it: with the imports and variables that it takes as given. */
export async function compileFragment(scope: Scope, setting: Setting): Promise<CompiledFragment> {
  const { missing, shadowed } = matchesFor(scope, setting);
  const first = await compileWith(missing, scope, setting);
  const kept = missing.filter((match) => !match.doubtful || !isBlamed(match, first.errors));
  const rivals = first.errors.length > 0 ? shadowed : [];
  if (kept.length === missing.length && rivals.length === 0) return first;
  const second = await compileWith([...kept, ...rivals], scope, setting);
  return second.errors.length < first.errors.length ? second : first;
}

/** Whether the errors suggest that the text means another class of that name. A typo in a member's name does not. */
function isBlamed({ name }: Match, errors: CompileError[]): boolean {
  let hasTypo = false;
  for (const error of errors) {
    const member = error.owner ? missingName(error) : undefined;
    if (!member && error.qualified.includes(name)) return true;
    if (!member || error.owner !== name) continue;
    if (!nearMatch(member, error.members)) return true;
    hasTypo = true;
  }
  return !hasTypo && errors.some((error) => mayComeFromMember(error, name));
}

/** Matches javac's words for a checked exception that the code does not allow for. */
const unhandledException = /unreported exception|incompatible thrown types/;

/**
 * Whether an error may be about what a class's method throws or gives, as `SQLException` and `Statement` are for a
 * `Connection`. Such an error does not name the class itself.
 */
function mayComeFromMember({ qualified }: CompileError, name: string): boolean {
  const isOfJdk = /^javax?\./.test(name);
  return unhandledException.test(qualified) || (isOfJdk && qualified.includes(`${packageName(name)}.`));
}

/** The classes to import for the names so far, and those of the project that a standard import hides. */
function matchesFor(scope: Scope, { imports, classes }: Setting): { missing: Match[]; shadowed: Match[] } {
  const scopes = [...scope.document.values()];
  const parts = scopes.slice(0, scopes.indexOf(scope) + 1).flatMap((each) => each.parts);
  const declared = new Set(
    scopes.flatMap((each) => each.parts.flatMap(({ kind, names }) => (kind === 'type' ? names : []))),
  );
  const written = new Set([...imports, ...scope.imports.map(qualifiedName)]);
  const named = new Set([...written].map(simpleName));
  const standard = new Set(['java.lang.*', ...standardImports]);
  const missing: Match[] = [];
  const shadowed: Match[] = [];
  for (const name of new Set(parts.flatMap((part) => [...part.mentions]))) {
    const match = classes.match(name);
    if (!match || named.has(name) || (match.doubtful && declared.has(name))) continue;
    const wildcards = classes.all(name).map((each) => `${packageName(each)}.*`);
    if (wildcards.some((each) => written.has(each)) || standard.has(`${packageName(match.name)}.*`)) continue;
    if (!wildcards.some((each) => standard.has(each))) missing.push(match);
    else if (scope.parts.some((part) => part.mentions.has(name))) shadowed.push(match);
  }
  return { missing, shadowed };
}

async function compileWith(matches: Match[], scope: Scope, setting: Setting): Promise<CompiledFragment> {
  const { target, compiler, classes } = setting;
  const plan = new Plan();
  const imports = [...setting.imports, ...matches.map(({ name }) => name)];
  const excuse = (error: CompileError, all: CompileError[]): boolean => {
    const { origin, code, message } = error;
    // The class that a name was matched with may be later than the snippet's release.
    if (!origin) return matches.some(({ name }) => message.includes(packageName(name)));
    if ([...plan.borrowed.values()].includes(origin.part)) return true;
    const redeclared = code.includes('already.defined') && /^variable (\S+)/.exec(message)?.[1];
    if (redeclared && plan.borrowed.get(redeclared)?.kind === 'variable') return true;
    return isExcused(error, all, scope, classes);
  };
  const repair = (error: CompileError): boolean => {
    if (error.code.endsWith('.not.stmt')) return showValue(error, plan);
    if (!error.code.endsWith('.report.access') || plan.nested) return borrowVariable(error, scope, plan);
    // Classes that are shown side by side are often meant as members of one.
    plan.nested = true;
    return true;
  };
  const survey = async ({ files }: Compiled['program']) => (await compiler.survey(files, target)).errors;
  const { program, errors } = await compileSnippet(scope, imports, survey, { plan, repair, excuse });
  if (errors.some((error) => error.syntax)) return { program, errors, runnable: false, warnings: [] };

  const all = await errorsWithStandIns(program, target, compiler);
  const mistakes = all.filter((error) => !isUntyped(error, scope, plan) && !excuse(error, all));
  return {
    program,
    errors: mistakes.map((error) => ({ ...error, advice: adviceFor(error, classes) })),
    runnable: false,
    warnings: all.flatMap((error) => (mistakes.includes(error) ? [] : typoWarning(error, scope, classes))),
  };
}

/** Lets a top-level statement such as `pot.cups;` stand, as JShell does. */
function showValue({ origin }: CompileError, plan: Plan): boolean {
  const part = origin?.part;
  if (part?.kind !== 'statement' || plan.values.has(part)) return false;
  if (part.tokens.some(({ text }) => /^(?:\{|if|else|for|while|do)$/.test(text))) return false;
  plan.values.add(part);
  return true;
}

function adviceFor(error: CompileError, classes: ClassIndex): string | undefined {
  const written = fullNameAt(error);
  const meant = written && classes.meantBy(written);
  return meant && `Did you mean "${meant}"?`;
}

function typoWarning(error: CompileError, { snippet }: Scope, classes: ClassIndex): Problem[] {
  const name = missingName(error) ?? '';
  const meant = /^\p{Lu}.*\p{Ll}/u.test(name) && !error.owner && classes.typoFor(name);
  if (!meant || error.origin?.part.snippet !== snippet) return [];
  const message = `"${name}" is not on the class path, so nothing that uses it is checked.`;
  return [{ ...asWarning(javaError(locate(snippet, error.origin.offset), message)), ...didYouMean(name, meant) }];
}
