import type { Context } from '../../parse/context.ts';
import type { AutoImport } from './reader-settings.ts';

/** Where a document comes from. Only compat knows this: the core gets the traits that follow from it. */
export interface Origin {
  /** The tool in whose config the site was found. */
  plannedTool?: string;
  /** That tool, or else the documentation tool whose files lie around the document. */
  siteTool?: string;
  /** Whether it is read as Marp, Slidev, reveal.js or Quarto reads it. */
  isSlideTool?: boolean;
  autoImports?: AutoImport[];
}

const origins = new WeakMap<Context, Origin>();

export function setOrigin(context: Context, origin: Origin): void {
  origins.set(context, origin);
}

export const originOf = (context: Context): Origin => origins.get(context) ?? {};

/** Whether a document lies in the site of a documentation tool. */
export const isInToolSite = (context: Context): boolean => originOf(context).siteTool !== undefined;
