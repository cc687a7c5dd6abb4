import type { Reader } from '../../../parse/reader.ts';
import type { Signs } from './signs.ts';

/** One tool's way of writing a document. */
export interface Dialect {
  /** For `--dialect` and the front matter. */
  name: string;
  aliases?: string[];
  /** Whether every document of this tool is a deck. */
  decksOnly?: boolean;
  /** How likely it is that a file was written for this tool. It runs on every file, so it has to be quick. */
  recognise(signs: Signs): Strength;
  load(): Promise<Reader>;
}

export const strength = {
  none: 0,
  /** Too weak to act on. The author gets a hint. */
  faint: 1,
  /** Markup that other documents seldom have. */
  likely: 2,
  /** Settings that other tools seldom have. */
  hinted: 3,
  /** Markup that no other tool has. */
  certain: 4,
  /** Lectern's own markup. */
  native: 5,
  /** A setting that no other tool has. */
  configured: 6,
  /** A setting or an extension that names the tool. */
  declared: 7,
} as const;

export type Strength = (typeof strength)[keyof typeof strength];
