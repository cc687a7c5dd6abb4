import type { Program } from '../program/program.ts';
import type { CompileError } from '../program/repairs.ts';
import type { Compiler, Edit, Target } from '../tools/compiler.ts';

/** A round frees one call of each chain, so this is the longest chain of calls with unknown arguments. */
const mostRounds = 40;

export interface JudgedError extends CompileError {
  /** Whether javac found it with stand-ins in the code, so that it may have inferred types from those. */
  withStandIns: boolean;
}

/** A file after some edits. `positions` has, for each character, its place in the file before any. */
interface Edited {
  name: string;
  text: string;
  positions: number[];
}

/** Compiles a program again and again with the edits of jvm/StandIns.java, and gathers the errors of all rounds. */
export async function errorsWithStandIns(program: Program, target: Target, compiler: Compiler): Promise<JudgedError[]> {
  let files = program.files.map(({ name, text }): Edited => {
    return { name, text, positions: Array.from({ length: text.length }, (_, index) => index) };
  });
  const found = new Map<string, JudgedError>();
  let withStandIns = false;
  for (let round = 0; round < mostRounds; round++) {
    const { errors, edits } = await compiler.survey(files, target);
    // Until `this` is unknown, javac blames each call that is given `this::method`.
    const selves = edits.filter(({ text }) => text === '$this');
    for (const error of selves.length > 0 ? [] : errors) {
      const position = files[error.file]?.positions[error.position] ?? error.position;
      const key = `${error.file} ${position} ${error.code}`;
      const origin = program.files[error.file]?.origin(position);
      if (!found.has(key)) found.set(key, { ...error, position, origin, withStandIns });
    }
    if (edits.length === 0) break;
    const next = selves.length > 0 ? selves : edits;
    withStandIns ||= selves.length === 0;
    files = files.map((file, index) =>
      next
        .filter((edit) => edit.file === index)
        .sort(lastFirst)
        .reduce(apply, file),
    );
  }
  return [...found.values()];
}

const lastFirst = (a: Edit, b: Edit): number => b.start - a.start || b.end - a.end;

function apply({ name, text, positions }: Edited, edit: Edit): Edited {
  const added = Array.from({ length: edit.text.length }, () => positions[edit.start] ?? 0);
  return {
    name,
    text: text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    positions: [...positions.slice(0, edit.start), ...added, ...positions.slice(edit.end)],
  };
}
