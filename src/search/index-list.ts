// The file that tells the browser where a site's indexes are.

/** The indexes of one edition's pages in one language. */
export interface IndexGroup {
  /** The language of its stemmer. */
  language: string;
  /** The first also holds Pagefind's program and the vocabulary. */
  folders: string[];
  /** How many files the vocabulary is divided into. */
  wordFiles: number;
}

/** By an edition's prefix. */
export type IndexList = Record<string, IndexGroup[]>;

export const listFile = 'parts.json';
