// Says what key or value of YAML front matter the cursor is in.
import type { Position } from 'vscode-languageserver/node';
import { splitHead } from '../../input/head.ts';
import { indentOf, isBlankLine } from '../../input/lines.ts';
import type { Line } from '../../model/line.ts';
import type { Terms } from '../../model/term.ts';
import type { Span } from '../../parse/survey.ts';
import type { Site } from '../../site/model.ts';
import { spanOfGroup, touches } from './source.ts';
import type { Spot } from './spot.ts';
import { frontMatterKeysOf, type KeyTerm, termNamed } from './terms.ts';

/** Matches `key: value`, and a key that has no colon yet. */
const entry = /^\s*([\w-]*)(?:\s*:\s(.*)|\s*:?\s*)$/d;
const listItem = /^\s*- (.*)$/d;

export function spotInFrontMatter(lines: Line[], { line, character }: Position, site: Site): Spot | undefined {
  const text = lines[line]?.text ?? '';
  const others = otherSettings(lines, line);
  if (!others) return undefined;
  const keys = frontMatterKeysOf(site);
  const item = spanOfGroup(listItem.exec(text), 1);
  if (!item && indentOf(text) === 0) return spotInEntry(text, character, withoutKeys(keys, others));

  const parentName =
    lines
      .slice(0, line)
      .findLast((above) => /^\w/.test(above.text))
      ?.text.split(':')[0] ?? '';
  const parent = termNamed(keys, parentName);
  if (!parent) return undefined;
  if (item) return touches(item, character) ? { ...item, kind: 'value', term: parent } : undefined;
  return parent.keys && spotInEntry(text, character, withoutKeys(parent.keys, others[parentName]));
}

/** What the other lines of the front matter hold, if the line is in it. A half-typed key would make it no YAML. */
function otherSettings(lines: Line[], index: number): Record<string, unknown> | undefined {
  const opener = lines.findIndex((line) => !isBlankLine(line));
  const text = lines[index]?.text.trim();
  if (index <= opener || lines[opener]?.text.trim() !== '---' || text === '---') return undefined;
  const others = lines.toSpliced(index, 1);
  const { settings, body } = splitHead(others, true);
  return index < others.length - body.length ? settings.data : undefined;
}

function withoutKeys(keys: Terms<KeyTerm>, taken: unknown): Terms<KeyTerm> {
  const names = Object.keys(taken ?? {});
  return Object.fromEntries(Object.entries(keys).filter(([name]) => !names.includes(name)));
}

function spotInEntry(text: string, character: number, terms: Terms<KeyTerm>): Spot | undefined {
  const match = entry.exec(text);
  const key = spanOfGroup(match, 1);
  if (key && touches(key, character)) return { ...key, kind: 'key', terms };
  const term = termNamed(terms, match?.[1] ?? '');
  const value = spanOfGroup(match, 2);
  if (!term || !value || !touches(value, character)) return undefined;

  const item = itemAround(text, value, character);
  if (!term.keys) return { ...trimmed(text, item, character), kind: 'value', term };
  if (!text.slice(value.start, item.start).includes('{')) return undefined;
  const padded = ' '.repeat(item.start) + text.slice(item.start, item.end);
  return spotInEntry(padded, character, term.keys);
}

/** The part of `[a, b]` or `{ a: 1, b: 2 }` that the cursor is in. Any other value is one part. */
function itemAround(text: string, value: Span, character: number): Span {
  const isBoundary = (index: number): boolean => '[]{},"\''.includes(text.charAt(index));
  let start = character;
  let end = character;
  while (start > value.start && !isBoundary(start - 1)) start--;
  while (end < value.end && !isBoundary(end)) end++;
  return { start, end };
}

/** The span without the spaces at its ends. It still reaches the cursor. */
function trimmed(text: string, { start, end }: Span, character: number): Span {
  const part = text.slice(start, end);
  return {
    start: Math.min(character, start + indentOf(part)),
    end: Math.max(character, start + part.trimEnd().length),
  };
}
