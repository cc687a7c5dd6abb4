// The class around a snippet's members and statements. Every name that Lectern adds starts with `$`.
import type { JavaFile } from './java-file.ts';
import { hasModifier, type Part } from './parts.ts';
import type { Plan } from './program.ts';
import { chainOf, isCode, type Scope } from './scope.ts';
import { freeNames, missingClosers, type Token } from './tokens.ts';

export const wrapperName = '$Snippet';

const mute = (on: boolean): string => `$lectern.Launcher.mute(${on});`;

/** Text without a trace of the wrapper: a message of javac or the JVM, or a printed class name. */
export function unwrap(text: string): string {
  if (!text.includes('$')) return text;
  return text
    .replace(/^[ \t]*(?:location: (?:class|interface) (?:[\w.]+\.)?\$Snippet\w*|at \$lectern\..*)(?:\n|$)/gm, '')
    .replace(/ in (?:method \$run\(\)|(?:class |interface )?(?:[\w.]+\.)?\$Snippet\w*(?![\w$]|\.\w))/g, '')
    .replace(/<anonymous [\w.]*\$Snippet[\w$]*>/g, '<anonymous class>')
    .replace(/\$Snippet\.(?:\$run|lambda\$\$run)/g, 'Main.main')
    .replace(/\$Snippet(?:\$\d*(?=\p{L})|\.(?!java\b)(?=\p{L}))/gu, '')
    .replace(/\$Snippet\w*/g, 'Main')
    .replace(/\$replaced\d+/g, '')
    .replace(/(?:\$lectern\.Unknown\.)?\$Type\b/g, '...');
}

export function writeWrapper(file: JavaFile, scope: Scope, plan: Plan, members: Part[]): void {
  const writeMembers = (): void => {
    for (const part of members) writeMember(file, part, scope, plan);
    if (scope.host && plan.nested) writeHost(file.write('static '), scope);
  };
  // What is left unclosed must come last, or javac would complain about the wrapper's text.
  const last = scope.parts.at(-1);
  const membersLast = last !== undefined && members.includes(last);
  file.write(`public class ${wrapperName} {\n`);
  if (!membersLast) writeMembers();
  file.write(`${plan.returnsValue ? 'java.lang.Object' : 'void'} $run() throws java.lang.Throwable { if (true) {\n`);
  writeStatements(file, scope, plan);
  file.write(`\n} ${plan.returnsValue ? 'return null; ' : ''}}\n`);
  if (membersLast) writeMembers();
  file.write('}\n');
}

/** The class that a snippet's constructors belong to, or the interface of its default methods. */
export function writeHost(file: JavaFile, scope: Scope): void {
  const { name, members } = scope.host!;
  file.write(name ? `class ${name} {\n` : `interface ${wrapperName}Interface {\n`);
  for (const part of members) file.copy(part, withoutOverride(part)).write('\n');
  file.write('}\n');
}

export function without(part: Part, words: RegExp): Map<Token, string> {
  return new Map(part.modifiers.filter((token) => words.test(token.text)).map((token) => [token, '']));
}

/** The class that an excerpt overrides a method of is not shown. */
function withoutOverride(part: Part): Map<Token, string> {
  const at = part.modifiers.findIndex((token) => token.text === 'Override');
  const dropped = at > 0 && part.snippet.options.fails === undefined ? part.modifiers.slice(at - 1, at + 1) : [];
  return new Map(dropped.map((token) => [token, '']));
}

function writeMember(file: JavaFile, part: Part, scope: Scope, plan: Plan): void {
  const has = (text: string): boolean => part.tokens.some((token) => token.text === text);
  const own = part.snippet === scope.snippet;
  const isStatic = hasModifier(part, 'static') || plan.statics.has(part) || part.kind === 'type';
  const quiet = !own && part.kind !== 'method' && part.kind !== 'type';
  const edits = withoutOverride(part);
  const drop = (words: RegExp): void => without(part, words).forEach((text, token) => edits.set(token, text));
  const excerpt = part.snippet.options.fails === undefined;
  const signatureOnly =
    part.kind === 'method' && excerpt && /^[;)\p{L}]/u.test(part.tokens.at(-1)!.text) && !hasBody(part);

  if (part.kind === 'method') drop(signatureOnly ? /^(?:default|abstract|native)$/ : /^default$/);
  else if (part.kind !== 'type' && excerpt && !has('=')) drop(/^final$/);
  if (quiet) file.write(`${isStatic ? 'static ' : ''}{ ${mute(true)} }\n`);
  if (isStatic && !hasModifier(part, 'static')) file.write('static ');
  if (signatureOnly) file.write('native ');
  file.copy(part, edits);
  file.write(own && !signatureOnly ? '\n' : `${ending(part)}\n`);
  if (quiet) file.write(`${isStatic ? 'static ' : ''}{ ${mute(false)} }\n`);
}

