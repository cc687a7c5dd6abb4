import type { Node } from 'hast';

export type View = 'page' | 'slides';

export type Mark = 'highlighted' | 'inserted' | 'deleted' | 'focused' | 'error' | 'warning';

export interface ListingLine {
  text: string;
  html: string;
  marks: Mark[];
}

/** A fence, highlighted once for both views. */
export interface Listing extends Node {
  type: 'listing';
  language: string;
  title?: string;
  labels: { kind: string; text: string }[];
  lines: ListingLine[];
  /** For each step, the indexes of the lines in focus. */
  steps: number[][];
  firstNumber?: number;
  /** The text of the `output` fence that follows. */
  output?: { text: string; label: string };
  /** The text of the `trace` fence that follows. */
  trace?: string;
}
