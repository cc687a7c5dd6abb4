import { hash } from '../../snippets/cache.ts';
import type { Outcome } from '../compile-document.ts';
import { unwrap } from '../program/unwrap.ts';
import { canShare, keyOf, setApart } from '../tools/compiler.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import type { ApiName } from './javadoc.ts';

/** A name as jvm/Names.java finds it. */
interface Found {
  file: number;
  position: number;
  name: string;
  /** Of a method, the type of its result at this place. */
  type: string;
  /** The type with the name, or the signature. */
  label: string;
  api: ApiName | null;
}

/** A name in a snippet, at an offset of its code. */
export interface Inferred extends Omit<Found, 'file' | 'position'> {
  offset: number;
}

/** What javac inferred for the names in each of some compiled snippets of one document, unless it crashed. */
export async function inferTypes(outcomes: Outcome[], tools: Toolchain): Promise<(Inferred[] | undefined)[]> {
  const cacheKey = ({ program, target }: Outcome): string => hash('names', keyOf(program.files, target));
  const found = new Map(outcomes.map((outcome) => [outcome, tools.cache.read<Found[]>(cacheKey(outcome))]));
  // Those that compile go to javac together, which is several times faster.
  const batches = Map.groupBy(
    outcomes.filter((outcome) => !found.get(outcome)),
    (each) => (each.runnable && canShare(each.program, each.target) ? keyOf([], each.target) : each),
  );
  for (const batch of batches.values()) {
    const answers = await askTogether(batch, tools);
    for (const [index, outcome] of batch.entries()) {
      found.set(outcome, answers?.[index]);
      if (answers) tools.cache.write(cacheKey(outcome), answers[index]);
    }
  }
  return outcomes.map((outcome) => {
    const names = found.get(outcome);
    return names && ownNames(outcome, names);
  });
}

async function askTogether(batch: Outcome[], { compiler }: Toolchain): Promise<Found[][] | undefined> {
  const files = batch.flatMap(({ program }, owner) =>
    (batch.length > 1 ? setApart(program, owner) : program.files).map(({ name, text }, file) => {
      // Setting a file apart adds text only before its first name.
      const shift = text.length - program.files[file]!.text.length;
      return { name, text, owner, file, shift };
    }),
  );
  const answer = await compiler.ask<{ names: Found[] }>('names', files, batch[0]!.target);
  if ('crash' in answer) return undefined;
  const answers = batch.map((): Found[] => []);
  for (const name of answer.names) {
    const { owner, file, shift } = files[name.file]!;
    answers[owner]!.push({ ...name, file, position: name.position - shift });
  }
  return answers;
}

function ownNames({ program, scope: { snippet } }: Outcome, found: Found[]): Inferred[] {
  const byOffset = new Map<number, Inferred>();
  for (const { file, position, name, type, label, api } of found) {
    const origin = program.files[file]?.origin(position);
    if (!origin?.exact || origin.part.snippet !== snippet || !snippet.code.startsWith(name, origin.offset)) continue;
    const { offset } = origin;
    if (!byOffset.has(offset)) byOffset.set(offset, { offset, name, type: unwrap(type), label: unwrap(label), api });
  }
  return [...byOffset.values()].sort((a, b) => a.offset - b.offset);
}
