import type { Node, Properties, Root } from 'hast';
import type { Location } from '../problems/problem.ts';

export type View = 'page' | 'slides';

export type Mark = 'highlighted' | 'inserted' | 'deleted' | 'focused' | 'error' | 'warning';

/** A label with an arrow to some text of a line. */
export interface Point {
  text: string;
  /** The column at which the text starts, counted from 0. */
  column: number;
  label: string;
}

/** What explains a line. It is shown with the code, but is not part of it. */
interface Explained {
  /** Each number, and what a screen reader calls it. */
  callouts?: { number: number; name: string }[];
  points?: Point[];
}

export interface ListingLine extends Explained {
  text: string;
  html: string;
  /** What a site's Shiki transformers have set on the line. */
  properties?: Properties;
  marks: Mark[];
}

/** What a site's Shiki themes and transformers have put around the lines of a code block. */
export interface Frame {
  /** It holds a `<pre>`, whose `<code>` is empty. */
  tree: Root;
  /** A class for the figure: `themed` for one theme, `paired` for a light and a dark one. */
  kind?: 'themed' | 'paired';
  /** The figure's colours. */
  style?: string;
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
  frame?: Frame;
  /** Its index among the document's Java snippets. */
  javaSnippet?: number;
  /** The id of the exercise whose starter it is. */
  exercise?: string;
  /** The text of the `output` fence that follows. One that `isStep` is held back at first. */
  output?: { text: string; label: string; isStep?: boolean };
  /** The text of the `trace` fence that follows. */
  trace?: string;
}

/** A line of a code block, before it is highlighted. */
export interface CodeLine extends Explained {
  text: string;
  location: Location;
  marks: Mark[];
}
