import { joinLines } from '../../input/lines.ts';
import type { Content } from '../../model/tree.ts';
import { parseHtml } from '../html.ts';
import type { Repair, Replacement } from '../syntax.ts';

/** An inline SVG is not Markdown: a blank line in it would start code, and a star in its styles emphasis. */
export const inlineSvg: Repair = (source, { syntax, context }) => {
  if (syntax.format === 'mdx') return [];
  return source.find(/<svg(?:\s[^<>]*)?>/g).flatMap(({ start, end: afterTag }): Replacement[] => {
    const end = endOfSvg(source.text, afterTag);
    if (!end) return [];
    const make = async (): Promise<Content[]> => {
      const lines = source.passage({ start, end });
      const first = context.addLines(lines) + 1;
      const position = {
        start: { line: first, column: 1, offset: 0 },
        end: { line: first + lines.length - 1, column: 1 },
      };
      return parseHtml([{ type: 'raw', value: joinLines(lines).replace(/<!--.*?-->/gs, ''), position }]);
    };
    return [{ start, end, block: source.startsLine(start) && source.endsLine(afterTag), make }];
  });
};

/** The offset after the end tag. The survey cannot tell, as it may have taken that tag for indented code. */
function endOfSvg(text: string, from: number): number | undefined {
  const marks = /<svg[\s>]|<\/svg>|\n[ \t]*(?:```|:::|---\n)/g;
  marks.lastIndex = from;
  let depth = 1;
  for (let mark = marks.exec(text); mark && !mark[0].startsWith('\n'); mark = marks.exec(text)) {
    depth += mark[0] === '</svg>' ? -1 : 1;
    if (!depth) return marks.lastIndex;
  }
  return undefined;
}
