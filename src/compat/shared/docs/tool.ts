import type { Line } from '../../../model/line.ts';
import type { Content } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import type { Import } from '../../../parse/mdx/imports.ts';
import type { Edit, SourceText } from '../../../parse/source-text.ts';
import type { Parser, Repair, Rewriter, Syntax } from '../../../parse/syntax.ts';
import type { Tag } from '../../../parse/tags.ts';
import type { Location } from '../../../problems/problem.ts';

/** What a documentation tool adds to Markdown. */
export interface DocsTool {
  /** Whether the document lies in a site of this tool. */
  isSite?(context: Context): boolean;
  expanders?: Expander[];
  repairs?: Repair[];
  rewriter?: Rewriter;
  components?: Components;
  syntax?: Pick<Syntax, 'dollars' | 'definitionLists'>;
}

/** Runs every expander on the lines of an included file. */
export type Expand = (lines: Line[]) => Line[];

/** Puts other files' lines into a text, before anything is parsed. */
export type Expander = (source: SourceText, context: Context, expand: Expand) => Edit[];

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
