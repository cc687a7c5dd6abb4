import type { Part } from '../../../model/parsed.ts';
import type { Context, Traits } from '../../../parse/context.ts';
import type { SourceText } from '../../../parse/source-text.ts';
import type { Signs } from './signs.ts';

/** One tool's way of writing a document. */
export interface Dialect {
  /** For `--dialect` and the front matter. */
  name: string;
  aliases?: string[];
  /** Whether every document of this tool is a deck. */
  decksOnly?: boolean;
  /** How strongly a file's signs speak for this tool. It runs on every file, so it has to be quick. */
  recognise(signs: Signs): Strength;
  load(): Promise<Reader>;
}

export interface Reader {
  traits: Traits;
  /** Runs before the front matter is checked, and may add what the tool keeps elsewhere to `context.head`. */
  prepare?(source: SourceText, context: Context): void;
  /** Cuts the body as the tool does, and parses it. */
  read(source: SourceText, context: Context): Promise<Part[]>;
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
