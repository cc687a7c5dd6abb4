import type { TextRange } from '../../model/document.ts';
import { unpackRanges } from '../code-ranges.ts';
import { codeTerms, fold, type Parts, partsFile, queryWords, separator } from '../terms.ts';

interface Fragment {
  raw_url: string;
  content: string;
  /** Which of the content's words matched. */
  locations: number[];
  meta: { title: string; document: string; slide?: string; code?: string };
}

interface Result {
  id: string;
  score: number;
  data(): Promise<Fragment>;
}

interface Pagefind {
  options(options: { basePath: string }): Promise<void>;
  mergeIndex(folder: string): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
}

export interface Hit {
  heading: string;
  document: string;
  text: string;
  code: TextRange[];
  /** The words of the text that matched, in whatever form it has them. */
  matches: string[];
  pageUrl?: string;
  slideUrl?: string;
  /** In a deck. */
  slideNumber?: string;
}

export interface Found {
  /** The next few hits, the best first. */
  more(count: number): Promise<Hit[]>;
  hasMore(): boolean;
}

/** This script is served from a folder directly below the site's base. */
const base = new URL('..', import.meta.url).pathname;
let engines: Promise<Pagefind[]> | undefined;

/** One engine for each language of an edition's pages, since each stems in one language. */
async function load(edition: string): Promise<Pagefind[]> {
  const folder = `${base}pagefind/`;
  const parts = (await (await fetch(folder + partsFile)).json()) as Parts;
  return Promise.all(
    (parts[edition] ?? []).map(async ([first, ...others]) => {
      const engine = (await import(/* @vite-ignore */ `${folder}${first}pagefind.js`)) as Pagefind;
      await engine.options({ basePath: folder + first });
      await Promise.all(others.map((part) => engine.mergeIndex(folder + part)));
      return engine;
    }),
  );
}

/** `edition` is the prefix of the language and version to search in. */
export async function find(query: string, edition: string): Promise<Found> {
  const all = await (engines ??= load(edition));
  const search = async (text: string): Promise<Result[]> =>
    (await Promise.all(all.map((engine) => engine.search(text))))
      .flatMap(({ results }) => results)
      .sort((a, b) => b.score - a.score);
  const [words, code] = [queryWords(query), codeTerms(query)];
  // First the sections that hold the code as it was typed, then those that hold its words.
  const terms = words.filter((word) => !/^\w$/.test(word)); // Pagefind drops a lone letter amid punctuation.
  const queries = [
    code.length ? [...code, ...terms.filter((word) => !code.some((term) => term.includes(word)))] : [],
    terms.length || code.length ? terms : words,
  ];
  // The stemmer needs the accents, and the index also has each word without them.
  const spellings = new Set(queries.flatMap((each) => (each.length ? [each.join(' '), fold(each.join(' '))] : [])));
  const answers = await Promise.all([...spellings].map(search));
  let waiting = [...new Map(answers.flat().map((result) => [result.id, result])).values()];
  // In quotes, a word finds just the records that have its stem.
  const withStem = await Promise.all(
    words.map(async (word) => new Set((await search(`"${word}"`)).map(({ id }) => id))),
  );

  const phrase = fold(query.trim().replace(/^"|"$/g, '').replace(/\s+/g, ' '));
  const rank = ({ heading, text }: Hit): number =>
    fold(heading) === phrase ? 3 : fold(heading).includes(phrase) ? 2 : Number(fold(text).includes(phrase));
  // Where it knows no such word, Pagefind answers with any that begins alike.
  const holds = ({ id }: Result, hit: Hit): boolean => {
    const text = fold(`${hit.heading} ${hit.document} ${hit.text}`);
    if (!words.length) return text.includes(phrase.split(' ')[0] ?? '');
    return words.every((word, index) => text.includes(fold(word)) || withStem[index]?.has(id));
  };
  const read = async (result: Result): Promise<Hit[]> => {
    const hit = hitOf(await result.data(), words);
    return holds(result, hit) ? [hit] : [];
  };
  let misses = 0;
  const hasMore = (): boolean => waiting.length > 0;
  return {
    hasMore,
    async more(count) {
      let hits: Hit[] = [];
      while (!hits.length && hasMore()) {
        hits = (await Promise.all(waiting.splice(0, count).map(read))).flat();
        misses = hits.length ? 0 : misses + 1;
        // One index may know a word, behind all that the others offer in its place.
        if (misses >= 3) waiting = waiting.filter(({ id }) => words.length && withStem.every((ids) => ids.has(id)));
      }
      return hits.sort((a, b) => rank(b) - rank(a));
    },
  };
}

/** What matched in a word of the index. Of code like `map(String::length)`, that is the parts that begin like the query's words. */
function formsIn(word: string, query: string[]): string[] {
  const parts = word.match(/[\p{L}\p{M}]+/gu) ?? [];
  const isAlike = (part: string): boolean => query.some((each) => fold(part).startsWith(fold(each).slice(0, 4)));
  return parts.length === 1 ? parts : parts.filter(isAlike);
}

function hitOf({ raw_url, content, locations, meta }: Fragment, query: string[]): Hit {
  const url = base + raw_url.slice(1);
  const onlyOnSlide = url.includes('#/');
  const words = content.split(/\s+/);
  return {
    matches: locations.flatMap((index) => formsIn(words[index] ?? '', query)),
    heading: meta.title,
    document: meta.document,
    text: content.split(separator.trim())[0]!.trim(),
    code: unpackRanges(meta.code ?? ''),
    pageUrl: onlyOnSlide ? undefined : url,
    slideUrl: onlyOnSlide ? url : meta.slide ? url.replace('#', 'present/#/') : undefined,
    slideNumber: meta.slide?.slice(1),
  };
}
