// Admonitions and tabs, whose content is what is indented below them.
import { dedent, indentOf, isBlankLine } from '../../input/lines.ts';
import type { Line } from '../../model/line.ts';
import { directive } from '../../model/parsed.ts';
import { type Content, element } from '../../model/tree.ts';
import { propertiesOf } from '../../parse/attributes.ts';
import { contentOf } from '../../parse/flush-left.ts';
import { type Match, outermost, type SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Parser, Repair, Replacement } from '../../parse/syntax.ts';
import { findTags, outerSpan } from '../../parse/tags.ts';

/** Material's kinds of admonition, by the callout that comes nearest. Any other is a note. */
const kinds: [callout: string, names: RegExp][] = [
  ['tip', /^(tip|hint|success|check|done|example)$/],
  ['caution', /^(warning|caution|attention)$/],
  ['danger', /^(danger|error|failure|fail|missing|bug)$/],
];

/** `!!! warning inline "Title"`, or `???` and `???+` for one that folds: the mark, the kind and the title. */
const admonitionLine = /(?<=^[ \t>]*)(!!!|\?\?\?\+?) ?([\w-]+(?: +[\w-]+)*)?(?: +(["'].*["']))?[ \t]*$/gm;
/** `=== "Java"`. With `===!` a new set starts. */
const tabLine = /(?<=^[ \t>]*)===([+!]{0,2}) +(["'].*["'])[ \t]*$/gm;

interface Block extends Match {
  content: Line[];
}

/** Each opening line, with the lines that are indented below it. */
function blocksOf(pattern: RegExp, source: SourceText): Block[] {
  const blocks = source.find(pattern).map((match): Block => {
    const margin = source.before(match.start);
    const quotes = margin.slice(0, margin.lastIndexOf('>') + 1);
    const first = source.indexAt(match.start);
    let last = first;
    for (let index = first + 1; source.lines[index]?.text.startsWith(quotes); index++) {
      const text = source.lines[index]!.text.slice(quotes.length).replaceAll('\t', '    ');
      if (!text.trim()) continue;
      if (indentOf(text) < margin.length - quotes.length + 2) break;
      last = index;
    }
    const end = source.startOf(last) + source.lines[last]!.text.length;
    return { ...match, end, content: dedent(source.passage({ start: match.start, end }).slice(1)) };
  });
  return outermost(blocks);
}

/** The title at the end of a block's opening line, without its quotes. */
function titleOf(
  { start, groups: [line = ''] }: Block,
  quoted: string,
  source: SourceText,
  parser: Parser,
): Promise<Content[]> {
  const from = start + line.lastIndexOf(quoted);
  return parser.inline(source.slice({ start: from + 1, end: from + quoted.length - 1 }));
}

export const admonitions: Repair = (source, parser) =>
  blocksOf(admonitionLine, source).flatMap((block): Replacement[] => {
    const [, mark = '', words = '', quoted = ''] = block.groups;
    if (!words && !quoted) return [];
    const [kind = 'note', ...more] = words.split(/ +/).filter((word) => word && !/^(inline|end)$/.test(word));
    const make = async (): Promise<Content[]> => {
      const title = quoted.length > 2 ? await titleOf(block, quoted, source, parser) : [];
      const label = title.length ? title : [kind.charAt(0).toUpperCase() + kind.slice(1), ...more].join(' ');
      const callout = kinds.find(([, names]) => names.test(kind.toLowerCase()))?.[0] ?? 'note';
      const attributes: Record<string, string> = mark === '???+' ? { open: '' } : {};
      return [
        directive(mark === '!!!' ? callout : 'details', await parser.blocks(block.content), { label, attributes }),
      ];
    };
    return [{ start: block.start, end: block.end, block: true, make }];
  });

export const tabs: Repair = (source, parser) => {
  const sets: (Span & { blocks: Block[] })[] = [];
  for (const block of blocksOf(tabLine, source)) {
    const set = sets.at(-1);
    const between = set ? source.passage({ start: set.end, end: block.start }) : [];
    const isLevel = set && source.before(set.start) === source.before(block.start);
    if (isLevel && between.every(isBlankLine) && !block.groups[1]?.includes('!')) {
      set.blocks.push(block);
      set.end = block.end;
    } else sets.push({ start: block.start, end: block.end, blocks: [block] });
  }
  return sets.map(({ start, end, blocks }) => {
    const make = async (): Promise<Content[]> => {
      const made: Content[] = [];
      for (const block of blocks) {
        const label = await titleOf(block, block.groups[2] ?? '', source, parser);
        made.push(directive('tab', await parser.blocks(block.content), { label }));
      }
      return [directive('tabs', made)];
    };
    return { start, end, block: true, make };
  });
};

/** An element with the attribute `markdown` holds Markdown, however it is indented. Material makes cards so. */
export const markdownInHtml: Repair = (source, parser) =>
  (/\smarkdown\b/.test(source.text) ? findTags(source) : [])
    .filter(
      ({ name, attributes, partner }) =>
        partner && attributes.has('markdown') && /^(div|figure|details|section|center|aside|article)$/.test(name),
    )
    .map((tag) => {
      const make = async (): Promise<Content[]> => {
        const content = await parser.blocks(contentOf(tag, source));
        if (/\bcards\b/.test(tag.attributes.get('class') ?? '')) return [directive('cards', content)];
        return [element(tag.name, propertiesOf([...tag.attributes].filter(([name]) => name !== 'markdown')), content)];
      };
      return { ...outerSpan(tag), block: true, make };
    });
