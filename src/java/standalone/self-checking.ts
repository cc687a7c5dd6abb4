// "Copy as program" for a starter: a program that says whether the reader's answer is right. It holds the starter, the
// tests and the expected output, and all that the solution uses from above the exercise, but nothing of the solution.
import type { JavaSettings } from '../../config/java.ts';
import type { Exercise } from '../../model/snippet.ts';
import { asAnswer, asTests } from '../exercises/answers.ts';
import { wildcardFor } from '../program/class-names.ts';
import { splitSnippet, type Part } from '../program/parts.ts';
import { standardImports } from '../program/program.ts';
import { isCode, scopesOf, type Scope } from '../program/scope.ts';
import { aliasConstants } from './alias-constants.ts';
import { arrange } from './arrange.ts';
import { type ClassNames, writeChecker, writeLauncher } from './checker.ts';
import { startingCall } from './entry.ts';
import { gather, importsOf } from './gather.ts';
import { fileOf } from './header.ts';
import { closingComments, indent, type Edits } from './part-text.ts';
import { planPrinting, type Printing } from './printing.ts';
import type { SharedClass } from './shared-classes.ts';
import { writeInside, writeStart, writeTopLevel } from './write-classes.ts';
import { writeStatements } from './write-statements.ts';

export function selfCheckingProgram(
  starterScope: Scope,
  exercise: Exercise,
  settings: JavaSettings,
  shared: SharedClass[],
): string {
  const { answer, tests } = scopesFor(starterScope, exercise);
  const last = tests.at(-1) ?? answer;
  const solution = exercise.solution.flatMap(splitSnippet).filter(({ kind }) => kind !== 'import');
  const written = [answer, ...tests].flatMap(({ parts }) => parts);
  const visible = importsOf(answer, answer, settings);
  const absent = solution.map((part) => ({ part, imports: visible }));
  const gathered = gather(last, arrange(last, [...written, ...solution]), settings, shared, absent);
  const { placed, edits } = gathered;

  const names = classNames([...placed.types, ...placed.members, ...solution]);
  const aliases = aliasConstants([...answer.parts, ...solution], visible, shared, gathered);
  const isTest = (part: Part): boolean => tests.some(({ snippet }) => snippet === part.snippet);
  const withoutTests = { ...placed, body: placed.body.filter((part) => !isTest(part)) };
  const printing = planPrinting(answer, withoutTests, { ...settings, results: false }, edits);
  keepTestsReachable(answer, edits);
  const statements = writeStatements(answer, placed.body, edits, printing);

  // A comment such as "// Write it here" goes where the solution's code would.
  const comments = [closingComments(answer.snippet.code, answer.parts)].filter(Boolean);
  const isAboutMembers = !solution.some((part) => isCode(part) || part.kind === 'variable');
  if (!isAboutMembers) statements.push(...comments);
  const call = startingCall(answer);
  if (call) statements.push(call.replace('(args)', '(new String[0])'));
  statements.push(...writeTests(tests, placed.body, names, edits, printing));

  const methods = [...(isAboutMembers ? comments : []), ...writeStart(names.answer, 'start', placed, statements)];
  const inside = [...aliases, ...writeInside(placed, methods, edits, printing)];
  return fileOf(starterScope.snippet, settings, withStandardImports(gathered.imports), [
    writeLauncher(names),
    `class ${names.answer} {\n${indent(inside.join('\n\n'))}\n}`,
    ...writeTopLevel(ownFirst(placed.types, answer), edits),
    writeChecker(names, exercise),
  ]);
}

/** The starter as an answer, and the tests that continue it. */
function scopesFor({ snippet: starter, document }: Scope, exercise: Exercise): { answer: Scope; tests: Scope[] } {
  const snippets = [...document.keys()];
  const earlier = snippets.slice(0, snippets.indexOf(starter));
  const scopes = scopesOf([...earlier, ...asAnswer([starter], starter), ...asTests(exercise, starter)]);
  return { answer: scopes[earlier.length]!, tests: scopes.slice(earlier.length + 1) };
}

/** Names for Lectern's classes that no code of the exercise uses. */
function classNames(parts: Part[]): ClassNames {
  const free = (name: string): string => (parts.some(({ mentions }) => mentions.has(name)) ? free(`My${name}`) : name);
  return { launcher: free('Main'), answer: free('Answer'), checker: free('Checker') };
}

/** javac refuses statements after a `throw`, with which a starter may well end. */
function keepTestsReachable({ parts }: Scope, edits: Edits): void {
  const first = parts.findLast(isCode)?.tokens[0];
  if (first?.text === 'throw' || first?.text === 'return') edits.set(first, `if (true) ${first.text}`);
}

function writeTests(tests: Scope[], body: Part[], { checker }: ClassNames, edits: Edits, printing: Printing): string[] {
  if (tests.length === 0) return [];
  const plain = { ...printing, hidesStatements: false };
  const statements = tests.flatMap((test) => {
    const own = { ...test, previous: undefined };
    return writeStatements(own, body, edits, plain);
  });
  return [
    '',
    '// The tests. Write your answer above them.',
    `${checker}.startTests();`,
    ...statements,
    `${checker}.endTests();`,
  ];
}

/** The starter's classes come first, as the reader has to find them. */
function ownFirst(types: Part[], answer: Scope): Part[] {
  const isOwn = (type: Part): boolean => answer.parts.includes(type);
  return [...types.filter(isOwn), ...types.filter((type) => !isOwn(type))];
}

/** An answer may use all that a snippet gets without asking. */
function withStandardImports(imports: string[]): string[] {
  const isStandard = (name: string): boolean => standardImports.includes(wildcardFor(name));
  const others = imports.filter((name) => !isStandard(name));
  // Beside another `*` import, a class may have been imported by name to say which one is meant.
  const mayClash = others.some((name) => name.endsWith('*') && !name.startsWith('static '));
  return [...new Set([...standardImports.toSorted(), ...(mayClash ? imports : others)])];
}
