/** A name that an author can write. The compiler knows it by its table, and an editor offers and explains it. */
export interface Term {
  /** A plain sentence on what it does. */
  description: string;
  /** What follows it after `=`. A term without `takes` or `values` stands alone. */
  takes?: 'text' | 'number' | 'word' | 'lines' | 'image' | 'code file' | 'Markdown file';
  /** The values to choose from. */
  values?: readonly string[];
}

export interface DirectiveTerm extends Term {
  /** Whether it has two colons, and no content or closing line. */
  isLeaf?: boolean;
  /** Whether it must have a `[Label]`. */
  needsLabel?: boolean;
  attributes?: Terms;
}

export interface FenceOptionTerm extends Term {
  /** The languages that an editor offers it for. Without this, it is offered for all. */
  languages?: readonly string[];
}

/** By name. */
export type Terms<Kind extends Term = Term> = Record<string, Kind>;
