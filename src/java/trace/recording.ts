import type { Fate, Journey, Trace } from '../../model/trace.ts';
import { endOf, skipGenerics, skipGroup, tokenize } from '../program/tokens.ts';
import { unwrap } from '../program/wrapper.ts';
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

const passesOn =
  /^(?:filter|distinct|sorted|limit|skip|peek|(?:take|drop)While|boxed|sequential|parallel|unordered|onClose)$/;
const buffers = /^(?:sorted|gather)$/;

/** `thrown` is the class of the exception that ended the snippet, if one did. */
export function traceOf({ stages }: Pipeline, text: string, recording: Recording, thrown?: string): Trace {
  const { events, finished, result, unread, unreadCount } = recording;
  const journeys: Journey[] = [];
  events.forEach(({ stage, value, released }, index) => {
    const before = events[index - 1];
    const shown = label(value, 40);
    if (released || before?.stage !== stage - 1)
      journeys.push({ from: stage, value: shown, steps: [], fate: 'arrives' });
    else journeys.at(-1)!.steps.push(passesOn.test(stages[stage]!.name) && value === before.value ? undefined : shown);
  });
  for (const journey of journeys) {
    const next = journey.from + journey.steps.length + 1;
    const stopped: Fate = buffers.test(stages[next]!.name) ? 'holds' : 'drops';
    journey.fate = !finished && journey === journeys.at(-1) ? 'throws' : next < stages.length - 1 ? stopped : 'arrives';
  }

  const codes = stages.map(({ start, end }) => label(oneLine(text.slice(start, end)), 100));
  const endless = finished && isEndless(text.slice(stages[0]!.start, stages[0]!.end));
  const shown = unread.slice(0, unreadCount > unread.length ? -1 : undefined).map((value) => label(value, 40));
  const more = unreadCount - shown.length;
  return {
    stages: stages.map(({ type }, index) => ({ code: codes[index]!, type })),
    journeys,
    unread: endless ? ['...'] : [...shown, ...(more > 0 ? [`... ${more} more`] : [])],
    result: result === null ? undefined : label(result, 200),
    threw: finished ? undefined : (thrown?.split(/[.$]/).at(-1) ?? 'an exception'),
  };
}

/** `generate`, or `iterate` without a condition. */
function isEndless(source: string): boolean {
  const tokens = tokenize(source);
  const open = tokens.findIndex((token) => token.text === '(');
  const call = tokens.slice(0, open).map((token) => token.text);
  if (!call.some((word) => /^(?:Int|Long|Double)?Stream$/.test(word))) return false;
  let commas = 0;
  for (let at = open + 1; at < tokens.length; at = Math.max(skipGroup(tokens, at), skipGenerics(tokens, at)))
    if (tokens[at]!.text === ',') commas++;
  return call.at(-1) === 'generate' || (call.at(-1) === 'iterate' && commas === 1);
}

/** Code without its comments and line breaks, so that formatting it again leaves the record as it is. */
function oneLine(code: string): string {
  return tokenize(code)
    .map((token, index, tokens) => {
      const before = tokens[index - 1];
      const tight = !before || endOf(before) === token.start || /^[.)]$/.test(token.text) || /^[.(]$/.test(before.text);
      return tight ? token.text : ` ${token.text}`;
    })
    .join('');
}

/** One line of printable text that a Markdown formatter leaves alone. */
function label(value: string, longest: number): string {
  const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
  const text = unwrap(value).replace(
    /[\p{Cc}\p{Cs}\u2028\u2029]/gu,
    (character) => escapes[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const characters = [...(text && text === text.trim() ? text : `"${text}"`)];
  return characters.length > longest ? `${characters.slice(0, longest - 3).join('')}...` : characters.join('');
}
