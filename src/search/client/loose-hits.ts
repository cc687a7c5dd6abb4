// Finds the sections that are most about a query's subject, though they may lack some of its words.
import { sum } from '../../model/sum.ts';
import type { Sentences } from '../sentences.ts';
import { fold, queryWords, spacedWords, wordPattern } from '../terms.ts';
import { batchSize, hasWord, type Hit, hitOf, type Hits } from './hit.ts';
import { twinOf } from './respell.ts';
import type { Result, SiteIndex } from './site-index.ts';

/** Of a longer query, the other words are left out. */
const mostTerms = 12;
/** The share of the subject's words that the site must have. */
const leastKnown = 0.4;
/** The share of the subject's weight that a section must have. */
const leastShare = 0.3;

/** A section that has a word. */
interface Match {
  result: Result;
  /** If not, it is in the title of the section's page, or Pagefind has answered with another word that begins alike. */
  isInText: boolean;
}

/** A word of the subject. */
interface Term {
  word: string;
  /** By the section's id. */
  matches: Map<string, Match>;
  /** Up to 1. A word that headings use names one of the site's topics. Others may be rare by mere chance. */
  importance: number;
  /** Its importance, and more for a word that few sections have. */
  weight: number;
}

const isInHeading = (match: Match | undefined): boolean =>
  Boolean(match?.isInText && match.result.matchedMetaFields?.includes('title'));

async function matchesOf(index: SiteIndex, word: string): Promise<Match[]> {
  const holders = await index.sectionsWith(word);
  if (holders.size === 0) return [];
  const results = await index.search(word);
  const matches = results.map((result) => ({ result, isInText: holders.has(result.id) }));
  return matches.filter(({ result, isInText }) => isInText || result.matchedMetaFields);
}

/** The word in both its spellings, and joined to either of its neighbours among `words`. */
async function spellingsOf(index: SiteIndex, word: string, words: string[]): Promise<string[]> {
  const place = words.indexOf(word);
  const [before, after] = [words[place - 1], words[place + 1]];
  const twin = await twinOf(index, word);
  return [word, twin, before && before + word, after && word + after].filter((spelling) => spelling !== undefined);
}

async function termOf(index: SiteIndex, word: string, words: string[]): Promise<Term> {
  const spellings = await spellingsOf(index, word, words);
  const lists = await Promise.all(spellings.map((spelling) => matchesOf(index, spelling)));
  const bestLast = lists.flat().sort((a, b) => a.result.score - b.result.score);
  const matches = new Map(bestLast.map((match) => [match.result.id, match]));
  const headingCount = [...matches.values()].filter(isInHeading).length;
  const importance = 0.4 + 0.6 * Math.min(1, Math.log2(1 + headingCount) / 3);
  return { word, matches, importance, weight: importance / Math.log(8 + matches.size) };
}

/** How well a section that has these terms answers the query. It is 0 if they are too small a share of all. */
function scoreOf(id: string, own: Term[], all: Term[]): number {
  const share = sum(own.map(({ weight }) => weight)) / sum(all.map(({ weight }) => weight));
  if (share < leastShare) return 0;
  const scores = own.map(({ matches, importance }) => (matches.get(id)?.result.score ?? 0) * importance);
  return sum(scores) * share;
}

/** Whether a hit really has a term. The last letters are left out, since the title may have another form of the word. */
function hasTerm(hit: Hit, { word, matches }: Term): boolean {
  const match = matches.get(hit.id);
  if (!match) return false;
  return match.isInText || hasWord(`${hit.heading} ${hit.document}`, word.slice(0, Math.max(4, word.length - 3)));
}

/** How much of a hit's heading the query says, from 0 to 1. A heading that says little else is the likeliest answer. */
function headingShare(hit: Hit, sentences: Sentences): number {
  const words = spacedWords(hit.heading).filter((word) => !sentences.isFiller(word));
  const sought = [...queryWords(hit.query), ...hit.matches];
  const shared = words.filter((word) => sought.some((each) => hasWord(word, each) || fold(each) === `${fold(word)}s`));
  return shared.length / Math.max(1, words.length);
}

/** A section, with what each of the terms matched in it. */
async function read(id: string, terms: Term[], query: string): Promise<Hit[]> {
  const results = terms.flatMap(({ matches }) => matches.get(id)?.result ?? []);
  const hits = await Promise.all(results.map((result) => hitOf(result, query)));
  const matches = hits.flatMap((hit) => hit.matches);
  return hits.slice(0, 1).map((hit) => ({ ...hit, matches }));
}

/** Moves to the end what only a slide says, where its section of the page is already a hit. */
function withoutEchoes(hits: Hit[]): Hit[] {
  const isEcho = ({ pageUrl, heading, document }: Hit): boolean =>
    !pageUrl && hits.some((other) => other.pageUrl && other.heading === heading && other.document === document);
  return [...hits.filter((hit) => !isEcho(hit)), ...hits.filter(isEcho)];
}

export interface LooseHits extends Hits {
  /** The words of the query that were searched for. */
  subject: string[];
}

export async function looseHits(index: SiteIndex, sentences: Sentences, query: string): Promise<LooseHits> {
  const words = [...new Set(queryWords(query))];
  const isRepeated = (word: string): boolean => word.endsWith('s') && words.includes(word.slice(0, -1));
  const wanted = words.filter((word) => !sentences.isFiller(word) && !isRepeated(word)).slice(0, mostTerms);
  const asked = await Promise.all(wanted.map((word) => termOf(index, word, words)));
  const terms = asked.filter(({ matches }) => matches.size > 0);
  const isSearched = (typed: string): boolean => terms.some(({ word }) => queryWords(typed).includes(word));
  const subject = [...new Set(query.match(wordPattern))].filter(isSearched);

  // A heading that shares the "why" or "between" of a question is a little likelier to answer it.
  const fillerWords = words.filter((word) => word.length > 2 && sentences.isFiller(word)).slice(0, mostTerms);
  const fillers = await Promise.all(fillerWords.map((word) => termOf(index, word, [word])));
  const rate = (id: string, own: Term[]): number => {
    const shared = fillers.filter(({ matches }) => isInHeading(matches.get(id)));
    return scoreOf(id, own, terms) * (1 + 0.1 * shared.length);
  };

  const isKnown = terms.length >= leastKnown * asked.length;
  const ids = new Set(isKnown ? terms.flatMap(({ matches }) => [...matches.keys()]) : []);
  const candidates = [...ids].map((id) => {
    const own = terms.filter(({ matches }) => matches.has(id));
    return { id, score: rate(id, own) };
  });
  const waiting = candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);

  return {
    subject,
    hasMore: () => waiting.length > 0,
    async more() {
      const batch = await Promise.all(waiting.splice(0, batchSize).map(({ id }) => read(id, terms, subject.join(' '))));
      const rated = batch.flat().map((hit) => {
        const own = terms.filter((term) => hasTerm(hit, term));
        return { hit, score: rate(hit.id, own) * (1 + headingShare(hit, sentences)) };
      });
      const ranked = rated.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
      return withoutEchoes(ranked.map(({ hit }) => hit));
    },
  };
}
