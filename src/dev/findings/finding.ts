// What `dev` and its pages say to each other about the findings of `check`, over Vite's socket.

export const findingEvents = {
  /** From a page, with its `location.pathname`. It starts no check. */
  follow: 'lectern:follow-findings',
  /** To a page, with its `Findings`. */
  update: 'lectern:findings',
};

export interface Findings {
  list: Finding[];
  /** What could not be checked, and why. */
  notices: string[];
}

/** A problem, with what a page needs to find its place. */
export interface Finding {
  severity: 'error' | 'warning';
  message: string;
  fix?: string;
  /** Like `content/a.md:12`. */
  label: string;
  line: number;
  column: number;
  /** Set if it is not the document itself. */
  file?: string;
  /** The id of its slide, and that of its section of the page. */
  slide?: string;
  section?: string;
  isAboutWholeSlide: boolean;
  listing?: PlaceInListing;
}

export interface PlaceInListing {
  /** The `data-source` of the code block. */
  source: string;
  /** The code that it shows, a line each, without indentation. */
  lines: string[];
  /** An index into `lines`, or the output under them. Not set for the block as a whole. */
  part?: number | 'output';
}
