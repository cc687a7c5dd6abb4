import { codeTerms, partsFile, queryWords, separator } from '../terms.ts';

interface Fragment {
  raw_url: string;
  content: string;
  meta: { title: string; document: string; slide?: string };
}

interface Pagefind {
  mergeIndex(folder: string): Promise<void>;
  search(query: string): Promise<{ results: { id: string; data(): Promise<Fragment> }[] }>;
}

export interface Hit {
  heading: string;
  document: string;
  text: string;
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
let pagefind: Promise<Pagefind> | undefined;

/** Without accents and capitals, and of the same length. */
export const fold = (text: string): string =>
  text.replace(/[\u00C0-\u024F]/g, (letter) => letter.normalize('NFD')[0]!.replace('İ', 'i')).toLowerCase();

/** About what the stemmer leaves of a word. A stem has a vowel, so `string` stays whole. */
export const stem = (word: string): string =>
  fold(word).replace(/(?<=.{3})(?<=[aeiouy].*)(ations?|ions?|ings?|ies|ers?|ed|es|ly|[esy])$/, '');

async function load(): Promise<Pagefind> {
  const folder = `${base}pagefind/`;
  const [engine, parts] = await Promise.all([
    import(/* @vite-ignore */ `${folder}pagefind.js`) as Promise<Pagefind>,
    fetch(folder + partsFile).then((response) => response.json() as Promise<string[]>),
  ]);
  await Promise.all(parts.map((part) => engine.mergeIndex(folder + part)));
  return engine;
}

export async function find(query: string): Promise<Found> {
  const engine = await (pagefind ??= load());
  const [words, code] = [queryWords(query), codeTerms(query)];
  // First the sections that hold the code as it was typed, then those that hold its words.
  const terms = words.filter((word) => !/^\w$/.test(word)); // Pagefind drops a lone letter amid punctuation.
  const queries = [
    code.length ? [...code, ...terms.filter((word) => !code.some((term) => term.includes(word)))] : [],
    terms.length || code.length ? terms : words,
  ];
  const answers = await Promise.all(queries.filter((each) => each.length).map((each) => engine.search(each.join(' '))));
  const waiting = [...new Map(answers.flatMap(({ results }) => results).map((result) => [result.id, result])).values()];

  const phrase = fold(query.trim().replace(/^"|"$/g, '').replace(/\s+/g, ' '));
  const rank = ({ heading, text }: Hit): number =>
    fold(heading) === phrase ? 3 : fold(heading).includes(phrase) ? 2 : Number(fold(text).includes(phrase));
  // Where it knows no such word, Pagefind answers with any that begins alike.
  const holds = (hit: Hit): boolean => {
    const all = fold(`${hit.heading} ${hit.document} ${hit.text}`);
    return words.length ? words.every((word) => all.includes(stem(word))) : all.includes(phrase.split(' ')[0]!);
  };
  let misses = 0;
  const hasMore = (): boolean => waiting.length > 0 && misses < 3;
  return {
    hasMore,
    async more(count) {
      let hits: Hit[] = [];
      while (!hits.length && hasMore()) {
        hits = (await Promise.all(waiting.splice(0, count).map((result) => result.data()))).map(hitOf).filter(holds);
        misses = hits.length ? 0 : misses + 1;
      }
      return hits.sort((a, b) => rank(b) - rank(a));
    },
  };
}

function hitOf({ raw_url, content, meta }: Fragment): Hit {
  const url = base + raw_url.slice(1);
  const onlyOnSlide = url.includes('#/');
  return {
    heading: meta.title,
    document: meta.document,
    text: content.split(separator.trim())[0]!.trim(),
    pageUrl: onlyOnSlide ? undefined : url,
    slideUrl: onlyOnSlide ? url : meta.slide ? url.replace('#', 'present/#/') : undefined,
    slideNumber: meta.slide?.slice(1),
  };
}
