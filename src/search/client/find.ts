// Chooses how to search for a query: as it was typed where that finds enough, and otherwise as it was likely meant.
import { lang } from '../../i18n/client.ts';
import { Sentences } from '../sentences.ts';
import { codeTerms, spacedWords } from '../terms.ts';
import { closenessOf, exactHits } from './exact-hits.ts';
import { batchSize, hasWord, type Hit, type Hits, wholeTextOf } from './hit.ts';
import { looseHits } from './loose-hits.ts';
import { corrected, otherSpelling, twinOf } from './respell.ts';
import { SiteIndex } from './site-index.ts';

/** One way to search, with the text that tells the reader of it. */
interface Search {
  text: string;
  hits: Hits;
  /** Whether it is for the query as typed. */
  isExact?: boolean;
}

/** Starts a search, if the query has any use for it. */
type Step = () => Promise<Search | undefined>;

/** With fewer hits than this, those that lack a word are worth showing. */
const fewHits = 3;

/** The hits of several searches in turn, with each section once. A search starts only when its turn comes. */
export class Found {
  /** The text of each search that has given a hit. */
  readonly searched: string[] = [];
  /** Whether the first hits match the query as typed. */
  isExact = false;
  private readonly steps: Step[];
  private readonly seen = new Set<string>();
  private current?: Search;

  constructor(steps: Step[]) {
    this.steps = steps;
  }

  /** The next few hits, the best first. */
  async more(): Promise<Hit[]> {
    const hits: Hit[] = [];
    await this.advance();
    while (this.current && hits.length < batchSize) {
      const search = this.current;
      const fresh = (await search.hits.more()).filter(({ id }) => !this.seen.has(id));
      if (this.seen.size === 0) this.isExact = search.isExact ?? false;
      for (const { id } of fresh) this.seen.add(id);
      if (fresh.length > 0 && !this.searched.includes(search.text)) this.searched.push(search.text);
      hits.push(...fresh);
      if (hits.length > 0 && search.hits.hasMore()) break;
      await this.advance();
    }
    return hits;
  }

  hasMore(): boolean {
    return this.current !== undefined;
  }

  /** Goes on to the first search that still has hits. */
  private async advance(): Promise<void> {
    while (!this.current?.hits.hasMore()) {
      const step = this.steps.shift();
      this.current = await step?.();
      if (!step) return;
    }
  }
}

/** An exact search whose first hits have been read, so that they can be judged. */
async function tryExactly(index: SiteIndex, query: string): Promise<{ first: Hit[]; step: Step }> {
  const rest = await exactHits(index, query);
  const first = await rest.more();
  const unread = [...first];
  const hits: Hits = {
    more: async () => (unread.length > 0 ? unread.splice(0) : rest.more()),
    hasMore: () => unread.length > 0 || rest.hasMore(),
  };
  return { first, step: () => Promise.resolve({ text: query, hits, isExact: true }) };
}

/** Whether the hits have only the stem of some word, such as the `local` of `localized`, while the site has its twin. */
async function missesTwin(index: SiteIndex, query: string, hits: Hit[]): Promise<boolean> {
  for (const word of spacedWords(query)) {
    const twin = await twinOf(index, word);
    if (twin && !hits.some((hit) => hasWord(wholeTextOf(hit), word))) return true;
  }
  return false;
}

async function stepsFor(index: SiteIndex, query: string): Promise<Step[]> {
  const exact = await tryExactly(index, query);
  const isQuoted = /^".*"$/.test(query);
  if (isQuoted) return [exact.step];

  const sentences = new Sentences(index.languages);
  const loosely = async (text: string, join: (words: string[]) => string): Promise<Search> => {
    const hits = await looseHits(index, sentences, text);
    return { text: join(hits.subject), hits };
  };
  const withSpaces = (words: string[]): string => words.join(' ');
  const withOr = (words: string[]): string => new Intl.ListFormat(lang, { type: 'disjunction' }).format(words);
  const respelt: Step = async () => {
    const text = await otherSpelling(index, sentences, query);
    return text === query ? undefined : { text, hits: await exactHits(index, text) };
  };

  // All the words of a question may meet in a section by chance. That is no match, unless they stand as typed.
  const isVerbatim = exact.first.some((hit) => closenessOf(hit, query.replace(/\s*\?$/, '')) > 0);
  const isQuestion = sentences.isSentence(query) && !isVerbatim;
  if (exact.first.length > 0 && !isQuestion) {
    if (await missesTwin(index, query, exact.first)) return [respelt, exact.step];
    const isEnough = isVerbatim || exact.first.length >= fewHits || spacedWords(query).length < 2;
    return isEnough ? [exact.step, respelt] : [exact.step, respelt, () => loosely(query, withOr)];
  }

  const meant = await corrected(index, sentences, query);
  const steps: Step[] = [() => loosely(meant, withSpaces), exact.step];
  if (meant === query || isQuestion) return steps;
  // Only an exact search knows code, and words that are not typed to their end.
  const asMeant: Step = async () => ({ text: meant, hits: await exactHits(index, meant) });
  const isWhole = await index.has(spacedWords(meant).at(-1) ?? '');
  return codeTerms(meant).length > 0 || !isWhole ? [asMeant, ...steps] : [...steps, asMeant];
}

let loading: Promise<SiteIndex> | undefined;

/** `edition` is the prefix of the language and version to search in. */
export async function find(query: string, edition: string): Promise<Found> {
  loading ??= SiteIndex.load(edition);
  return new Found(await stepsFor(await loading, query));
}
