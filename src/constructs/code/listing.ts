import { escapeText } from '../../model/escape.ts';
import type { ShikiSettings } from '../../model/extensions.ts';
import type { Listing, Mark } from '../../model/listing.ts';
import type { LineRange } from '../../model/parsed.ts';
import type { FenceOptions, Mistake } from './fence-options.ts';
import { highlight, type Token } from './highlight.ts';
import type { CodeLine } from './notations.ts';
import type { SnippetOptions } from '../../model/snippet.ts';

export async function makeListing(code: CodeLine[], options: FenceOptions, shiki?: ShikiSettings): Promise<Listing> {
  const indexesOf = (ranges: LineRange[]): number[] =>
    ranges.length ? [...code.keys()].filter((index) => ranges.some(([a, b]) => a <= index + 1 && index < b)) : [];
  const ranged = { highlighted: options.marked, inserted: options.inserted, deleted: options.deleted };
  for (const [mark, ranges] of Object.entries(ranged))
    for (const index of indexesOf(ranges)) code[index]!.marks.push(mark as Mark);
  const tokens = await highlight(code.map((line) => line.text).join('\n'), options.language, shiki);
  return {
    type: 'listing',
    language: options.language,
    title: options.title,
    labels: labelsOf(options.snippet),
    lines: code.map(({ text, marks }, index) => ({
      text,
      marks,
      html: lineHtml(tokens[index] ?? [], text, options.words),
    })),
    steps: options.steps.map(indexesOf),
    firstNumber: options.firstNumber,
  };
}

export function rangeMistakes(options: FenceOptions, length: number): Mistake[] {
  return [options.marked, options.inserted, options.deleted, ...options.steps]
    .flat()
    .filter(([from, to]) => (from < 1 && !options.steps.length) || from > to || (to < Infinity ? to : from) > length)
    .map(([from, to]) => {
      const text = from === to ? `${from}` : `${from}-${to < Infinity ? to : ''}`;
      const message = `The line range ${text} is out of bounds: this listing has ${length} line${length === 1 ? '' : 's'}.`;
      return { text, message, fix: `Choose lines from 1 to ${length}.`, severity: 'warning' };
    });
}

function labelsOf({ release, fails, throws, skip }: SnippetOptions): Listing['labels'] {
  return [
    release !== undefined && { kind: 'release', text: `Java ${release}` },
    fails !== undefined && { kind: 'fails', text: fails ? `Does not compile: ${fails}` : 'Does not compile' },
    throws !== undefined && { kind: 'throws', text: `Throws ${throws}` },
    skip !== undefined && { kind: 'skip', text: skip ? `Not compiled: ${skip}` : 'Not compiled' },
  ].filter((label) => label !== false);
}

function lineHtml(tokens: Token[], text: string, words: string[]): string {
  const span = (part: string, kind: string): string =>
    kind ? `<span class="${kind}">${escapeText(part)}</span>` : escapeText(part);
  if (!words.some((word) => text.includes(word))) return tokens.map(([part, kind]) => span(part, kind)).join('');

  const marked = new Uint8Array(text.length);
  for (const word of words)
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      marked.fill(1, at, at + word.length);
  let [html, offset] = ['', 0];
  for (const [part, kind] of tokens) {
    for (let start = 0, end = 1; end <= part.length; end++) {
      const inMark = marked[offset + start];
      if (end < part.length && marked[offset + end] === inMark) continue;
      const piece = span(part.slice(start, end), kind);
      html += inMark ? `<mark>${piece}</mark>` : piece;
      start = end;
    }
    offset += part.length;
  }
  return html.replaceAll('</mark><mark>', '');
}
