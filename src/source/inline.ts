import { createRequire } from 'node:module';
import type * as Gemoji from 'gemoji';
import type { Line } from '../input/lines.ts';
import { Prose } from './prose.ts';
import { type Attributes, attributesFor, readAttributes, startTag } from './tags.ts';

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

const anyAttributes = /(?:\[([^[\]\n]*)\]|(?<=[)*]))\{([.#][a-z][^{}\n]*|[a-z-]+=[^{}\n]*|v-click)\}/g;
/** The part of that syntax that cannot be mistaken for prose or for an expression of MDX: it follows a link. */
export const linkAttributes =
  /()(?<=\]\([^()\n]{1,500}\))\{ *((?:\.[a-z]|(?:target|width|height|rel|class|style|loading)=)[^{}\n]*)\}/g;

/** `[text]{.red}` and `![](a.png){width=200}`. */
export function inlineAttributes(lines: Line[], pattern: RegExp = anyAttributes): Line[] {
  const read = (written: string): Attributes => {
    const attributes: Attributes = new Map();
    for (const [name, value] of readAttributes(written).attributes) {
      if (name.startsWith('.')) attributes.set('class', `${attributes.get('class') ?? ''}${name.replaceAll('.', ' ')}`);
      else attributes.set(name.startsWith('#') ? 'id' : name, name.startsWith('#') ? name.slice(1) : value);
    }
    return attributes;
  };
  return new Prose(lines).replace(pattern, ([, text, written]) =>
    text ? `${startTag('span', read(written!))}${text}</span>` : attributesFor('previous', read(written!)),
  );
}
