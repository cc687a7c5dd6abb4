// Docusaurus reads `.md` as MDX. Such a page is read here without running anything.
import { type Content, element } from '../../../model/tree.ts';
import { propertiesOf } from '../../../parse/attributes.ts';
import { contentOf } from '../../../parse/flush-left.ts';
import { removal } from '../../../parse/repairs/comments.ts';
import type { SourceText } from '../../../parse/source-text.ts';
import type { Parser, Replacement } from '../../../parse/syntax.ts';
import { findTags, innerSpan, outerSpan, type Tag } from '../../../parse/tags.ts';
import { textAt } from '../syntax/inline.ts';

/** Matches a comment, and an `export` up to the next blank line that no indented one follows. */
const code = /\{\/\*[^]{0,5000}?\*\/\}|^export (?:const|function|default) .*(?:\n.+|\n+[ \t}].*)*/gm;

/** Matches emphasis, code, a link, a list's item or a heading. */
const markdown = /\*\*|`|\]\(|^\s*([-*]|#+|\d+\.) /m;

/** What only MDX can read: its code, and Markdown inside an element, with no blank line around it or indented. */
export function mdxInMarkdown(
  source: SourceText,
  parser: Parser,
  attributesOf: (tag: Tag) => [string, string][],
): Replacement[] {
  const tags = findTags(source).filter(({ kind, partner }) => kind === 'open' && partner);
  const holdsMarkdown = (tag: Tag): boolean =>
    tag.name === 'summary' ||
    (/^(div|details|center|section)$/.test(tag.name) && markdown.test(source.at(innerSpan(tag))));
  const elements = tags.filter(holdsMarkdown).map((tag): Replacement => {
    const lines = contentOf(tag, source);
    const make = async (): Promise<Content[]> => {
      const content = await (tag.name === 'summary' ? parser.inline(lines) : parser.blocks(lines));
      return [element(tag.name, propertiesOf(attributesOf(tag)), content)];
    };
    return { ...outerSpan(tag), block: true, make };
  });
  return [
    ...source.find(code).map((match) => removal(source, match)),
    ...tags.filter(({ name }) => name === 'head').map((tag) => removal(source, outerSpan(tag))),
    ...source.find(/(?<!=)\{(["'])([^"'\\\n]*)\1\}/g).map((match) => textAt(match, match.groups[2] ?? '')),
    ...elements,
  ];
}
