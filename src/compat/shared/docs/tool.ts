import type { Content } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import type { Import } from '../../../parse/mdx/imports.ts';
import type { SourceText } from '../../../parse/source-text.ts';
import type { Expander, Parser, Repair, Rewriter, Syntax } from '../../../parse/syntax.ts';
import type { Tag } from '../../../parse/tags.ts';
import type { Location } from '../../../problems/problem.ts';

/** What tells that a document may need a documentation tool's syntax. It is asked of every document, so it has to be quick. */
export interface DocsSigns {
  name: string;
  /** Whether the document lies in a site of this tool. There, the syntax of all documentation tools is loaded. */
  isSite?(context: Context): boolean;
  /** Outside such a site, the tool's syntax is loaded only if one of these matches, or if `mayApply` says so. */
  marks?: RegExp[];
  mayApply?(text: string, context: Context): boolean;
  load(): Promise<DocsTool>;
}

/** What a documentation tool adds to Markdown. */
export interface DocsTool {
  expanders?: Expander[];
  /** These see the text of includes and partials too. */
  lateExpanders?: Expander[];
  repairs?: Repair[];
  rewriter?: Rewriter;
  components?: Components;
  syntax?: Pick<Syntax, 'dollars' | 'definitionLists'>;
}

export interface Components {
  /** The modules that they are imported from. */
  packages?: RegExp;
  /** The names that need no import. */
  globals?: string[];
  /** Components that stand between paragraphs, and those that may stand in one. */
  blocks: Record<string, Translate>;
  inline?: Record<string, Translate>;
}

export type Translate = (use: ComponentUse) => Content[] | Promise<Content[]>;

/** One use of a component. */
export interface ComponentUse {
  tag: Tag;
  source: SourceText;
  parser: Parser;
  at: Location;
  /** The document's imports and its whole text. */
  module: { imports: Import[]; text: string };
  /** An attribute's value, where it is known without running the document. */
  get: (name: string) => string | undefined;
  /** Whether it stands between paragraphs. */
  isBlock: boolean;
  /** What stands between its tags, as blocks or as text within a line. */
  content: () => Promise<Content[]>;
}
