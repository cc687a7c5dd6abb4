import type { SourceFile } from '../tools/compiler.ts';

/** A pipeline as jvm/Pipelines.java finds it. All numbers but `file` are offsets in that file. */
export interface Pipeline {
  file: number;
  /** The start of the expression that ends with the terminal operation. */
  start: number;
  /** The end of the statement, if that expression is one, else -1. */
  statementEnd: number;
  /** Whether it is one chain of calls, with no variable or parentheses in between. */
  chained: boolean;
  /** The source, then each call from the end of its receiver on. */
  stages: { name: string; type: string; start: number; end: number }[];
}

const recorder = '$lectern.Recorder';
const primitiveEnds = new Map(
  ['Int', 'Long', 'Double', 'Boolean'].map((type) => [type.toLowerCase(), `end${type}`] as const),
);

/** The files with calls of jvm/Recorder.java around a pipeline's stages. Every line keeps its number. */
export function instrument(
  files: SourceFile[],
  { file, start, statementEnd, chained, stages }: Pipeline,
): SourceFile[] {
  const terminal = stages.at(-1)!;
  const [open, close, end] =
    terminal.type !== 'void'
      ? [`${recorder}.${primitiveEnds.get(terminal.type) ?? 'end'}(`, ')', terminal.end]
      : statementEnd < 0
        ? ['{ ', `; ${recorder}.end(); }`, terminal.end]
        : ['{ ', ` ${recorder}.end(); }`, statementEnd];
  const insertions: [number, string][] = [
    [start, ` ${open}${recorder}.begin(${chained ? `${recorder}.source(` : ''}`],
    [stages[0]!.end, chained ? ')' : ''],
    ...stages.slice(1).map((stage, index): [number, string] => [stage.start, `.peek(new ${recorder}.Tap(${index}))`]),
    [terminal.start, ')'],
    [end, close],
  ];
  const text = insertions
    .sort(([a], [b]) => a - b)
    .reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), files[file]!.text);
  return files.map((each, index) => (index === file ? { name: each.name, text } : each));
}
