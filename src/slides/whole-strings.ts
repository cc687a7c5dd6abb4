// Long lines of code wrap on an article's slides. A break inside a string would show a string that is not there.
import { columnsOf } from '../code/columns.ts';
import type { Listing, ListingLine } from '../model/listing.ts';
import { type Content, hasClass, isConstruct } from '../model/tree.ts';
import { findLiterals } from './literals.ts';

/** Lines of up to this many columns never wrap, across a slide and in one of its columns. */
const safeColumns = { slide: 68, column: 16 };
/** A slide shrinks for a string of up to this many columns. A longer one would make it unreadable, so it wraps. */
const longestUnbroken = 120;
const proseLanguages = new Set(['', 'text', 'txt', 'plain', 'plaintext', 'md', 'markdown', 'mdx']);

/** Marks the strings in lines that may wrap. whole-string.css keeps each on one line. */
export function keepStringsWhole(nodes: Content[], isInColumn = false): Content[] {
  return nodes.map((node) => {
    if (node.type === 'listing') return withWholeStrings(node, isInColumn);
    if (!('children' in node)) return node;
    const isNarrow = isInColumn || hasClass(node, 'column') || isConstruct(node, 'column');
    return { ...node, children: keepStringsWhole(node.children, isNarrow) };
  });
}

function withWholeStrings(listing: Listing, isInColumn: boolean): Listing {
  if (proseLanguages.has(listing.language)) return listing;
  const safe = isInColumn ? safeColumns.column : safeColumns.slide;
  const lines = listing.lines.map((line) => (columnsOf(line.text) > safe ? markStrings(line, isInColumn) : line));
  return { ...listing, lines };
}

function markStrings(line: ListingLine, isInColumn: boolean): ListingLine {
  let { html } = line;
  for (const { start, end, isString } of findLiterals(line.text)) {
    const columns = columnsOf(line.text.slice(start, end));
    if (!isString || columns > longestUnbroken) continue;
    // A `);` after the string must not get a line of its own.
    const closers = /^[)\],;]*/.exec(line.text.slice(end))?.[0] ?? '';
    const className = isInColumn ? 'whole-string' : 'whole-string unbroken';
    html = wrapRange(html, start, end + closers.length, `<span class="${className}">`);
  }
  return { ...line, html };
}

/** A tag, a character reference, or one UTF-16 unit of text. */
const htmlPart = /<[^>]*>|&[#\w]+;|[^]/g;

/** Puts a span around the text between two offsets. The elements that cross its edges are closed, and opened again. */
function wrapRange(html: string, start: number, end: number, openingTag: string): string {
  const openTags: string[] = [];
  const atTopLevel = (tag: string): string => openTags.map(closingTagOf).reverse().join('') + tag + openTags.join('');
  let result = '';
  let offset = 0;
  for (const [part] of html.matchAll(htmlPart)) {
    if (part.startsWith('<')) {
      if (part.startsWith('</')) openTags.pop();
      else openTags.push(part);
      result += part;
      continue;
    }
    if (offset === start) result += atTopLevel(openingTag);
    result += part;
    offset++;
    if (offset === end) result += atTopLevel('</span>');
  }
  // A site's transformer may have made HTML that does not match the text.
  return offset >= end && openTags.length === 0 ? result : html;
}

function closingTagOf(openingTag: string): string {
  const [name] = openingTag.slice(1).split(/[\s>]/);
  return `</${name}>`;
}
