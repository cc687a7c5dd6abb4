import { toString } from 'hast-util-to-string';
import type { Translate } from '../i18n/label.ts';
import { escapeText } from '../model/escape.ts';
import type { ShikiSettings } from '../model/extensions.ts';
import type { CodeLine, Listing, Mark } from '../model/listing.ts';
import type { LineRange } from '../model/parsed.ts';
import { messageOf } from '../problems/problem.ts';
import type { FenceOptions, Mistake } from './fence-options.ts';
import { highlight, type Token } from './highlight.ts';
import { markedRanges, writeTree } from './listing-parts.ts';
import type { SnippetOptions } from '../model/snippet.ts';

export async function makeListing(
  code: CodeLine[],
  options: FenceOptions,
  t: Translate,
  shiki?: ShikiSettings,
): Promise<Listing> {
  const indexesOf = (ranges: LineRange[]): number[] =>
    ranges.length ? [...code.keys()].filter((index) => ranges.some(([a, b]) => a <= index + 1 && index < b)) : [];
  const ranged = { highlighted: options.marked, inserted: options.inserted, deleted: options.deleted };
  for (const [mark, ranges] of Object.entries(ranged))
    for (const index of indexesOf(ranges)) code[index]!.marks.push(mark as Mark);
  const listing: Listing = {
    type: 'listing',
    language: options.language,
    title: options.title,
    labels: labelsOf(options.snippet, t),
    lines: [],
    steps: options.steps.map(indexesOf),
    firstNumber: options.firstNumber,
  };
  try {
    const isCustom = shiki && (shiki.theme ?? shiki.themes ?? shiki.transformers);
    if (isCustom) return await withCustomLines(listing, code, options, shiki);
    return await withLines(listing, code, options, shiki);
  } catch (error) {
    if (!shiki) throw error;
    const message = `Shiki failed on this code: ${messageOf(error)}`;
    options.mistakes.push({ text: '', message, fix: 'Fix the code, or fix markdown.shikiConfig.', severity: 'error' });
    return withLines(listing, code, options);
  }
}

async function withLines(
  listing: Listing,
  code: CodeLine[],
  options: FenceOptions,
  shiki?: ShikiSettings,
): Promise<Listing> {
  const tokens = await highlight(code.map((line) => line.text).join('\n'), options.language, shiki);
  const lines = code.map(({ text, marks, callouts, points }, index) => ({
    text,
    marks,
    callouts,
    points,
    html: lineHtml(tokens[index] ?? [], text, options.words),
  }));
  return { ...listing, lines };
}

/** A transformer may add and remove lines. Marks and steps stay with the lines that the author meant. */
async function withCustomLines(
  listing: Listing,
  code: CodeLine[],
  options: FenceOptions,
  shiki: ShikiSettings,
): Promise<Listing> {
  const { highlightCustom } = await import('./custom-highlight.ts');
  const { frame, lines } = await highlightCustom(
    code.map((line) => line.text),
    options,
    shiki,
  );
  const placeOf = new Map(lines.map(({ index }, place) => [index, place]));
  return {
    ...listing,
    frame,
    lines: lines.map(({ node, index = -1 }) => ({
      text: toString(node),
      marks: code[index]?.marks ?? [],
      callouts: code[index]?.callouts,
      points: code[index]?.points,
      html: writeTree(node.children).replaceAll('</mark><mark>', ''),
      properties: node.properties,
    })),
    steps: listing.steps.map((step) => step.flatMap((index) => placeOf.get(index) ?? [])),
  };
}

export function rangeMistakes(options: FenceOptions, length: number): Mistake[] {
  return [options.marked, options.inserted, options.deleted, ...options.steps]
    .flat()
    .filter(([from, to]) => (from < 1 && !options.steps.length) || from > to || (to < Infinity ? to : from) > length)
    .map(([from, to]) => {
      const text = from === to ? `${from}` : `${from}-${to < Infinity ? to : ''}`;
      const message = `The line range ${text} is out of bounds: this code block has ${length} line${length === 1 ? '' : 's'}.`;
      return { text, message, fix: `Choose lines from 1 to ${length}.`, severity: 'warning' };
    });
}

function labelsOf({ release, fails, throws, skip }: SnippetOptions, t: Translate): Listing['labels'] {
  const withReason = (label: string, reason: string): string => (reason ? `${label}: ${reason}` : label);
  return [
    release !== undefined && { kind: 'release', text: `Java ${release}` },
    fails !== undefined && { kind: 'fails', text: withReason(t('doesNotCompile'), fails) },
    throws !== undefined && { kind: 'throws', text: t('throws', { exception: throws }) },
    skip !== undefined && { kind: 'skip', text: withReason(t('notCompiled'), skip) },
  ].filter((label) => label !== false);
}

function lineHtml(tokens: Token[], text: string, words: string[]): string {
  const span = (part: string, kind: string): string =>
    kind ? `<span class="${kind}">${escapeText(part)}</span>` : escapeText(part);
  const ranges = markedRanges(text, words);
  if (!ranges.length) return tokens.map(([part, kind]) => span(part, kind)).join('');

  const marked = new Uint8Array(text.length);
  for (const [start, end] of ranges) marked.fill(1, start, end);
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
