import type { TextRange } from '../../model/document.ts';
import { unpackRanges, unpackText } from '../packed.ts';
import { fold, partsOfName, queryWords, separator, wordPattern } from '../terms.ts';
import { loadFragment } from './fragments.ts';
import type { Sought } from './marks.ts';
import { base, type Result } from './site-index.ts';

/** A section that a search found. */
export interface Hit extends Sought {
  id: string;
  heading: string;
  document: string;
  authors: string;
  text: string;
  code: TextRange[];
  solutions: TextRange[];
  /** What to show if the section has no text of its own. */
  preview: string;
  pageUrl?: string;
  slideUrl?: string;
  /** In a deck. */
  slideNumber?: string;
}

/** The hits of one way to search, which are read a few at a time. */
export interface Hits {
  /** The next few, the best first. */
  more(): Promise<Hit[]>;
  hasMore(): boolean;
}

export const batchSize = 20;

/** What matched in a word of the index. Of code like `map(String::length)`, that is the parts that begin like the query's words. */
function formsIn(word: string, query: string[]): string[] {
  const parts = word.match(/[\p{L}\p{M}]+/gu) ?? [];
  const isAlike = (part: string): boolean => query.some((each) => fold(part).startsWith(fold(each).slice(0, 4)));
  return parts.length === 1 ? parts : parts.filter(isAlike);
}

/** Loads the text of a section that was found. */
export async function hitOf({ id, folder, words: locations }: Result, query: string): Promise<Hit> {
  const fragment = await loadFragment(folder, id);
  const { meta } = fragment;
  const url = base + fragment.url.slice(1);
  // A space without width is a help for breaking lines, and no part of the text.
  const content = fragment.content.replaceAll('\u200B', '');
  const words = content.split(/\s+/);
  const sought = queryWords(query);
  const [text = ''] = content.split(separator.trim());
  const hit: Hit = {
    id,
    query,
    matches: locations.flatMap((index) => formsIn(words[index] ?? '', sought)),
    heading: meta.title,
    document: meta.document,
    authors: meta.authors,
    text: text.trim(),
    code: unpackRanges(meta.code),
    solutions: unpackRanges(meta.solutions),
    preview: unpackText(meta.preview),
    slideNumber: meta.slide.slice(1),
  };
  const isOnlyOnSlide = url.includes('#/');
  if (isOnlyOnSlide) return { ...hit, slideUrl: url };
  return { ...hit, pageUrl: url, slideUrl: meta.slide ? url.replace('#', 'present/#/') : undefined };
}

/** All that a hit is found by. */
export const wholeTextOf = (hit: Hit): string => `${hit.heading} ${hit.document} ${hit.authors} ${hit.text}`;

/** Whether a text has a word that begins so. A part of a name, like the `Map` of `flatMap`, is a word too. */
export function hasWord(text: string, word: string): boolean {
  const beginning = fold(word);
  if (!fold(text).includes(beginning)) return false;
  if (!/^[a-z]/.test(beginning)) return true;
  const inParts = text.replace(wordPattern, (name) => {
    const parts = partsOfName(name);
    return [name, ...parts.map((_, from) => parts.slice(from).join(''))].join(' ');
  });
  return new RegExp(`(?<![a-z])${beginning}`).test(fold(inParts));
}
