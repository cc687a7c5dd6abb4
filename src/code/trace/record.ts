// The text of a `trace` fence: the stages with their types, a line for each journey, and how the run ended.
import { lastStage, stageNames, type Fate, type Journey, type Stage, type Trace } from '../../model/trace.ts';

const arrow = ' -> ';
// A value that holds an arrow gets one more backslash inside it.
const escape = (value: string): string => value.replace(/-(\\*)>/g, '-\\$1>');
const unescape = (value: string): string => value.replace(/-\\(\\*)>/g, '-$1>');

export function formatTrace({ stages, journeys, unread, result, threw }: Trace): string[] {
  const names = stageNames(stages);
  const width = Math.max(...stages.map(({ type }) => type.length));
  const valued = (name: string, value?: string): string => (value === undefined ? name : `${name}: ${escape(value)}`);
  const lineOf = (journey: Journey): string =>
    [
      ...[journey.value, ...journey.steps].map((value, index) => valued(names[journey.from + index]!, value)),
      names[lastStage(journey)] + (journey.fate === 'arrives' ? '' : ` ${journey.fate}`),
    ].join(arrow);
  const run = [
    ...journeys.map(lineOf),
    ...unread.map((value) => valued('unread', value)),
    ...(result === undefined ? [] : [valued('result', result)]),
    ...(threw === undefined ? [] : [valued('threw', threw)]),
  ];
  return [...stages.map(({ type, code }) => `${type.padEnd(width)}  ${code}`), ...(run.length > 0 ? ['', ...run] : [])];
}

/** Why a record cannot be read. The line counts from 1 within the record. */
export interface Malformed {
  line: number;
  message: string;
}

export function parseTrace(text: string): Trace | Malformed {
  const stages: Stage[] = [];
  const trace: Trace = { stages, journeys: [], unread: [] };
  let names: string[] | undefined;
  for (const [index, line] of text
    .split('\n')
    .map((each) => each.trim())
    .entries()) {
    const fault = (message: string): Malformed => ({ line: index + 1, message });
    if (!line) {
      if (stages.length > 0) names ??= stageNames(stages);
    } else if (!names) {
      const [, type, code] = /^(\S.*?) {2,}(\S.*)$/.exec(line) ?? [];
      if (!type || !code) return fault('a stage is its type, two spaces and its code');
      stages.push({ type, code });
    } else {
      const [, key, value] = /^(unread|result|threw): (.+)$/.exec(line) ?? [];
      if (key === 'unread') trace.unread.push(unescape(value!));
      else if (key) trace[key as 'result' | 'threw'] = unescape(value!);
      else {
        const journey = parseJourney(line, names);
        if (typeof journey === 'string') return fault(journey);
        trace.journeys.push(journey);
      }
    }
  }
  return stages.length < 2 ? { line: 1, message: 'a pipeline needs a source and a terminal operation' } : trace;
}

function parseJourney(line: string, names: string[]): Journey | string {
  const parts = line.split(arrow).map((part) => /^([^\s:]+)(?:: (.+)| (drops|holds|throws))?$/.exec(part) ?? [part]);
  const from = names.indexOf(parts[0]![1] ?? '');
  const value = parts[0]![2];
  if (from < 0 || value === undefined || parts.length < 2)
    return 'an element starts with a stage and its value, as in "source: 1 -> filter drops"';
  for (const [index, [whole, name, , fate]] of parts.entries()) {
    const expected = names[from + index];
    if (expected === undefined) return `"${whole}" comes after the terminal operation`;
    if (name !== expected) return `"${whole}" stands where the stage ${expected} belongs`;
    if (fate && index < parts.length - 1) return `an element goes on after "${whole}"`;
  }
  const [whole, , last, fate] = parts.at(-1)!;
  if (last !== undefined || (!fate && from + parts.length < names.length))
    return `an element ends at "${whole}", which neither drops nor holds it`;
  const steps = parts.slice(1, -1).map(([, , step]) => step && unescape(step));
  return { from, value: unescape(value), steps, fate: (fate as Fate | undefined) ?? 'arrives' };
}
