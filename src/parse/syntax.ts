import type { Element } from 'hast';
import type { Line } from '../model/line.ts';
import type { Directive, Fence } from '../model/parsed.ts';
import type { Content } from '../model/tree.ts';
import type { Context } from './context.ts';
import type { Edit, SourceText } from './source-text.ts';
import type { Span } from './survey.ts';

/** Parses passages of one document. Each is parsed alone, so no mistake in one can swallow another. */
export interface Parser {
  readonly context: Context;
  readonly syntax: Syntax;
  blocks(passage: Line[] | SourceText): Promise<Content[]>;
  /** A passage within a line, such as a title. */
  inline(passage: Line[]): Promise<Content[]>;
  /** Speaker notes. */
  notes(passage: Line[]): Promise<Content[]>;
  /** A parser for the same document, with some of its syntax changed. */
  with(changes: Partial<Syntax>): Parser;
}

/** Markup that the parser cannot see. It is shown a placeholder, and the nodes from `make` take its place. */
export interface Replacement extends Span {
  /** Whether the nodes are blocks, which cannot stand in a paragraph. */
  block: boolean;
  /** Whether its text must not show even where it turns out to stand in code. */
  isPrivate?: boolean;
  make(): Content[] | Promise<Content[]>;
}

/**
 * Finds one kind of markup outside code. All repairs see the same text, and of two findings that overlap the outer one
 * counts: it parses its own content as a passage.
 */
export type Repair = (source: SourceText, parser: Parser) => (Edit | Replacement)[];

/** Runs every expander on the lines of an included file. */
export type Expand = (lines: Line[]) => Line[];

/** Puts other files' lines into a text, before anything is parsed. */
export type Expander = (source: SourceText, context: Context, expand: Expand) => Edit[];

/** What takes a node's place. Nothing means that the node stays, changed or not. */
export type Rewritten = Content | Content[] | undefined;

/** Changes nodes into what their author means by them. Children come first. */
export interface Rewriter {
  element?(node: Element, parser: Parser): Rewritten | Promise<Rewritten>;
  fence?(node: Fence, parser: Parser): Rewritten | Promise<Rewritten>;
  directive?(node: Directive, parser: Parser): Rewritten | Promise<Rewritten>;
}

/** How a dialect's Markdown differs from Lectern's. */
export interface Syntax {
  format: 'md' | 'mdx';
  repairs: Repair[];
  rewriters: Rewriter[];
  /** `$x$` is mathematics. */
  dollars?: boolean;
  /** A line breaks wherever its author broke it. */
  hardBreaks?: boolean;
  /** A term, and below it `: its meaning`. */
  definitionLists?: boolean;
  /** Quotes curl, and `--`, `---` and `...` are dashes and an ellipsis. */
  smartPunctuation?: boolean;
  /** A rule at the top level starts a slide. */
  rulesBreak?: boolean;
  /** `:::` is text. */
  noContainers?: boolean;
}
