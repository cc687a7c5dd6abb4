import type { Element } from 'hast';
import type { Directive } from '../model/parsed.ts';
import type { DirectiveTerm, Terms } from '../model/term.ts';
import { type Construct, type Content, element, text } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import type { Block } from '../code/block.ts';

/** All that Lectern knows of one construct. */
export interface ConstructType {
  /** The directives that mean it, each with what it does and its attributes. Editors offer them from here. */
  directives?: Terms<DirectiveTerm>;
  /** More names, which no message suggests, each with the directive that it stands for. */
  aliases?: Record<string, string>;
  /**
   * Whether a site's plugin may have the same names, and is then used in its place. Set it on each new construct: it
   * also keeps older documents building, as newer-names.ts explains.
   */
  yieldsToPlugins?: boolean;
  /** Makes it of a directive, whose children are made already. Without this, it is a `construct` node of that name. */
  build?(node: Directive, context: Context, parent: Content | undefined): Content | Content[];
  /** Makes it of plain Markdown or HTML that means the same. */
  adopt?: (node: Element, context: Context) => Content | Content[] | undefined;
  /** The languages of the fences that mean it. */
  languages?: Terms;
  /** Makes it of a fence. If it cannot, the fence stays a code block. */
  draw?(block: Block, context: Context): Promise<Content | undefined>;

  /** Whether an element is one that it has made. Its `construct` nodes are known by their names. */
  owns?(node: Element): boolean;
  /** A `construct` node's form on the page, and on a slide. Without these, its children stand in its place. */
  page?(node: Construct, nextId: () => string): Content | Content[];
  slide?(node: Construct): Content | Content[];

  /** The pixels that it takes on a slide. Without this, those of its children. */
  height?(node: Construct | Element, ruler: Ruler): number;
  /** Cuts it, when it is too tall for a slide of an article. Without this, it is cut between its children. */
  divide?(node: Construct | Element, cutter: Cutter): Content[] | undefined;
  /** In an article, starts a slide with a heading of its own. */
  takeHeading?(node: Construct): OwnHeading | undefined;
  /** Whether nothing may follow it on an article's slide, where that could give away its answer. */
  endsSlide?: boolean;
}

export interface OwnHeading {
  heading: Element;
  /** The name of the slide. */
  title: string;
  /** The construct without that heading. */
  rest: Construct;
}

/** Measures blocks where a construct stands. Width and type size are in pixels. */
export interface Ruler {
  width: number;
  gap: number;
  heightOf(nodes: Content[], width?: number, size?: number): number;
}

export interface Cutter {
  /** Whether a block fits on one slide that shrinks, and is still easy to read. */
  fitsIfShrunk(node: Content): boolean;
  /** Shares out blocks among slides. It leaves room for `aboveFirst` on the first, and for `aboveRest` on the others. */
  group(blocks: Content[], aboveFirst: Content[], aboveRest: Content[]): Content[][];
  /** The pieces of a block, with `less` pixels of each slide taken by something else. */
  divide(node: Content, less?: number): Content[];
  /** The pieces of a box with padding, each with the box's title. */
  divideBox(node: Construct | Element, isTitle: (child: Content) => boolean): Content[];
}

/** The content of a directive that has no use for a label. The label becomes its first paragraph. */
export function contentWithLabel({ label, children }: Directive): Content[] {
  return label.length ? [element('p', {}, label), ...children] : children;
}

/** The attribute that `titleOf` reads. */
export const titleAttribute: Terms = { title: { description: 'The title, if there is no label.', takes: 'text' } };

/** A directive's label, else its `title` attribute, else the given words. */
export function titleOf({ label, attributes }: Directive, otherwise: string): Content[] {
  return label.length ? label : [text(attributes.title || otherwise)];
}

/** Whether the author wrote a directive as such, and has to follow its rules. */
export const isStrict = (node: Directive, { traits }: Context): boolean =>
  node.form !== 'translated' && !traits.nestsFreely;
