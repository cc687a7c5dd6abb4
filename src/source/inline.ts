import { createRequire } from 'node:module';
import type * as Gemoji from 'gemoji';
import type { Line } from './lines.ts';
import { Prose } from './prose.ts';

const emojiCode = /(?<![\w/=]|\W:|^:):([a-z][a-z\d_-]{0,40}|[+-]1|100):(?![\w/])/gm;

/** Turns `:tada:` into its emoji, as GitHub, Marp and VitePress do. */
export function replaceEmoji(lines: Line[]): Line[] {
  if (!lines.some((line) => line.role === 'text' && line.text.search(emojiCode) >= 0)) return lines;
  const { nameToEmoji } = createRequire(import.meta.url)('gemoji') as typeof Gemoji;
  const prose = new Prose(lines);
  return prose.replace(emojiCode, ([, name], { start }) =>
    Object.hasOwn(nameToEmoji, name!) && !/^( {4}|\t)\s*[^\s*+\d-]/.test(prose.lineAt(start).text)
      ? nameToEmoji[name!]
      : undefined,
  );
}

/** Doubles the dollars of inline mathematics. Prices are left alone: no space inside the marks, no digit after. */
export function doubleDollars(lines: Line[]): Line[] {
  const formula =
    /<[A-Za-z][^<>]*>|\]\([^()\n]*\)|\$\$[^$]*\$\$|(?<![$\w])\$([^\s$](?:[^$\n]{0,500}[^\s$])?)\$(?![$\d])/g;
  return new Prose(lines).replace(formula, ([, tex]) => (tex && !tex.includes('`') ? `$$${tex}$$` : undefined));
}
