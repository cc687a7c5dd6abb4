// The text of a `trace` fence: the stages with their types, a line for each journey, and how the run ended.
import { lastStage, stageNames, type Fate, type Journey, type Stage, type Trace } from '../../model/trace.ts';

const arrow = ' -> ';
// A value that holds an arrow gets one more backslash inside it.
const escape = (value: string): string => value.replace(/-(\\*)>/g, '-\\$1>');
const unescape = (value: string): string => value.replace(/-\\(\\*)>/g, '-$1>');

/** Captures a stage's type and its code. */
const stageLine = /^(\S.*?) {2,}(\S.*)$/;
/** Captures the key and the value of a line that is no journey. */
const endingLine = /^(unread|result|threw): (.+)$/;
/** Captures a stage's name, and then a value or a fate, as in `map: 4` and `filter drops`. */
const journeyPart = /^([^\s:]+)(?:: (.+)| (drops|holds|throws))?$/;

/** The lines of a trace's record. */
export function formatTrace({ stages, journeys, unread, result, threw }: Trace): string[] {
  const typeWidth = Math.max(...stages.map(({ type }) => type.length));
  const pipeline = stages.map(({ type, code }) => `${type.padEnd(typeWidth)}  ${code}`);

  const names = stageNames(stages);
  const run = journeys.map((journey) => formatJourney(journey, names));
  for (const value of unread) run.push(withValue('unread', value));
  if (result !== undefined) run.push(withValue('result', result));
  if (threw !== undefined) run.push(withValue('threw', threw));

  if (!run.length) return pipeline;
  return [...pipeline, '', ...run];
}

function withValue(name: string, value: string | undefined): string {
  return value === undefined ? name : `${name}: ${escape(value)}`;
}

/** Such as `source: 2 -> map: 4 -> filter drops`. */
function formatJourney(journey: Journey, names: string[]): string {
  const { from, fate } = journey;
  const values = [journey.value, ...journey.steps];
  const parts = values.map((value, index) => withValue(names[from + index] ?? '', value));
  const lastName = names[lastStage(journey)] ?? '';
  parts.push(fate === 'arrives' ? lastName : `${lastName} ${fate}`);
  return parts.join(arrow);
}

/** Why a record cannot be read. The line counts from 1 within the record. */
export interface Malformed {
  line: number;
  message: string;
}

/** Reads a record. An empty line ends its stages, and the run follows. */
export function parseTrace(text: string): Trace | Malformed {
  const stages: Stage[] = [];
  const trace: Trace = { stages, journeys: [], unread: [] };
  const lines = text.split('\n').map((line) => line.trim());
  // The names are known once the stages have ended.
  let names: string[] | undefined;
  for (const [index, line] of lines.entries()) {
    if (!line) {
      if (stages.length > 0) names ??= stageNames(stages);
      continue;
    }
    const message = names ? addToRun(line, names, trace) : addStage(line, stages);
    if (message) return { line: index + 1, message };
  }
  if (stages.length < 2) return { line: 1, message: 'a pipeline needs a source and a terminal operation' };
  return trace;
}

/** Adds the stage on a line, or returns why it cannot. */
function addStage(line: string, stages: Stage[]): string | undefined {
  const [, type, code] = stageLine.exec(line) ?? [];
  if (!type || !code) return 'a stage is its type, two spaces and its code';
  stages.push({ type, code });
  return undefined;
}

/** Adds what a line says of the run, or returns why it cannot. */
function addToRun(line: string, names: string[], trace: Trace): string | undefined {
  const [, key, value = ''] = endingLine.exec(line) ?? [];
  if (key === 'unread') {
    trace.unread.push(unescape(value));
  } else if (key === 'result' || key === 'threw') {
    trace[key] = unescape(value);
  } else {
    const journey = parseJourney(line, names);
    if (typeof journey === 'string') return journey;
    trace.journeys.push(journey);
  }
  return undefined;
}

/** What stands between two arrows. One that cannot be read has only its text. */
interface Part {
  text: string;
  name?: string;
  value?: string;
  fate?: Fate;
}

function parsePart(text: string): Part {
  const [, name, value, fate] = journeyPart.exec(text) ?? [];
  return { text, name, value, fate: fate as Fate | undefined };
}

/** The journey on a line, or why it is none. */
function parseJourney(line: string, names: string[]): Journey | string {
  const parts = line.split(arrow).map(parsePart);
  const [first, ...later] = parts;
  const last = later.at(-1);
  const from = names.indexOf(first?.name ?? '');
  if (from < 0 || first?.value === undefined || !last)
    return 'an element starts with a stage and its value, as in "source: 1 -> filter drops"';

  for (const [index, part] of parts.entries()) {
    const expected = names[from + index];
    if (expected === undefined) return `"${part.text}" comes after the terminal operation`;
    if (part.name !== expected) return `"${part.text}" is in the place where the stage ${expected} belongs`;
    if (part.fate && part !== last) return `an element continues after "${part.text}"`;
  }
  const endsEarly = from + parts.length < names.length;
  if (last.value !== undefined || (endsEarly && !last.fate))
    return `an element ends at "${last.text}", which neither drops nor holds it`;

  const steps = later.slice(0, -1).map(({ value }) => value && unescape(value));
  return { from, value: unescape(first.value), steps, fate: last.fate ?? 'arrives' };
}
