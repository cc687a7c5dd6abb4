// The nodes that parsing yields beside HTML. The constructs turn each of them into what the two views show.
import type { ElementContent, Node, Properties } from 'hast';
import type { Location } from '../problems/problem.ts';
import type { Line } from './line.ts';

/** `:::name[label]{attributes}`, or other markup that means the same. */
export interface Directive extends Node {
  type: 'directive';
  name: string;
  /** How it was written: with three colons, with two, as an unknown `<Component>`, or as other markup that a reader has translated. */
  form: 'container' | 'leaf' | 'component' | 'translated';
  /** Whether a space stands before the name, as in `::: tip`. */
  spaced?: boolean;
  label: ElementContent[];
  attributes: Record<string, string>;
  children: ElementContent[];
}

/** Inclusive line numbers, counted from 1. An open end is `Infinity`. */
export type LineRange = [number, number];

/** What a dialect has read from its own spelling of a fence's options. */
export interface FenceSettings {
  language?: string;
  title?: string;
  marked?: LineRange[];
  inserted?: LineRange[];
  deleted?: LineRange[];
  steps?: LineRange[][];
  firstNumber?: number;
  snippet?: { skip?: string; fails?: string; hidden?: boolean };
}

/** A fenced or indented block of code. */
export interface Fence extends Node {
  type: 'fence';
  /** What follows the opening marks. */
  info: string;
  lines: Line[];
  /** The place of the closing marks. */
  end?: Location;
  /** Whether it is only indented, or never closed. Its author may not have meant all of it as code. */
  unfenced?: 'indented' | 'open';
  /** The name of the file that it was imported from. */
  fileName?: string;
  /** These count for more than `info`. */
  settings?: FenceSettings;
  /** The attributes of an element to put around it. */
  wrapper?: Properties;
  /** Whether it stands in speaker notes or on a hidden slide. */
  isPrivate?: boolean;
}

/** Mathematics in TeX. */
export interface Formula extends Node {
  type: 'formula';
  lines: Line[];
  display: boolean;
}

declare module 'hast' {
  interface ElementContentMap {
    directive: Directive;
    fence: Fence;
    formula: Formula;
  }
  interface RootContentMap {
    directive: Directive;
    fence: Fence;
    formula: Formula;
  }
}

/** The directive that a reader makes of other markup. */
export function directive(
  name: string,
  children: ElementContent[] = [],
  { label = [], attributes = {} }: { label?: ElementContent[] | string; attributes?: Record<string, string> } = {},
): Directive {
  if (typeof label === 'string') label = label ? [{ type: 'text', value: label }] : [];
  return { type: 'directive', name, form: 'translated', label, attributes, children };
}

/** An author may type a directive's name with capitals. The name of a component has them, and means no directive. */
export function isDirective<Name extends string>(
  node: ElementContent | undefined,
  ...names: Name[]
): node is Directive & { name: Name } {
  if (node?.type !== 'directive') return false;
  const name = node.form === 'component' ? node.name : node.name.toLowerCase();
  return (names as string[]).includes(name);
}

/** Contents side by side. */
export function columnsOfContent(...contents: ElementContent[][]): Directive {
  return directive(
    'columns',
    contents.map((content) => directive('column', content)),
  );
}

export function fence(lines: Line[], settings: FenceSettings = {}, info = ''): Fence {
  return { type: 'fence', info, lines, settings };
}

/** A deck's slide, or an article in one piece. */
export interface Part {
  nodes: ElementContent[];
  /** The break above it. */
  start?: Node;
}
