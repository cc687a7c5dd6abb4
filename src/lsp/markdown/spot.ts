// Says what kind of name the cursor is in. The line may be half typed, so the compiler's readers cannot tell.
import type { Position } from 'vscode-languageserver/node';
import { parseFenceOptions } from '../../code/fence-options.ts';
import { prefixOf } from '../../input/lines.ts';
import type { DirectiveTerm, Term, Terms } from '../../model/term.ts';
import type { SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Site } from '../../site/model.ts';
import { offsetOf, spanOfGroup, touches } from './source.ts';
import { allFenceOptions, directivesOf, fenceOptionsFor, languagesOf, termNamed, withoutAlias } from './terms.ts';

/** The span is that of the word, in columns of the cursor's line. It is empty if nothing is typed yet. */
export type Spot = Span &
  (
    | { kind: 'directive'; terms: Terms<DirectiveTerm>; colons: string }
    | { kind: 'language' | 'key'; terms: Terms }
    /** `terms` are worth offering here. `known` also has those that are taken, or meant for other fences. */
    | { kind: 'option'; terms: Terms; known: Terms }
    | { kind: 'value'; term: Term }
  );

/** These match from the end of a line's indentation. */
const directiveStart = /(:{2,}) *([\w-]*)/dy;
const fenceStart = /(?:`{3,}|~{3,}) *([^\s{[,:="']*)/dy;
const optionComment = /<!-- *lectern /y;
/** Matches `key`, `key=value` and `key="value`, and else anything that is no option, such as `{1,3}` or `#id`. */
const option = /([A-Za-z][\w-]*)(?:=(?:"([^"]*)"?|'([^']*)'?|(\{[^}]*\}?|[^\s{]*)))?|"[^"]*"?|\{[^}]*\}?|\[.*\]|\S+/dg;

function matchAt(pattern: RegExp, line: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(line);
}

/** The spot in a directive's line, a fence's opening line or the comment with a fence's options. */
export function spotInBody(source: SourceText, position: Position, site: Site): Spot | undefined {
  const line = source.lines[position.line]?.text ?? '';
  const { character } = position;
  const margin = prefixOf(line).length;
  const offset = offsetOf(source, { line: position.line, character: margin });
  const { fences, raw } = source.survey;

  if (fences.some(({ start }) => start === offset)) return spotInFence(line, margin, character, site);
  if (raw.some(({ start }) => start === offset) && matchAt(optionComment, line, margin)) {
    const end = line.includes('-->') ? line.indexOf('-->') : line.length;
    const { language } = parseFenceOptions(fences.find(({ start }) => start > offset)?.info ?? '');
    const list = { start: optionComment.lastIndex, end };
    return spotInOptions(line, list, character, fenceOptionsFor(language), allFenceOptions);
  }
  return source.isProse(position.line) ? spotInDirective(line, margin, character, site) : undefined;
}

function spotInFence(line: string, margin: number, character: number, site: Site): Spot | undefined {
  const name = spanOfGroup(matchAt(fenceStart, line, margin), 1);
  if (!name) return undefined;
  if (touches(name, character)) return { ...name, kind: 'language', terms: languagesOf(site) };
  const language = line.slice(name.start, name.end).toLowerCase();
  const list = { start: name.end, end: line.length };
  return spotInOptions(line, list, character, fenceOptionsFor(language), allFenceOptions);
}

function spotInDirective(line: string, margin: number, character: number, site: Site): Spot | undefined {
  const match = matchAt(directiveStart, line, margin);
  const name = spanOfGroup(match, 2);
  if (!match || !name) return undefined;
  const [, colons = '', typed = ''] = match;
  const terms = directivesOf(site, colons.length === 2);
  if (touches(name, character)) return { ...name, kind: 'directive', terms, colons };

  const attributes = termNamed(terms, withoutAlias(typed))?.attributes;
  const labelEnd = line[name.end] === '[' ? line.indexOf(']{', name.end) + 1 : name.end;
  if (!attributes || line[labelEnd] !== '{') return undefined;
  const end = line.trimEnd().endsWith('}') ? line.lastIndexOf('}') : line.length;
  return spotInOptions(line, { start: labelEnd + 1, end }, character, attributes, attributes);
}

/** The spot in a list like `title="A" hidden`. */
function spotInOptions(line: string, list: Span, character: number, fitting: Terms, known: Terms): Spot | undefined {
  if (!touches(list, character)) return undefined;
  const padded = ' '.repeat(list.start) + line.slice(list.start, list.end);
  const all = [...padded.matchAll(option)];
  const current = all.find(({ 0: text, index }) => touches({ start: index, end: index + text.length }, character));
  const taken = all.filter((match) => match !== current).map(([, key]) => key);
  const terms = Object.fromEntries(Object.entries(fitting).filter(([name]) => !taken.includes(name)));
  if (!current) return { start: character, end: character, kind: 'option', terms, known };

  const key = spanOfGroup(current, 1);
  if (key && touches(key, character)) return { ...key, kind: 'option', terms, known };
  const value = spanOfGroup(current, 2, 3, 4);
  const term = termNamed(known, current[1] ?? '');
  return term && value && touches(value, character) ? { ...value, kind: 'value', term } : undefined;
}
