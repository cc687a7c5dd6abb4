import { hasModifier, type Part } from '../program/parts.ts';
import type { Scope } from '../program/scope.ts';
import { skipGroup, textAt, type Token } from '../program/tokens.ts';
import { memberModifiers, without } from '../program/wrapper.ts';
import type { Arrangement } from './arrange.ts';
import { entryOf } from './entry.ts';
import { hiddenMember, outputSwitch } from './hide-output.ts';
import { indent, textOf, type Edits } from './part-text.ts';
import { showValue } from './print-results.ts';
import type { Printing } from './printing.ts';
import { writeStatements } from './write-statements.ts';

const accessModifiers = /^(?:public|protected|private)$/;

/** The text of each top-level class. The class with `main` comes first, as that is the one that `java` starts. */
export function writeClasses(scope: Scope, arrangement: Arrangement, edits: Edits, printing: Printing): string[] {
  const { body, members, types } = arrangement;
  const declared = [...types, ...members];
  const { ownMain, launched, call } = entryOf(scope, declared);
  if (launched && members.length === 0 && body.length === 0) {
    const others = types.filter((type) => type !== launched);
    return writeTopLevel([launched, ...others], edits);
  }

  const statements = writeStatements(scope, body, edits, printing);
  if (call) statements.push(call);
  const name = declared.some(({ names }) => names[0] === 'Main') ? 'Program' : 'Main';
  const methods = ownMain ? [] : writeStart(name, 'main', arrangement, statements);
  const inside = writeInside(arrangement, methods, edits, printing, ownMain);
  return [`public class ${name} {\n${indent(inside.join('\n\n'))}\n}`, ...writeTopLevel(types, edits)];
}

export function writeTopLevel(types: Part[], edits: Edits): string[] {
  return types.map((type) => textOf(type, new Map([...edits, ...without(type, memberModifiers)])));
}

/** Members are static unless the code speaks of an object. */
function needsObject({ members, body }: Arrangement): boolean {
  return [...members, ...body].some((part) => part.kind !== 'type' && usesThis(part.tokens));
}

/** What the main class holds: its members, then `methods`, then the helpers for printing. `ownMain` stays as it is. */
export function writeInside(
  arrangement: Arrangement,
  methods: string[],
  edits: Edits,
  printing: Printing,
  ownMain?: Part,
): string[] {
  const inside: string[] = [];
  // A static field must be set before the first block that uses it runs.
  const switchComesFirst = printing.hiddenMembers.length > 0;
  if (switchComesFirst) inside.push(outputSwitch);
  const hasObject = needsObject(arrangement);
  for (const member of arrangement.members) {
    const makeStatic = member !== ownMain && (!hasObject || member.kind === 'type');
    inside.push(writeMember(member, makeStatic, edits, printing));
  }
  inside.push(...methods);
  if (printing.callsShowValue) inside.push(showValue);
  if (printing.hidesStatements && !switchComesFirst) inside.push(outputSwitch);
  return inside;
}

/** A member of the main class, with its output hidden if the page does not show that output. */
function writeMember(member: Part, makeStatic: boolean, edits: Edits, printing: Printing): string {
  const isStatic = hasModifier(member, 'static');
  const text = makeStatic && !isStatic ? asStatic(member, edits) : textOf(member, edits);
  if (printing.hiddenMembers.includes(member)) return hiddenMember(text, makeStatic || isStatic);
  return text;
}

/** A member with `static` added, after its access modifier if it has one. */
function asStatic(member: Part, edits: Edits): string {
  const access = member.modifiers.find(({ text }) => accessModifiers.test(text));
  if (!access) return textOf(member, edits, 'static ');
  return textOf(member, new Map([...edits, [access, `${access.text} static`]]));
}

/** The static method that runs the statements, and also `run` if they need an object of the class. */
export function writeStart(className: string, name: string, arrangement: Arrangement, statements: string[]): string[] {
  const mentions = (word: string): boolean => arrangement.body.some((part) => part.mentions.has(word));
  const parameter = mentions('args') ? 'commandLine' : 'args';
  const thrown = mentions('Throwable') ? 'Throwable' : 'Exception';
  const method = (header: string, lines: string[]): string =>
    `${header} throws ${thrown} {\n${indent(lines.join('\n'))}\n}`;

  const main = `public static void ${name}(String[] ${parameter})`;
  if (!needsObject(arrangement)) return [method(main, statements)];
  return [method(main, [`new ${className}().run();`]), method('void run()', statements)];
}

/** Whether `this` stands outside the body of any anonymous class. */
function usesThis(tokens: Token[]): boolean {
  for (let at = 0; at < tokens.length; at++) {
    const word = textAt(tokens, at);
    if (word === 'this') return true;
    if (word !== 'new') continue;
    const bracket = tokens.findIndex(({ text }, index) => index > at && (text === '(' || text === '['));
    const afterArguments = skipGroup(tokens, bracket);
    const hasBody = afterArguments > at && textAt(tokens, afterArguments) === '{';
    if (hasBody) at = skipGroup(tokens, afterArguments) - 1;
  }
  return false;
}
