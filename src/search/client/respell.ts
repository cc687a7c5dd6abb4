// Rewrites a query in the site's own words.
import { englishSpellings } from '../english-spellings.ts';
import type { Sentences } from '../sentences.ts';
import { nearestWord } from '../spelling.ts';
import { codeTerms, fold, spacedWords, wordPattern } from '../terms.ts';
import { isSpellable } from '../vocabulary.ts';
import type { SiteIndex } from './site-index.ts';

/** Of a longer query, the other words stay as they are. */
const mostWords = 16;
const longestWord = 40;

async function firstOnSite(index: SiteIndex, candidates: string[]): Promise<string | undefined> {
  for (const candidate of candidates) if (await index.has(candidate)) return candidate;
  return undefined;
}

/** The word's British or American twin, if the site has it. */
export async function twinOf(index: SiteIndex, word: string): Promise<string | undefined> {
  if (!index.languages.includes('en')) return undefined;
  return firstOnSite(index, englishSpellings(word.toLowerCase()));
}

/** The word as two, if they stand side by side on the site. */
async function asTwoWords(index: SiteIndex, word: string, shortest: number): Promise<string | undefined> {
  for (let cut = word.length - shortest; cut >= shortest; cut--) {
    const [left, right] = [word.slice(0, cut), word.slice(cut)];
    // The left part is asked for first, as it is in the chunk of the index that the whole word has loaded.
    if ((await index.has(left)) && (await index.has(`${left} ${right}`))) return `${left} ${right}`;
  }
  return undefined;
}

/** The query with each word replaced by what `change` gives for it, if anything. Punctuation stays. */
async function changeWords(query: string, change: (word: string) => Promise<string | undefined>): Promise<string> {
  const words = [...new Set(spacedWords(query))].slice(0, mostWords);
  const changed = await Promise.all(words.map(change));
  return query.replace(wordPattern, (word) => changed[words.indexOf(word)] ?? word);
}

/** The query with neighbouring words as one, where the site has that word and `mayJoin` agrees. */
async function joinWords(
  index: SiteIndex,
  query: string,
  mayJoin: (left: string, right: string) => Promise<boolean>,
): Promise<string> {
  const pairs = [...query.matchAll(/(?<!\p{L})(?=((\p{L}{2,})[ -](\p{L}{2,})))/gu)].slice(0, mostWords);
  let joined = query;
  for (const [, pair = '', left = '', right = ''] of pairs) {
    const isOneWord = (await index.has(left + right)) && (await mayJoin(left, right));
    if (isOneWord) joined = joined.replace(pair, left + right);
  }
  return joined;
}

/** The query as other pages of the site may spell it. This needs no vocabulary. */
export async function otherSpelling(index: SiteIndex, sentences: Sentences, query: string): Promise<string> {
  if (codeTerms(query).length > 0) return query;
  const changed = await changeWords(query, async (word) => {
    if (!isSpellable(word)) return undefined;
    const twin = await twinOf(index, word);
    const split = twin ? undefined : await asTwoWords(index, word, 3);
    const isByChance = split?.split(' ').some((part) => sentences.isFiller(part));
    return isByChance ? undefined : (twin ?? split);
  });
  if (changed !== query) return changed;
  return joinWords(index, query, (left) => Promise.resolve(!sentences.isFiller(left)));
}

/** What a word that the site does not have was meant to be. */
async function correctWord(index: SiteIndex, word: string, isLast: boolean): Promise<string | undefined> {
  const respelt = (await twinOf(index, word)) ?? (await asTwoWords(index, word, 3));
  if (respelt) return respelt;
  if (!isSpellable(word)) return undefined;

  const vocabulary = await index.wordsLike(word);
  const isUnfinished = isLast && vocabulary.some(([known]) => fold(known).startsWith(fold(word)));
  if (isUnfinished) return undefined;
  return nearestWord(word, vocabulary, isLast) ?? asTwoWords(index, word, 2);
}

/** The query with its words corrected, where the site does not have them. */
export async function corrected(index: SiteIndex, sentences: Sentences, query: string): Promise<string> {
  const isWord = async (word: string): Promise<boolean> => sentences.isFiller(word) || index.has(word);
  const joined = await joinWords(index, query, async (left, right) => {
    const isWholeQuery = spacedWords(query).length === 2;
    return isWholeQuery || !(await isWord(left)) || !(await isWord(right));
  });
  const last = spacedWords(joined).at(-1);
  return changeWords(joined, async (word) => {
    if (word.length > longestWord || (await isWord(word))) return undefined;
    const endsInNumber = /^\p{L}+\d+$/u.test(word);
    if (endsInNumber) return firstOnSite(index, [word.replace(/\d+$/, ' $&')]);
    return correctWord(index, word, word === last);
  });
}
