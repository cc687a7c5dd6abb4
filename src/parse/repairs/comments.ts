import { dedent, trimBlankLines } from '../../input/lines.ts';
import { directive } from '../../model/parsed.ts';
import type { SourceText } from '../source-text.ts';
import type { Span } from '../survey.ts';
import type { Repair, Replacement } from '../syntax.ts';

/** Takes a span out of the text. */
export function removal(source: SourceText, { start, end }: Span): Replacement {
  return { start, end, block: source.isAlone({ start, end }), isPrivate: true, make: () => [] };
}

/** A comment may be a private remark. Markdown would end it early at a blank line, or with its list item; MDX has none. */
export const comments: Repair = (source, { syntax }) => {
  // The parser takes the rest of the line after a comment for HTML.
  const hidesText = ({ start, end }: Span): boolean => source.startsLine(start) && !source.endsLine(end);
  return source
    .raw('comment')
    .filter((comment) => syntax.format === 'mdx' || source.at(comment).includes('\n') || hidesText(comment))
    .map((comment) => ({ ...removal(source, comment), block: source.startsLine(comment.start) }));
};

/** An `.mdx` file keeps its comments private where a `.md` document includes it. */
export const includedMdxComments: Repair = (source, { syntax }) => {
  if (syntax.format === 'mdx' || !source.text.includes('/*')) return [];
  return source
    .find(/\{\s*\/\*[^]*?\*\/\s*\}/g)
    .filter(({ start }) => /\.mdx$/i.test(source.locate(start).file))
    .map((comment) => ({ ...removal(source, comment), block: source.startsLine(comment.start) }));
};

/** `<!-- lectern skip="reason" -->` above a fence holds its options, and a fence inside `<!-- lectern … -->` is hidden. */
export const optionComments: Repair = (source, parser) =>
  source.raw('comment').flatMap((comment): Replacement[] => {
    const [opening] = /^\s*lectern(?=\s)/.exec(source.at(comment.content)) ?? [];
    if (!opening || !source.isAlone(comment)) return [];
    const rest = { start: comment.content.start + opening.length, end: comment.content.end };
    const make: Replacement['make'] = async () => {
      const info = source.at(rest).replace(/\s+/g, ' ').trim();
      if (!/```|~~~/.test(info)) return [directive('fence-options', [], { attributes: { info } })];
      const nodes = await parser.blocks(dedent(trimBlankLines(source.passage(rest))));
      const fences = nodes.filter((node) => node.type === 'fence');
      return fences.map((fence) => ({ ...fence, settings: { ...fence.settings, snippet: { hidden: true } } }));
    };
    return [{ start: comment.start, end: comment.end, block: true, make }];
  });
