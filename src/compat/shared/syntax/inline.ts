// Additions within a line that several tools share.
import { createRequire } from 'node:module';
import type * as Gemoji from 'gemoji';
import { type Content, element, text } from '../../../model/tree.ts';
import { attributesMarker, propertiesOf, readAttributeList } from '../../../parse/attributes.ts';
import type { Span } from '../../../parse/survey.ts';
import type { Repair, Replacement } from '../../../parse/syntax.ts';

/** Text in the place of a span, whatever marks it holds. */
export const textAt = ({ start, end }: Span, value: string): Replacement => ({
  start,
  end,
  block: false,
  make: () => (value ? [text(value)] : []),
});

/** `:tada:`, but not a part of `a::b::c` or of an address. */
const emojiCode = /(?<![\w/=]|\W:|^:):([a-z][a-z\d_-]{0,40}|[+-]1|100):(?![\w/])/gm;

export const emoji: Repair = (source) =>
  source.find(emojiCode).flatMap(({ start, end, groups: [, name = ''] }) => {
    const { nameToEmoji } = createRequire(import.meta.url)('gemoji') as typeof Gemoji;
    return Object.hasOwn(nameToEmoji, name) ? { start, end, text: nameToEmoji[name] ?? '' } : [];
  });

/** `[text]{.red}`, and `{width=200}` right after a link, an image or emphasis. */
const anyAttributes =
  /(?:\[((?:[^[\]\n]|\[[^[\]\n]*\])*)\]|(?<=[)*]))\{ *([.#][a-z][^{}\n]*|[a-z-]+ *=[^{}\n]*|v-click)\}/g;
/** The part of that syntax that cannot be mistaken for prose: it follows a link, and names an attribute of one. */
const afterLink =
  /()(?<=\]\([^()\n]{1,500}\))\{ *((?:\.[a-z]|(?:target|width|height|rel|class|style|loading)=)[^{}\n]*)\}/g;

function attributesIn(pattern: RegExp): Repair {
  return (source, parser) => {
    if (parser.syntax.format === 'mdx' || !/[\])*]\{/.test(source.text)) return [];
    return source.find(pattern).map(({ start, end, groups: [, label = '', written = ''] }): Replacement => {
      const attributes = readAttributeList(written);
      const make = async (): Promise<Content[]> => {
        if (!label) return [attributesMarker('previous', attributes)];
        const content = await parser.inline(source.slice({ start: start + 1, end: start + 1 + label.length }));
        return [element('span', propertiesOf(attributes), content)];
      };
      return { start, end, block: false, make };
    });
  };
}

export const inlineAttributes = attributesIn(anyAttributes);
export const linkAttributes = attributesIn(afterLink);

/** A setting that may hold Markdown, reduced to the words that it shows. */
export function plainText(markdown: string): string {
  return markdown
    .replace(/!\[[^[\]]*\]\([^()]*\)|<\/?[a-z][^<>]*>|<!--[^<>]*-->|\{#[\w-]+\}/g, ' ')
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/[*`]+|~~|\$\$|\b_+|_+\b/g, '')
    .replace(/\\([#!.+<>()[\]|-])/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
}
