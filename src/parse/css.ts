import { createRequire } from 'node:module';
import type { Root } from 'postcss';
import type safeParse from 'postcss-safe-parser';

/** A style sheet as a tree, read as forgivingly as a browser reads it. `from` is its file. */
export function parseCss(css: string, from?: string): Root {
  // Most documents have no style sheet, so the parser loads on first use.
  const parse = createRequire(import.meta.url)('postcss-safe-parser') as typeof safeParse;
  // A map could name a file to read.
  return parse(css, { from, map: false }) as Root;
}

/** The sheet after `change`, without its comments. */
export function rewriteCss(css: string, change: (sheet: Root) => void): string {
  if (!css.trim()) return '';
  const sheet = parseCss(css);
  sheet.walkComments((comment) => void comment.remove());
  change(sheet);
  return sheet.toString();
}
