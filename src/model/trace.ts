export interface Stage {
  /** Such as `.filter(n -> n > 1)`. */
  code: string;
  /** The type of what the stage gives. */
  type: string;
}

/** What the stage after an element's last step does with it. Only the terminal operation is arrived at. */
export type Fate = 'arrives' | 'drops' | 'holds' | 'throws';

/** One element's way down the pipeline, without another element moving in between. */
export interface Journey {
  /** The stage that gives it out: the source, or one such as `flatMap` or `sorted`. */
  from: number;
  value: string;
  /** For each further stage that it passes, the value that it becomes there, if it changes. */
  steps: (string | undefined)[];
  fate: Fate;
}

/** The run of a stream pipeline. */
export interface Trace {
  /** The source, the intermediate operations and the terminal one. */
  stages: Stage[];
  journeys: Journey[];
  /** What the source was never asked for. */
  unread: string[];
  result?: string;
  /** The exception that ended the run. */
  threw?: string;
}

export const mostColumns = 20;

/** The stage at which a journey ends. */
export const lastStage = ({ from, steps }: Journey): number => from + steps.length + 1;

/** What stages are called in a record: `source`, then each method's name, with `#2` where it comes again. */
export function stageNames(stages: Stage[]): string[] {
  const methods = stages.map(({ code }, index) =>
    index === 0 ? 'source' : (/([\p{L}\p{N}_$]+)\s*\(/u.exec(code)?.[1] ?? 'stage'),
  );
  return methods.map((name, index) => {
    const earlier = methods.slice(0, index).filter((each) => each === name).length;
    return earlier > 0 ? `${name}#${earlier + 1}` : name;
  });
}

/** The stages that let nothing out until all has come in. */
export function barriersOf(journeys: Journey[]): Set<number> {
  const holding = new Set(journeys.filter(({ fate }) => fate === 'holds').map(lastStage));
  const isBarrier = (stage: number): boolean => {
    const firstOut = journeys.findIndex((journey) => lastStage(journey) > stage);
    return firstOut < 0 || journeys.slice(firstOut).every(({ from }) => from >= stage);
  };
  return new Set([...holding].filter(isBarrier));
}

/** Each journey's column in the diagram, from 0. Time runs to the right, and starts again below a barrier. */
export function columnsOf(journeys: Journey[]): number[] {
  const barriers = [...barriersOf(journeys)];
  const phases = journeys.map(({ from }) => barriers.filter((stage) => stage <= from).length);
  return phases.map((phase, index) => index - phases.indexOf(phase));
}
