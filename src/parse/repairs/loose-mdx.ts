import { element, text } from '../../model/tree.ts';
import type { Edit } from '../source-text.ts';
import type { Repair, Replacement } from '../syntax.ts';

/** `## Maps {#maps}`, or the same as a comment of MDX: `{/* #maps *\/}`. */
const headingId = /(?<=^[ \t>]*#{1,6} .*)\{(?: *\/[*_])? *(#[^\s{}]+?) *(?:[*_]\/ *)?\}(?=[ \t]*$)/gm;
const autolink = /(?<!\]\()<(https?:\/\/[^\s<>]+)>/g;
const openVoidTag = /<(?:br|hr|img)\b(?:[^<>{}]*[^<>/{}])?>/g;
/** Prettier writes the stars of a comment in a paragraph as underscores. */
const formattedComment = /\{\/_ ([^{}`\n]*) _\/\}/g;

/** The Markdown that MDX rejects but people write anyway: style sheets, heading ids, autolinks and `<br>`. */
export const looseMdx: Repair = (source, { syntax }) => {
  if (syntax.format !== 'mdx') return [];
  const replace = (pattern: RegExp, write: (groups: string[]) => string): Edit[] =>
    source.find(pattern).map(({ start, end, groups }) => ({ start, end, text: write(groups) }));
  const sheets = source.raw('style').flatMap(({ start, end, attributes, content }): Replacement[] => {
    const css = source.at(content);
    const sheet = element('style', { scoped: /\bscoped\b/.test(attributes) || undefined }, [text(css)]);
    return /^\s*\{/.test(css) ? [] : [{ start, end, block: true, make: () => [sheet] }];
  });
  return [
    ...sheets,
    ...(/\{[ /*_]*#/.test(source.text) ? replace(headingId, ([, id]) => `\\{${id}\\}`) : []),
    ...replace(autolink, ([, url]) => `[${url}](${url})`),
    ...replace(openVoidTag, ([tag = '']) => `${tag.slice(0, -1)}/>`),
    ...replace(formattedComment, ([, remark]) => `{/* ${remark} */}`),
  ];
};
