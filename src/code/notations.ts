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

/** Takes Shiki's `[!code …]` comments out of code, and marks the lines. */
export function applyNotations(lines: CodeLine[]): { lines: CodeLine[]; words: string[] } {
  const words: string[] = [];
  const pending = new Map<Mark, number>();
  const kept = lines.filter((line) => {
    if (line.text.includes('[!code ') && line.text.length < 1000 && inComment.test(line.text)) {
      const bare = line.text.replace(notation, (_, name?: string, word?: string, count?: string) => {
        if (word) words.push(word.replace(/\\(.)/g, '$1'));
        else pending.set(marksByName.get(name!)!, Number(count ?? 1));
        return '';
      });
      line.text = bare.trimEnd().replace(emptyComment, '').trimEnd();
      // A comment on a line of its own speaks of the lines below it.
      if (!line.text) return false;
    }
    line.text = line.text.replace('[\\!code ', '[!code ');
    for (const [mark, left] of pending) {
      if (left > 0 && !line.marks.includes(mark)) line.marks.push(mark);
      pending.set(mark, left - 1);
    }
    return true;
  });
  return { lines: kept, words };
}
