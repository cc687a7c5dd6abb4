// What callouts and labels share: each is written in a comment, which readers do not see.
import type { CodeLine } from '../model/listing.ts';

/** These start a comment wherever they stand. */
const plainOpener = String.raw`\/\/+|\{?\/\*+|<!--|\(\*|\{-`;
/** These are also operators, so they count only after a space. */
const spacedOpener = String.raw`(?<=^|\s)(?:#+|--|;+|%+|'|!|REM\b)`;
const opener = `(?:${plainOpener}|${spacedOpener})`;

const anyOpener = new RegExp(opener);
const lastOpener = new RegExp(String.raw`${opener}\s*$`);
const lastCloser = /\s*(?:\*\/\}?|-->|\*\)|-\})$/;

/** Longer lines are generated code, and would make the patterns slow. */
const longestLine = 1000;

/** A line, cut around the marks at the end of its comment. */
interface Marked {
  /** The line without them. A comment that held nothing else is gone too. */
  code: string;
  marks: string;
}

/** Cuts a line where `marks` matches, if that is in a comment. The pattern must reach to the end of the text. */
function cutMarks(text: string, marks: RegExp): Marked | undefined {
  if (text.length > longestLine) return undefined;
  const trimmed = text.trimEnd();
  const closer = lastCloser.exec(trimmed)?.[0] ?? '';
  const found = marks.exec(trimmed.slice(0, trimmed.length - closer.length));
  if (!found) return undefined;

  const before = trimmed.slice(0, found.index);
  if (lastOpener.test(before)) return { code: before.replace(lastOpener, '').trimEnd(), marks: found[0] };
  if (anyOpener.test(before) && before.endsWith(' ')) return { code: before.trimEnd() + closer, marks: found[0] };
  return undefined;
}

/** Marks, the line that they were written on, and the line that they speak of. */
interface FoundMarks {
  marks: string;
  written: CodeLine;
  target: CodeLine;
}

/** Takes marks out of code. Those on a line of their own speak of the next line, or at the end of the one before. */
export function takeMarks(lines: CodeLine[], pattern: RegExp): { lines: CodeLine[]; found: FoundMarks[] } {
  const kept: CodeLine[] = [];
  const found: FoundMarks[] = [];
  let waiting: Omit<FoundMarks, 'target'>[] = [];
  for (const written of lines) {
    const cut = cutMarks(written.text, pattern);
    if (cut) waiting.push({ marks: cut.marks, written });
    if (cut?.code === '') continue;

    const target = cut ? { ...written, text: cut.code } : written;
    kept.push(target);
    found.push(...waiting.map((each) => ({ ...each, target })));
    waiting = [];
  }
  const last = kept.at(-1);
  if (!last) return { lines, found: [] };
  found.push(...waiting.map((each) => ({ ...each, target: last })));
  return { lines: kept, found };
}

/** The place of a text in a line, for a message. */
export function placeIn({ text, location }: CodeLine, part: string): CodeLine['location'] {
  return { ...location, column: location.column + Math.max(0, text.lastIndexOf(part)) };
}
