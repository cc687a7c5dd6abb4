// `astro-lectern/plugin`: all that a plugin may rely on. docs/plugins.md describes it.
import type { Element, ElementContent, Root } from 'hast';
import type { Translate } from './i18n/label.ts';

export type { Element, ElementContent };

/** HTML as a syntax tree: one node, or a list of them. An empty list shows nothing. */
export type Hast = ElementContent | Root | ElementContent[];

export interface ConstructProps {
  /** Which of the construct's names the author wrote. */
  name: string;
  /** What the author wrote in braces. An attribute without a value is an empty string. */
  attributes: Record<string, string>;
  /** The content that this view shows. The label of `:::name[Label]` comes first, as a paragraph. */
  children: ElementContent[];
  /** Gives a word of Lectern's interface, in the document's language. */
  t: Translate;
}

/** What `:::name` and `::name` mean. */
export interface Construct {
  names: string[];
  page: (props: ConstructProps) => Hast;
  /** The default is `page`. */
  slide?: (props: ConstructProps) => Hast;
}

export interface FenceProps {
  /** The text in the fence, or that of the file which `file=` names. */
  code: string;
  /** What follows the language. An attribute without a value is an empty string. */
  attributes: Record<string, string>;
}

/** Draws a fence, for both views. */
export type Fence = (props: FenceProps) => Hast | Promise<Hast>;

export interface Plugin {
  /** Messages call the plugin by this name. */
  name: string;
  constructs?: Construct[];
  /** By language. */
  fences?: Record<string, Fence>;
  /** Presentation themes: a style sheet by its name. Paths start from the plugin's module. */
  themes?: Record<string, string>;
  /** Style sheets for pages and slides. Paths start from the plugin's module. */
  css?: string[];
}

/** Returns the plugin as it is. It gives an editor the types. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

declare module 'hast' {
  interface ElementData {
    /** Marks the paragraph that holds the label of `:::name[Label]`. */
    directiveLabel?: boolean;
  }
}
