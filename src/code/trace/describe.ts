import { lastStage, stageNames, type Journey, type Trace } from '../../model/trace.ts';

/** The run in sentences, in the order in which it happened. */
export function describeRun({ stages, journeys, unread, result, threw }: Trace): string[] {
  const names = stageNames(stages).map((name, index) => (index === 0 ? 'The source' : name));
  const describe = (journey: Journey): string => {
    const { from, value, steps, fate } = journey;
    const ending = { arrives: 'receives it', drops: 'drops it', holds: 'holds it', throws: 'throws' }[fate];
    const passed = steps.map(
      (step, index) => `${names[from + index + 1]} ${step === undefined ? 'keeps it' : `gives ${step}`}`,
    );
    return `${[`${names[from]} gives ${value}`, ...passed, `${names[lastStage(journey)]} ${ending}`].join('; ')}.`;
  };
  const rest = unread.map((value) =>
    value === '...' ? 'the rest of the endless source' : value.replace(/^\.\.\. /, ''),
  );
  return [
    ...(journeys.length === 0 ? ['No element passes through the pipeline.'] : journeys.map(describe)),
    ...(rest.length > 0 ? [`Never read: ${rest.join(', ')}.`] : []),
    ...(result === undefined ? [] : [`The result is ${result}.`]),
    ...(threw === undefined ? [] : [`The pipeline throws ${threw}.`]),
  ];
}

/** The diagram's name, for those who cannot see it. */
export function describePipeline({ stages, result }: Trace): string {
  return `Diagram of a run of ${stages.map(({ code }) => code).join('')}${result === undefined ? '' : `, which gives ${result}`}`;
}
