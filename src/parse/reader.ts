import type { FrontMatterRules } from '../input/front-matter.ts';
import type { Part } from '../model/parsed.ts';
import type { Context } from './context.ts';
import type { SourceText } from './source-text.ts';
import type { Traits } from './traits.ts';

/** Turns the body of a document into nodes. */
export interface Reader {
  /** The name that the front matter's `dialect` gets, unless the format is Lectern's own. */
  dialect?: string;
  /** The document's kind, whatever its front matter or its folder says. */
  kind?: 'deck';
  traits: Traits;
  frontMatter?: FrontMatterRules;
  /** Runs before the front matter is checked, and may add settings from elsewhere to `context.head`. */
  prepare?(source: SourceText, context: Context): void;
  /** Cuts the body into slides, and parses it. */
  read(source: SourceText, context: Context): Promise<Part[]>;
}
