import type { Fate, Journey, Trace } from '../../model/trace.ts';
import { endOf, skipNested, textAt, tokenize, type Token } from '../program/tokens.ts';
import { unwrap } from '../program/unwrap.ts';
import type { Pipeline } from './instrument.ts';

/** What jvm/Recorder.java reports of a pipeline that ran once. */
export interface Recording {
  /** Each element that left a stage, in order. */
  events: { stage: number; value: string; released: boolean }[];
  finished: boolean;
  result: string | null;
  /** The first of the elements that the source still had, and their number. */
  unread: string[];
  unreadCount: number;
}

/** The operations that pass an element on as it is. */
const passesOn =
  /^(?:filter|distinct|sorted|limit|skip|peek|(?:take|drop)While|boxed|sequential|parallel|unordered|onClose)$/;
/** The operations that may keep an element for later. */
const buffers = /^(?:sorted|gather)$/;
const streamClass = /^(?:Int|Long|Double)?Stream$/;
const nameSeparator = /[.$]/;

/** How many characters a trace shows of each kind of text. */
const longest = { element: 40, code: 100, result: 200 };

/** The trace of a recorded run. `thrown` is the class of the exception that ended the snippet, if one did. */
export function traceOf({ stages }: Pipeline, text: string, recording: Recording, thrown?: string): Trace {
  const { finished, result } = recording;
  const codeOf = ({ start, end }: Stage): string => text.slice(start, end);
  const [source] = stages;
  const endless = finished && source !== undefined && isEndless(codeOf(source));
  const exception = thrown?.split(nameSeparator).at(-1) ?? 'an exception';
  return {
    stages: stages.map((stage) => ({ code: label(oneLine(codeOf(stage)), longest.code), type: stage.type })),
    journeys: journeysOf(stages, recording),
    unread: endless ? ['...'] : unreadLabels(recording),
    result: result === null ? undefined : label(result, longest.result),
    threw: finished ? undefined : exception,
  };
}

type Stage = Pipeline['stages'][number];

/** Joins the events into journeys. Each follows one element from stage to stage, as far as it got. */
function journeysOf(stages: Stage[], { events, finished }: Recording): Journey[] {
  const journeys: Journey[] = [];
  for (const [index, { stage, value, released }] of events.entries()) {
    const before = events[index - 1];
    const shown = label(value, longest.element);
    if (released || before?.stage !== stage - 1) {
      journeys.push({ from: stage, value: shown, steps: [], fate: 'arrives' });
      continue;
    }
    const isUnchanged = value === before.value && passesOn.test(stages[stage]?.name ?? '');
    journeys.at(-1)?.steps.push(isUnchanged ? undefined : shown);
  }

  for (const journey of journeys) journey.fate = fateOf(journey, stages);
  const last = journeys.at(-1);
  if (last && !finished) last.fate = 'throws';
  return journeys;
}

/** What the first stage that an element did not leave has done with it. */
function fateOf({ from, steps }: Journey, stages: Stage[]): Fate {
  const stoppedAt = from + steps.length + 1;
  const terminal = stages.length - 1;
  if (stoppedAt >= terminal) return 'arrives';
  return buffers.test(stages[stoppedAt]?.name ?? '') ? 'holds' : 'drops';
}

/** The elements that the source still had. If there are too many, a count takes the place of the last. */
function unreadLabels({ unread, unreadCount }: Recording): string[] {
  const listed = unreadCount > unread.length ? unread.slice(0, -1) : unread;
  const labels = listed.map((value) => label(value, longest.element));
  const more = unreadCount - listed.length;
  if (more > 0) labels.push(`... ${more} more`);
  return labels;
}

/** Whether a pipeline's source never ends: `generate`, or `iterate` without a condition. */
function isEndless(source: string): boolean {
  const tokens = tokenize(source);
  const open = tokens.findIndex((token) => token.text === '(');
  const callee = tokens.slice(0, open).map((token) => token.text);
  if (!callee.some((word) => streamClass.test(word))) return false;
  let commas = 0;
  for (let at = open + 1; at < tokens.length; at = skipNested(tokens, at)) {
    if (textAt(tokens, at) === ',') commas++;
  }
  const method = callee.at(-1);
  return method === 'generate' || (method === 'iterate' && commas === 1);
}

/** Code without its comments and line breaks, so that formatting it again leaves the record as it is. */
function oneLine(code: string): string {
  let line = '';
  let before: Token | undefined;
  for (const token of tokenize(code)) {
    if (before && hasSpaceBetween(before, token)) line += ' ';
    line += token.text;
    before = token;
  }
  return line;
}

/** A gap between two tokens stays as one space, except beside a dot or just inside round brackets. */
function hasSpaceBetween(left: Token, right: Token): boolean {
  if (endOf(left) === right.start) return false;
  if (left.text === '.' || right.text === '.') return false;
  return left.text !== '(' && right.text !== ')';
}

const unprintable = /[\p{Cc}\p{Cs}\u2028\u2029]/gu;
const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A character as Java would escape it in a string. */
function escaped(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(4, '0');
  return shortEscapes[character] ?? `\\u${hex}`;
}

/** One line of printable text that a Markdown formatter leaves alone. */
function label(value: string, limit: number): string {
  let text = unwrap(value).replace(unprintable, escaped);
  const needsQuotes = text === '' || text !== text.trim();
  if (needsQuotes) text = `"${text}"`;
  const characters = [...text];
  if (characters.length <= limit) return text;
  return `${characters.slice(0, limit - 3).join('')}...`;
}
