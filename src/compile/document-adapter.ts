import type { Context } from '../parse/context.ts';
import type { Reader } from '../parse/reader.ts';
import type { SourceText } from '../parse/source-text.ts';

/** What the site says about one of its documents. It is plain JSON, and part of the document's key in the cache. */
export interface DocumentFacts {
  /** Whether the file lies under `decks/`. */
  inDecks: boolean;
  /** From `--dialect`. */
  dialect?: string;
  /** The names of the site's own presentation themes. */
  themes?: string[];
  /** From the site's plan. Only the adapter that made it looks into it. */
  readerSettings?: unknown;
}

/** Reads documents that are written in another syntax than Lectern's own. */
export interface DocumentAdapter {
  /** The names that it adds to the choices of `--dialect`. `lectern` is always one of those. */
  dialects: string[];
  /** The reader for a document, unless Lectern's own will do. `context.head` has the front matter as it was typed. */
  readerFor(body: SourceText, context: Context, facts: DocumentFacts): Promise<Reader | undefined>;
}
