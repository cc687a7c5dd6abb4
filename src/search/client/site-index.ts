// The files of a site's search, as the browser asks them.
import { type IndexGroup, type IndexList, listFile } from '../index-list.ts';
import { filesOfWord, type KnownWord, wordFile } from '../vocabulary.ts';

export interface Result {
  id: string;
  score: number;
  /** Which of the section's words matched. */
  words: number[];
  matchedMetaFields?: string[];
  /** The address of its index. */
  folder: string;
}

interface Pagefind {
  options(options: { basePath: string }): Promise<void>;
  search(query: string): Promise<{ results: Omit<Result, 'folder'>[] }>;
}

type Engine = (query: string) => Promise<Result[]>;

/** This script is served from a folder directly below the site's base. */
export const base = new URL('..', import.meta.url).pathname;
const searchFolder = `${base}pagefind/`;

async function fetchJson<Value>(path: string): Promise<Value> {
  const response = await fetch(searchFolder + path);
  return (await response.json()) as Value;
}

async function startEngine(group: IndexGroup): Promise<Engine> {
  const folder = searchFolder + group.folder;
  const pagefind = (await import(/* @vite-ignore */ `${folder}pagefind.js`)) as Pagefind;
  await pagefind.options({ basePath: folder });
  return async (query) => (await pagefind.search(query)).results.map((result) => ({ ...result, folder }));
}

/** The indexes of one edition. It has an engine for each language of its pages, since each stems in one language. */
export class SiteIndex {
  readonly languages: string[];
  private readonly groups: IndexGroup[];
  private readonly engines: Engine[];
  private readonly wordFiles = new Map<string, Promise<KnownWord[]>>();

  /** `edition` is the prefix of a language and version. */
  static async load(edition: string): Promise<SiteIndex> {
    const groups = (await fetchJson<IndexList>(listFile))[edition] ?? [];
    return new SiteIndex(groups, await Promise.all(groups.map(startEngine)));
  }

  private constructor(groups: IndexGroup[], engines: Engine[]) {
    this.languages = groups.map(({ language }) => language);
    this.groups = groups;
    this.engines = engines;
  }

  /** The best first. Where it knows no such word, Pagefind answers with any that begins alike. */
  async search(text: string): Promise<Result[]> {
    const answers = await Promise.all(this.engines.map((engine) => engine(text)));
    return answers.flat().sort((a, b) => b.score - a.score);
  }

  /** The ids of the sections that hold some form of a word, or of several words in a row. */
  async sectionsWith(words: string): Promise<Set<string>> {
    const results = await this.search(`"${words}"`);
    return new Set(results.map(({ id }) => id));
  }

  async has(words: string): Promise<boolean> {
    return (await this.sectionsWith(words)).size > 0;
  }

  /** The part of the vocabulary that may hold the right spelling of a word. */
  async wordsLike(word: string): Promise<KnownWord[]> {
    const paths = this.groups.flatMap(({ folder, wordFiles }) =>
      filesOfWord(word, wordFiles).map((number) => folder + wordFile(number)),
    );
    const files = await Promise.all(paths.map((path) => this.readWords(path)));
    return files.flat();
  }

  private readWords(path: string): Promise<KnownWord[]> {
    const words = this.wordFiles.get(path) ?? fetchJson<KnownWord[]>(path);
    this.wordFiles.set(path, words);
    words.catch(() => this.wordFiles.delete(path));
    return words;
  }
}
