// The file that tells the browser where a site's indexes are.

/** The index of one edition's pages in one language. */
export interface IndexGroup {
  /** The language of its stemmer. */
  language: string;
  /** It also holds Pagefind's program and the vocabulary. */
  folder: string;
  /** How many files the vocabulary is divided into. */
  wordFiles: number;
}

/** By an edition's prefix. */
export type IndexList = Record<string, IndexGroup[]>;

export const listFile = 'parts.json';
