import type { CodeLine, Mark } from '../model/listing.ts';

const marksByName = new Map<string, Mark>([
  ['highlight', 'highlighted'],
  ['hl', 'highlighted'],
  ['++', 'inserted'],
  ['--', 'deleted'],
  ['focus', 'focused'],
  ['error', 'error'],
  ['warning', 'warning'],
]);

const notation = /[ \t]?\[!code (?:(highlight|hl|\+\+|--|focus|error|warning)|word:((?:\\.|[^:\]])+))(?::(\d+))?\]/g;
const opener = String.raw`(?:\/\/|\{?\/\*|<!--|#|--|;+|%+)`;
const closer = String.raw`(?:\*\/\}?|-->)?`;
const inComment = new RegExp(String.raw`${opener}.*\[!code [^\]]+\] *${closer}\s*$`);
const emptyComment = new RegExp(String.raw`${opener} *${closer}$`);

/** Longer lines are generated code, and would make the patterns slow. */
const longestLine = 1000;

/** What the comments of one code block have asked for so far. */
interface Notes {
  words: string[];
  /** How many more lines get each mark. */
  pending: Map<Mark, number>;
}

/** Takes Shiki's `[!code …]` comments out of code, and marks the lines. */
export function applyNotations(lines: CodeLine[]): { lines: CodeLine[]; words: string[] } {
  const notes: Notes = { words: [], pending: new Map() };
  const kept: CodeLine[] = [];
  for (const line of lines) {
    const hasNotation = line.text.includes('[!code ') && line.text.length < longestLine && inComment.test(line.text);
    if (hasNotation) line.text = takeNotations(line.text, notes);
    // A comment on a line of its own speaks of the lines below it.
    if (hasNotation && !line.text) continue;

    line.text = line.text.replace('[\\!code ', '[!code ');
    for (const [mark, left] of notes.pending) {
      if (left > 0 && !line.marks.includes(mark)) line.marks.push(mark);
      notes.pending.set(mark, left - 1);
    }
    kept.push(line);
  }
  return { lines: kept, words: notes.words };
}

/** Records the notations of a line, and gives the line without them. A comment that held nothing else goes too. */
function takeNotations(text: string, { words, pending }: Notes): string {
  for (const [, name = '', word, count = '1'] of text.matchAll(notation)) {
    const mark = marksByName.get(name);
    if (mark) pending.set(mark, Number(count));
    if (word) words.push(word.replace(/\\(.)/g, '$1'));
  }
  const bare = text.replace(notation, '').trimEnd();
  return bare.replace(emptyComment, '').trimEnd();
}
