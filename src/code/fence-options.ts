import { parseRanges } from '../input/ranges.ts';
import type { LineRange } from '../model/parsed.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import type { Advice } from '../problems/problem.ts';
import type { SnippetOptions } from '../model/snippet.ts';
import { fenceOptions } from './fence-terms.ts';

export interface FenceOptions {
  /** In lower case; empty if the fence names none. */
  language: string;
  /** All that follows the language, as it was typed, for Shiki's transformers. */
  meta: string;
  title?: string;
  /** A diagram's text alternative. */
  alt?: string;
  file?: string;
  marked: LineRange[];
  inserted: LineRange[];
  deleted: LineRange[];
  /** The lines in focus at each step. An empty step shows all alike. */
  steps: LineRange[][];
  words: string[];
  /** The first line's number, if lines are numbered. */
  firstNumber?: number;
  compare: 'exact' | 'unordered' | 'varies';
  /** Whether an output is held back until the reader asks for it. */
  isStep?: boolean;
  snippet: SnippetOptions;
  mistakes: Mistake[];
}

export interface Mistake {
  /** The option as it was typed. */
  text: string;
  message: string;
  fix: string | Advice;
  severity: 'error' | 'warning';
}

const canonical = new Map(Object.keys(fenceOptions).map((name) => [name.toLowerCase(), name]));
/** `live` and `step` are never suggested for a misspelling, because other tools have `line`, `link` and `setup`. */
const names = Object.keys(fenceOptions).filter((name) => name !== 'live' && name !== 'step');
/** Common options that Lectern does not have, and that look like misspellings of ours. */
const lookalike = /^(fold|flip|diff|del(ay|ete)|lines|style|titles?bar|all|inline)$/i;

const quoted = String.raw`"(?:[^"]|"(?![\s,{}]|$))*"|'(?:[^']|'(?![\s,{}]|$))*'|“[^”]*”`;
const option = new RegExp(
  String.raw`([A-Za-z][\w-]*)(?:\s*=\s*(${quoted}|\{[^{}]*\}|[^\s{]*))?|\{([^{}]*)\}|\[(.*)\]|(${quoted}|/[^/]+/)`,
  'g',
);

const unquote = (value: string): string => (/^(".*"|'.*'|“.*”|\{.*\})$/s.test(value) ? value.slice(1, -1) : value);

/** Reads all that follows a fence's opening marks. Unknown options pass quietly. */
export function parseFenceOptions(info: string, aliases: Record<string, string> = {}): FenceOptions {
  const line = info.slice(0, 2000).trim();
  const head = /^\{\.?([a-z][\w+#-]*)(?=\})|^\{\.([\w+#-]+)|^([^\s{[,:="']+)(?=[\s{[,:]|$)/i.exec(line);
  const options: FenceOptions = {
    language: (head?.[1] ?? head?.[2] ?? head?.[3] ?? '').toLowerCase(),
    meta: line.slice(head?.[0].length).trim(),
    marked: [],
    inserted: [],
    deleted: [],
    steps: [],
    words: [],
    compare: 'exact',
    snippet: {},
    mistakes: [],
  };
  const rest = line.slice(head?.[0].length).replace(/^:([\w./-]+\.\w+)/, 'title=$1');
  for (const [text, key, value, braces, brackets, word] of rest.matchAll(option)) {
    if (key) setOption(options, text, key, value, aliases);
    else if (braces !== undefined) setLines(options, text, braces);
    else if (brackets) options.title = brackets;
    else if (word) options.words.push(word.slice(1, -1));
  }
  options.words = options.words.filter(Boolean);
  return options;
}

/** The options as they were typed, with or without braces around them. One without a value is an empty string. */
export function attributesOf({ meta }: FenceOptions): Record<string, string> {
  const read = (typed: string): [string, string][] =>
    [...typed.matchAll(option)].flatMap(([, key, value = '', braces]) => {
      if (key) return [[key, unquote(value)]];
      return braces ? read(braces) : [];
    });
  return Object.fromEntries(read(meta));
}

function rangesOf(options: FenceOptions, text: string, ranges: string): LineRange[] {
  const parsed = parseRanges(ranges);
  const fix = 'Write line numbers like {1,3-4}, or steps like {1|2-3|all}.';
  if (!parsed) options.mistakes.push({ text, message: `${text} is not a list of lines.`, fix, severity: 'warning' });
  return parsed ?? [];
}

function setLines(options: FenceOptions, text: string, content: string): void {
  // Braces that hold no line number hold settings that Lectern does not have.
  if (!/^\s*(\d|all\b|none\b|hide\b|[*|])/.test(content)) return;
  const groups = content.split('|').map((group) => rangesOf(options, text, group));
  if (groups.length > 1) options.steps = groups;
  else options.marked.push(...groups[0]!);
}

function setOption(
  options: FenceOptions,
  text: string,
  key: string,
  typed: string | undefined,
  aliases: Record<string, string>,
): void {
  const value = unquote(typed ?? '');
  const { snippet } = options;
  const refuse = (message: string, fix: Mistake['fix'], severity: Mistake['severity'] = 'error'): void =>
    void options.mistakes.push({ text, message, fix, severity });
  if (/^["“]/.test(value) && value === typed)
    return refuse(`The quotation mark in ${text} is never closed.`, `Write ${key}="…".`, 'warning');
  const lowerCase = key.toLowerCase();
  const name = Object.hasOwn(aliases, lowerCase) ? aliases[lowerCase] : canonical.get(lowerCase);
  switch (name) {
    case 'title':
    case 'alt':
    case 'file':
      options[name] = value;
      break;
    case 'mark':
    case 'ins':
    case 'del': {
      const list = { mark: options.marked, ins: options.inserted, del: options.deleted }[name];
      const namesText = /^["'/]/.test(typed ?? '') && !parseRanges(value);
      if (namesText) options.words.push(value.replace(/^\/|\/$/g, ''));
      else list.push(...rangesOf(options, text, value.replace(/^\s*(["']).*\1\s*:/, '')));
      break;
    }
    case 'showLineNumbers':
    case 'startLineNumber':
      if (/^\d{1,9}$/.test(value)) options.firstNumber = Number(value);
      else if (value !== 'false') options.firstNumber ??= 1;
      break;
    case 'fails':
      snippet.fails = value;
      break;
    case 'throws':
      if (/^[\w$.]+$/.test(value)) snippet.throws = value;
      else refuse('"throws" needs the name of an exception.', 'Write it like throws=IllegalStateException.');
      break;
    case 'skip':
      snippet.skip = value;
      if (!value) refuse('"skip" gives no reason.', 'Write skip="why": readers see the reason.', 'warning');
      break;
    case 'release':
      if (/^(1\.)?\d{1,2}$/.test(value)) snippet.release = Number(value.replace('1.', ''));
      else refuse(`"${value}" is not a Java release.`, 'Write it like release=17.');
      break;
    case 'continues':
    case 'hidden':
    case 'live':
      snippet[name] = value !== 'false';
      break;
    case 'step':
      options.isStep = value !== 'false';
      break;
    case 'unordered':
    case 'varies':
      options.compare = name;
      break;
    default: {
      const match = key.length > 3 && !lookalike.test(key) && nearMatch(key, names);
      if (match) refuse(`"${key}" is not a code block option.`, didYouMean(key, match), 'warning');
    }
  }
}