function hasBody(part: Part): boolean {
  return part.tokens.slice(part.modifiers.length).some((token) => token.text === '{');
}

/** What an unfinished part lacks, so that it does not swallow the text after it. */
function ending(part: Part): string {
  const missing = missingClosers(part.tokens);
  return missing || part.tokens.at(-1)!.text !== ';' ? `${missing};` : '';
}

function writeStatements(file: JavaFile, scope: Scope, plan: Plan): void {
  const inDocument = [...scope.document.values()].flatMap(({ parts }) => parts);
  const borrowed = new Set(plan.borrowed.values());
  const chain = chainOf(scope).flatMap(({ parts, host }) =>
    parts.filter(
      (part) =>
        !plan.dropped.has(part) &&
        (isCode(part) ||
          plan.locals.has(part) ||
          (part.kind === 'variable' && !plan.fields.has(part) && !host?.members.includes(part))),
    ),
  );
  const body = [...inDocument.filter((part) => borrowed.has(part) && !chain.includes(part)), ...chain];
  const renamed = replacedVariables(body, (name, index) => `${name}$replaced${index}`);
  const earlier = body.filter((part) => part.snippet !== scope.snippet);
  const write = (part: Part): void => {
    const edits = new Map([...renamed.get(part)!, ...without(part, /^(?:public|protected|private|static)$/)]);
    if (plan.values.has(part) || (part.kind === 'expression' && !plan.voids.has(part)))
      file.write(`java.lang.Object $value${body.indexOf(part)} = `);
    file.copy(part, edits);
    const finished = part.kind === 'statement' && part.tokens.at(-1)!.text === '}' && !missingClosers(part.tokens);
    if (part.snippet !== scope.snippet) file.write(finished ? '' : ending(part));
    else if (part.kind === 'expression' && part.tokens.at(-1)!.text !== ';') file.write(';');
    file.write('\n');
  };

  if (earlier.length > 0) file.write(`${mute(true)}\n`);
  // The snippet before may end by throwing, and the one that continues it still has to run.
  const guarded = (part?: Part): boolean =>
    part !== undefined && isCode(part) && part.snippet.options.throws !== undefined;
  earlier.forEach((part, index) => {
    if (guarded(part) && !guarded(earlier[index - 1])) file.write('try {\n');
    write(part);
    if (guarded(part) && !guarded(earlier[index + 1])) file.write('} catch (java.lang.Throwable $thrown) {}\n');
  });
  if (earlier.length > 0) file.write(`${mute(false)}\n`);
  body.slice(earlier.length).forEach(write);
}

/** A variable that a later snippet declares again gets another name up to that point. */
export function replacedVariables(
  body: Part[],
  rename: (name: string, index: number) => string,
): Map<Part, Map<Token, string>> {
  const edits = new Map(body.map((part) => [part, new Map<Token, string>()]));
  const declared = new Map<string, number>();
  body.forEach((part, index) => {
    for (const name of part.kind === 'variable' ? part.names : []) {
      const first = declared.get(name);
      declared.set(name, index);
      if (first === undefined || body[first]!.snippet === part.snippet) continue;
      for (const user of body.slice(first, index)) {
        const isCall = (token: Token): boolean => user.tokens[user.tokens.indexOf(token) + 1]?.text === '(';
        for (const token of freeNames(user.tokens))
          if (token.text === name && !isCall(token)) edits.get(user)!.set(token, rename(name, index));
      }
    }
  });
  return edits;
}
