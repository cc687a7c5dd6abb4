// How one document is treated where Lectern's own rules do not fit it. A document in Lectern's format has no traits.
import type { Element } from 'hast';
import type { CodeLine } from '../model/listing.ts';
import type { Directive } from '../model/parsed.ts';
import type { Content, Jsx } from '../model/tree.ts';
import type { Location, Problem } from '../problems/problem.ts';

/** The kinds of mistake that can publish nothing private, and so need not stop a build. */
export type Mistake =
  /** A `:::` that closes nothing. */
  | 'strayClosingLine'
  /** A container that is never closed, or whose first line cannot be read. */
  | 'brokenContainer'
  /** A directive in the wrong place, or without its label or its list. */
  | 'misusedDirective'
  /** Any error in a directive whose name an older document may use for something else. */
  | 'newerDirective'
  /** A `file=` that names a missing file, region or line. */
  | 'missingFile'
  | 'diagram'
  | 'formula'
  | 'mdx';

/** Markup that nothing has read, and that would stand on the page as text. */
export interface Leftover {
  pattern: RegExp;
  severity: Problem['severity'];
  message(typed: string): string;
  fix: string;
}

export interface Title {
  title: string;
  /** The heading that already says it, if that one can stand at the top of the page. */
  heading?: Element;
  /** Whether the title is only the name of the file. */
  isUntitled?: boolean;
}

/** An import of an MDX document. */
export interface ImportUse {
  specifier: string;
  at: Location;
  /** What to do about it, if the bundler will not find it. */
  fix: string | undefined;
}

/** A component or an expression of MDX that names something undefined. */
export interface UndefinedUse {
  node: Jsx;
  place: 'heading' | 'sentence' | 'block';
  fix: string;
}

export interface Traits {
  /** A kind of mistake that is not listed here is an error. */
  severities?: Partial<Record<Mistake, Problem['severity']>>;

  /** A closing line ends the innermost container, whatever its colons and its indentation. */
  closesInnermost?: boolean;
  /** A directive may stand anywhere and hold anything. */
  nestsFreely?: boolean;
  /** Whether an unknown container of this name holds private text. By default, any name that sounds like it does. */
  isPrivateName?: (name: string) => boolean;
  /** One more way to mark private text. Such a mark that is left on the page as text is an error. */
  privateMark?: RegExp;
  /** More markup that is reported when it is left on the page. */
  leftovers?: Leftover[];
  /** What is shown for a directive that no construct knows. Without an answer, the directive is a mistake. */
  rewriteUnknown?: (node: Directive) => Content | Content[] | undefined;

  /** More names for the options of a fence, in lower case. */
  fenceAliases?: Record<string, string>;
  /** Changes the lines of a code block before their notations are read. */
  rewriteCode?: (lines: CodeLine[]) => CodeLine[];

  /** Reports on an import, and says whether it stays. By default, one that leads nowhere is an error. */
  keepsImport?: (use: ImportUse) => boolean;
  /** Reports an undefined name, and gives what is shown in its place. By default it is an error. */
  rewriteUndefined?: (use: UndefinedUse) => Content[];

  /** Finds the title among the blocks of an article. Without an answer, the usual rule applies. */
  findTitle?: (nodes: Content[], firstHeading: Element | undefined) => Title | undefined;
  /** A slide that names no layout gets none. By default, it may become a cover or a section. */
  keepsLayouts?: boolean;
  /** The author chose the colours of text over a picture, so the picture is not darkened. */
  brightPictures?: boolean;
  /** The style sheets were written for slides, and stay off the page. */
  stageStyles?: boolean;
}
