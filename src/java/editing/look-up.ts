// What the name at a cursor is, and where it is declared.
import { join } from 'node:path';
import { filesBelow } from '../../files/files-below.ts';
import { isFile } from '../../files/paths.ts';
import { readLines } from '../../input/load.ts';
import type { Location } from '../../problems/problem.ts';
import { simpleName } from '../program/class-names.ts';
import { locate } from '../program/java-file.ts';
import { placeAt } from '../program/lines.ts';
import { endOf, isName, type Token, tokenize } from '../program/tokens.ts';
import type { Outcome } from '../compile-document.ts';
import type { SourceFile } from '../tools/compiler.ts';
import { inferTypes } from '../types/infer.ts';
import { javadocUrl } from '../types/javadoc.ts';
import { compileAt, type Compiling, type Cursor, offsetIn } from './cursor.ts';

export interface Description {
  name: string;
  location: Location;
  /** The type with the name, or the signature. */
  label: string;
  javadoc?: string;
}

/** What jvm/Declarations.java finds. */
interface Declared {
  file?: number;
  position?: number;
  inClass?: string;
}

async function nameAt(cursor: Cursor, compiling: Compiling): Promise<{ outcome: Outcome; name: Token } | undefined> {
  const outcome = await compileAt(cursor, compiling);
  if (!outcome) return undefined;
  // Leniency compiles a copy, whose offsets may differ.
  const { snippet } = outcome.scope;
  const offset = offsetIn(snippet, cursor.location) ?? -1;
  const name = tokenize(snippet.code).find((token) => isName(token) && token.start <= offset && offset <= endOf(token));
  return name && { outcome, name };
}

export async function describeAt(cursor: Cursor, compiling: Compiling): Promise<Description | undefined> {
  const found = await nameAt(cursor, compiling);
  if (!found) return undefined;
  const { outcome } = found;
  const [names] = await inferTypes([outcome], compiling.tools);
  const inferred = names?.find(({ offset }) => offset === found.name.start);
  if (!inferred) return undefined;
  const { name, label, api, offset } = inferred;
  const javadoc = api ? javadocUrl(api, outcome.target.release) : undefined;
  return { name, label, javadoc, location: locate(outcome.scope.snippet, offset) };
}

/** The place of the declared name, in a snippet or in a shared class. */
export async function declarationAt(cursor: Cursor, compiling: Compiling): Promise<Location | undefined> {
  const found = await nameAt(cursor, compiling);
  if (!found) return undefined;
  const { program, scope, target } = found.outcome;
  const positions = program.files.map((file) => file.positionOf(scope.snippet, found.name.start));
  const index = positions.findIndex((position) => position !== undefined);
  if (index < 0) return undefined;
  const ask = async (files: SourceFile[]): Promise<Declared> => {
    const answer = await compiling.tools.compiler.ask<Declared>(
      'define',
      files,
      target,
      `${index}:${positions[index]}`,
    );
    return 'crash' in answer ? {} : answer;
  };

  const { file = -1, position = 0, inClass } = await ask(program.files);
  const origin = program.files[file]?.origin(position);
  if (origin?.exact) return locate(origin.part.snippet, origin.offset);

  // A class file has no positions, so javac gets the source of the shared class too.
  const shared = inClass && sourceOf(inClass, compiling.settings.sources);
  if (!shared) return undefined;
  const text = readLines(shared).join('\n');
  const inSource = await ask([...program.files, { name: `${simpleName(inClass)}.java`, text }]);
  if (inSource.file !== program.files.length) return undefined;
  return { file: shared, ...placeAt(text, inSource.position ?? 0) };
}

/** The file of a shared class. Its folders need not match its package. */
function sourceOf(className: string, folders: string[]): string | undefined {
  const inPackage = folders.map((folder) => `${join(folder, ...className.split('.'))}.java`).find(isFile);
  const ending = join('/', `${simpleName(className)}.java`);
  return inPackage ?? folders.flatMap((folder) => filesBelow(folder)).find((file) => file.endsWith(ending));
}
