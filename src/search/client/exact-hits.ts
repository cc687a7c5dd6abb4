// Finds the sections that hold all the words of a query.
import { codeTerms, fold, queryWords } from '../terms.ts';
import { batchSize, hasWord, type Hit, hitOf, type Hits, wholeTextOf } from './hit.ts';
import type { Result, SiteIndex } from './site-index.ts';

const phraseOf = (query: string): string => fold(query.trim().replace(/^"|"$/g, '').replace(/\s+/g, ' '));

/** 3 if the query is a hit's heading, 2 if it is in the heading, 1 if it is in the text, and otherwise 0. */
export function closenessOf({ heading, text }: Hit, query: string): number {
  const phrase = phraseOf(query);
  if (fold(heading) === phrase) return 3;
  if (fold(heading).includes(phrase)) return 2;
  return fold(text).includes(phrase) ? 1 : 0;
}

/** What Pagefind is asked: first for the code as it was typed, then for its words. */
function questionsFor(query: string): string[] {
  const words = queryWords(query);
  const code = codeTerms(query);
  // Pagefind drops a lone letter amid punctuation.
  const terms = words.filter((word) => !/^\w$/.test(word));
  const besideCode = terms.filter((word) => !code.some((term) => term.includes(word)));
  const lists = code.length ? [[...code, ...besideCode], terms] : [terms.length ? terms : words];
  const questions = lists.filter((list) => list.length > 0).map((list) => list.join(' '));
  // The stemmer needs the accents, and the index also has each word without them.
  return [...new Set(questions.flatMap((question) => [question, fold(question)]))];
}

export async function exactHits(index: SiteIndex, query: string): Promise<Hits> {
  const words = queryWords(query);
  const answers = await Promise.all(questionsFor(query).map((question) => index.search(question)));
  let waiting = [...new Map(answers.flat().map((result) => [result.id, result])).values()];
  const withStem = await Promise.all(words.map((word) => index.sectionsWith(word)));

  // Pagefind may have answered with another word that begins alike.
  const holdsQuery = (hit: Hit): boolean => {
    const text = wholeTextOf(hit);
    if (!words.length) return fold(text).includes(phraseOf(query).split(' ')[0] ?? '');
    return words.every((word, place) => withStem[place]?.has(hit.id) || hasWord(text, word));
  };
  const read = (result: Result): Promise<Hit> => hitOf(result, query);
  const hasMore = (): boolean => waiting.length > 0;
  let misses = 0;
  return {
    hasMore,
    async more() {
      let hits: Hit[] = [];
      while (!hits.length && hasMore()) {
        const batch = await Promise.all(waiting.splice(0, batchSize).map(read));
        hits = batch.filter(holdsQuery);
        misses = hits.length ? 0 : misses + 1;
        // One index may know a word, behind all that the others offer in its place.
        if (misses >= 3) waiting = waiting.filter(({ id }) => words.length && withStem.every((ids) => ids.has(id)));
      }
      return hits.sort((a, b) => closenessOf(b, query) - closenessOf(a, query));
    },
  };
}
