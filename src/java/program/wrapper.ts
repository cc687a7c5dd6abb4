// The class around a snippet's members and statements. Every name that Lectern adds starts with `$`.
import type { JavaFile } from './java-file.ts';
import { hasModifier, type Part } from './parts.ts';
import type { Plan } from './program.ts';
import { chainOf, isCode, type Scope } from './scope.ts';
import { freeNames, missingClosers, textAt, type Token } from './tokens.ts';

export const wrapperName = '$Snippet';

const mute = (on: boolean): string => `$lectern.Launcher.mute(${on});`;

/** Writes the wrapper class: the members, and a method `$run` that holds the statements. */
export function writeWrapper(file: JavaFile, scope: Scope, plan: Plan, members: Part[]): void {
  const writeMembers = (): void => {
    for (const part of members) writeMember(file, part, scope, plan);
    if (scope.host && plan.nested) writeHost(file.write('static '), scope);
  };
  // What is left unclosed must come last, or javac would complain about the wrapper's text.
  const last = scope.parts.at(-1);
  const membersLast = last !== undefined && members.includes(last);
  const returnType = plan.returnsValue ? 'java.lang.Object' : 'void';

  file.write(`public class ${wrapperName} {\n`);
  if (!membersLast) writeMembers();
  file.write(`${returnType} $run() throws java.lang.Throwable { if (true) {\n`);
  writeStatements(file, scope, plan);
  file.write('\n} ');
  if (plan.returnsValue) file.write('return null; ');
  file.write('}\n');
  if (membersLast) writeMembers();
  file.write('}\n');
}

/** The class that a snippet's constructors belong to, or the interface of its default methods. */
export function writeHost(file: JavaFile, scope: Scope): void {
  if (!scope.host) return;
  const { name, members } = scope.host;
  file.write(name ? `class ${name} {\n` : `interface ${wrapperName}Interface {\n`);
  for (const part of members) file.copy(part, withoutOverride(part)).write('\n');
  file.write('}\n');
}

/** The edits that remove those of a part's modifiers that match `words`. */
export function without(part: Part, words: RegExp): Map<Token, string> {
  return removing(part.modifiers.filter((token) => words.test(token.text)));
}

function removing(tokens: Token[]): Map<Token, string> {
  return new Map(tokens.map((token) => [token, '']));
}

/** The edits that remove `@Override`, because an excerpt does not show the class whose method it overrides. */
function withoutOverride(part: Part): Map<Token, string> {
  const at = part.modifiers.findIndex((token) => token.text === 'Override');
  if (at <= 0 || !mustCompile(part)) return new Map();
  return removing(part.modifiers.slice(at - 1, at + 1));
}

/** A snippet that is meant to fail gets no help, as that could remove its error. */
function mustCompile(part: Part): boolean {
  return part.snippet.options.fails === undefined;
}

/** Writes a method, a field, an initializer or a nested type into the wrapper. */
function writeMember(file: JavaFile, part: Part, scope: Scope, plan: Plan): void {
  const isOwn = part.snippet === scope.snippet;
  const saysStatic = hasModifier(part, 'static');
  const isStatic = saysStatic || plan.statics.has(part) || part.kind === 'type';
  const lacksBody = isSignatureOnly(part);
  // What an earlier snippet's field or initializer prints is not this snippet's output.
  const isMuted = !isOwn && part.kind !== 'method' && part.kind !== 'type';
  const blockStart = isStatic ? 'static {' : '{';

  if (isMuted) file.write(`${blockStart} ${mute(true)} }\n`);
  if (isStatic && !saysStatic) file.write('static ');
  if (lacksBody) file.write('native ');
  file.copy(part, new Map([...withoutOverride(part), ...withoutUnfitModifiers(part)]));
  if (!isOwn || lacksBody) file.write(ending(part));
  file.write('\n');
  if (isMuted) file.write(`${blockStart} ${mute(false)} }\n`);
}

/** The edits that remove the modifiers that would not compile in the wrapper. */
function withoutUnfitModifiers(part: Part): Map<Token, string> {
  if (isSignatureOnly(part)) return without(part, /^(?:default|abstract|native)$/);
  if (part.kind === 'method') return without(part, /^default$/);
  // No constructor is there to set a final field.
  const hasValue = part.tokens.some((token) => token.text === '=');
  if (part.kind !== 'type' && mustCompile(part) && !hasValue) return without(part, /^final$/);
  return new Map();
}

/** A signature ends with a semicolon, with its parameters, or with the name of an exception. */
const endOfSignature = /^[;)\p{L}]/u;

