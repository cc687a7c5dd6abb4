import type { Outcome } from '../compile-document.ts';
import { packageName, simpleName } from '../program/class-names.ts';
import type { Part } from '../program/parts.ts';
import { endOf } from '../program/tokens.ts';
import { unwrap } from '../program/unwrap.ts';
import { compileAt, type Compiling, type Cursor, offsetIn } from './cursor.ts';
import { halfTypedAt, marker } from './half-typed.ts';

/** A name that could stand at the cursor. */
export interface Candidate {
  name: string;
  /** Java's `ElementKind`, in lower case. */
  kind: string;
  /** Its declaration, in short. */
  label: string;
  /** Whether it is less likely to be wanted, as a method of `Object` is. */
  isFar: boolean;
}

/** What jvm/Completions.java finds. */
interface Answer {
  names: Candidate[];
  unknownOwner: string;
}

/** The members after a dot, or else the names in scope. `typed` is the start of the name, which each would replace. */
export async function completeAt(
  cursor: Cursor,
  compiling: Compiling,
): Promise<{ typed: string; candidates: Candidate[] } | undefined> {
  const { snippet, location } = cursor;
  const halfTyped = halfTypedAt(snippet.code, offsetIn(snippet, location) ?? 0);
  const outcome = halfTyped && (await compileFirstThatParses(halfTyped.readings, cursor, compiling));
  if (!halfTyped || !outcome) return undefined;
  const { typed, isMember, isImported } = halfTyped;
  const answer = await compiling.tools.compiler.ask<Answer>('complete', outcome.program.files, outcome.target, marker);
  const { names = [], unknownOwner = '' } = 'crash' in answer ? {} : answer;
  const known = names.map((each) => ({ ...each, label: unwrap(each.label) }));
  if (isMember && !unknownOwner) return { typed, candidates: known };

  const classes = (await compiling.classPath.classes()).topLevel();
  if (isMember || isImported) return { typed, candidates: contentsOfPackage(unknownOwner, classes) };
  // A program holds only the earlier declarations that its snippet names, so javac has not seen the others.
  const declared = outcome.scope.declarations.flatMap(candidatesOf);
  const isNew = (candidate: Candidate): boolean => !known.some(({ name }) => name === candidate.name);
  return { typed, candidates: [...known, ...[...declared, ...importedClasses(outcome, classes)].filter(isNew)] };
}

async function compileFirstThatParses(
  readings: string[],
  cursor: Cursor,
  compiling: Compiling,
): Promise<Outcome | undefined> {
  let outcome: Outcome | undefined;
  for (const code of readings) {
    outcome = await compileAt({ ...cursor, snippet: { ...cursor.snippet, code } }, compiling);
    if (!outcome?.errors.some(({ syntax }) => syntax)) break;
  }
  return outcome;
}

function candidatesOf({ kind, names, tokens, modifiers, snippet }: Part): Candidate[] {
  if (kind === 'constructor') return [];
  const header = tokens.slice(modifiers.length);
  const bodyAt = header.findIndex(({ text }) => text === '{' || text === '=' || text === ';');
  const last = header.at(bodyAt < 0 ? -1 : bodyAt - 1);
  const label = snippet.code.slice(header[0]?.start, last && endOf(last)).replace(/\s+/g, ' ');
  const own = names.filter((name) => name !== marker);
  return own.map((name) => ({ name, kind: kind === 'type' ? 'class' : kind, label, isFar: false }));
}

const classCandidate = (full: string): Candidate => ({
  name: simpleName(full),
  kind: 'class',
  label: full,
  isFar: true,
});

/** Matches an import that is not static, and captures what it names. */
const importLine = /^\s*import ([\w$.*]+);/gm;

/** The classes that the snippet can name without their package. */
function importedClasses({ program }: Outcome, classes: string[]): Candidate[] {
  const text = program.files.map((file) => file.text).join('\n');
  const imports = new Set(Array.from(text.matchAll(importLine), ([, name = '']) => name));
  const isVisible = (home: string): boolean => ['java.lang', program.home].includes(home) || imports.has(`${home}.*`);
  const byName = [...imports].filter((name) => !name.endsWith('*'));
  const byPackage = classes.filter((name) => isVisible(packageName(name)));
  return [...new Set([...byName, ...byPackage])].map(classCandidate);
}

/** The packages and the classes in a package. The empty name holds the outermost packages. */
function contentsOfPackage(home: string, classes: string[]): Candidate[] {
  const prefix = home ? `${home}.` : '';
  const below = classes.filter((name) => name.startsWith(prefix));
  const deeper = below.filter((name) => packageName(name) !== home);
  const packages = new Set(deeper.map((name) => name.slice(prefix.length, name.indexOf('.', prefix.length))));
  return [
    ...[...packages].map((name) => ({ name, kind: 'package', label: prefix + name, isFar: false })),
    ...below.filter((name) => home && packageName(name) === home).map(classCandidate),
  ];
}