/** Whether a part is a method that is shown without its body. */
function isSignatureOnly(part: Part): boolean {
  if (part.kind !== 'method' || !mustCompile(part)) return false;
  const hasBody = part.tokens.slice(part.modifiers.length).some((token) => token.text === '{');
  return !hasBody && endOfSignature.test(lastText(part));
}

function lastText({ tokens }: Part): string {
  return textAt(tokens, tokens.length - 1);
}

/** What an unfinished part lacks, so that it does not swallow the text after it. */
function ending(part: Part): string {
  const missing = missingClosers(part.tokens);
  if (missing === '' && lastText(part) === ';') return '';
  return `${missing};`;
}

/** The parts that go in `$run`: borrowed variables, then the code of each continued snippet, then this one's. */
function bodyOf(scope: Scope, plan: Plan): Part[] {
  const running: Part[] = [];
  for (const { parts, host } of chainOf(scope)) {
    for (const part of parts) {
      if (plan.dropped.has(part)) continue;
      const isField = plan.fields.has(part) || host?.members.includes(part);
      const isLocalVariable = part.kind === 'variable' && !isField;
      if (isCode(part) || isLocalVariable || plan.locals.has(part)) running.push(part);
    }
  }
  const inDocument = [...scope.document.values()].flatMap(({ parts }) => parts);
  const borrowed = new Set(plan.borrowed.values());
  const before = inDocument.filter((part) => borrowed.has(part) && !running.includes(part));
  return [...before, ...running];
}

/** The modifiers that only a member of a class may have. */
export const memberModifiers = /^(?:public|protected|private|static)$/;

/** Writes the body of `$run`. What earlier snippets print is muted. */
function writeStatements(file: JavaFile, scope: Scope, plan: Plan): void {
  const body = bodyOf(scope, plan);
  const renamed = replacedVariables(body, (name, index) => `${name}$replaced${index}`);
  const write = (part: Part): void => {
    const renames = renamed.get(part) ?? [];
    const hasValue = part.kind === 'expression' && !plan.voids.has(part);
    if (hasValue || plan.values.has(part)) file.write(`java.lang.Object $value${body.indexOf(part)} = `);
    file.copy(part, new Map([...renames, ...without(part, memberModifiers)]));
    file.write(`${statementEnding(part, scope)}\n`);
  };

  const earlier = body.filter((part) => part.snippet !== scope.snippet);
  if (earlier.length > 0) file.write(`${mute(true)}\n`);
  // The snippet before may end by throwing, and the one that continues it still has to run.
  for (const [index, part] of earlier.entries()) {
    const opensTry = mayThrow(part) && !mayThrow(earlier[index - 1]);
    const closesTry = mayThrow(part) && !mayThrow(earlier[index + 1]);
    if (opensTry) file.write('try {\n');
    write(part);
    if (closesTry) file.write('} catch (java.lang.Throwable $thrown) {}\n');
  }
  if (earlier.length > 0) file.write(`${mute(false)}\n`);
  for (const part of body.slice(earlier.length)) write(part);
}

/** Whether a part is code of a snippet that is marked as throwing. */
function mayThrow(part: Part | undefined): boolean {
  return part !== undefined && isCode(part) && part.snippet.options.throws !== undefined;
}

/** What to add after a part in `$run`. The snippet's own statements stay as they are, so that javac reports errors. */
function statementEnding(part: Part, scope: Scope): string {
  if (part.snippet === scope.snippet) {
    const isBare = part.kind === 'expression' && lastText(part) !== ';';
    return isBare ? ';' : '';
  }
  const endsWithBlock = part.kind === 'statement' && lastText(part) === '}';
  if (endsWithBlock && !missingClosers(part.tokens)) return '';
  return ending(part);
}

/** A variable that a later snippet declares again gets another name up to that point. */
export function replacedVariables(
  body: Part[],
  rename: (name: string, index: number) => string,
): Map<Part, Map<Token, string>> {
  const edits = new Map(body.map((part) => [part, new Map<Token, string>()]));
  const declaredAt = new Map<string, number>();
  for (const [index, part] of body.entries()) {
    if (part.kind !== 'variable') continue;
    for (const name of part.names) {
      const previous = declaredAt.get(name);
      declaredAt.set(name, index);
      if (previous === undefined || body[previous]?.snippet === part.snippet) continue;
      for (const user of body.slice(previous, index)) {
        for (const token of variableTokens(user, name)) edits.get(user)?.set(token, rename(name, index));
      }
    }
  }
  return edits;
}

/** The tokens of a part that name a variable. A method can have the same name, so calls are left out. */
function variableTokens({ tokens }: Part, name: string): Token[] {
  const isCall = (token: Token): boolean => textAt(tokens, tokens.indexOf(token) + 1) === '(';
  return freeNames(tokens).filter((token) => token.text === name && !isCall(token));
}
