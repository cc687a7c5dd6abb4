// reveal.js parses with marked, to which more lines belong to a quote than to CommonMark.
import type { Edit, SourceText } from '../../parse/source-text.ts';

/** Matches the indentation before the `>` of a quoted line. */
const quoteMark = /^ *(?=>)/;
/** Matches a quoted line that opens or closes a fence. */
const quotedFence = /^[ >]*(```|~~~)/;
/** Matches a line that ends a quote even in marked: a blank, a heading, a rule, a list, a fence or a block of HTML. */
const endsQuote =
  /^\s*$|^ {0,3}(#{1,6} |[-*_]{3,}\s*$|[-*+] |1[.)] |```|~~~|<!--|<\/?(aside|div|p|pre|script|section|style|table)\b)/;

interface Quote {
  /** The spaces before the `>` of its first line. */
  margin: string;
  isInFence: boolean;
}

/** Writes out the `>` that the code in a quote may leave out, and moves back a `>` that is indented too far. */
export function withFullQuotes(source: SourceText): SourceText {
  const edits: Edit[] = [];
  let quote: Quote | undefined;
  for (const [index, { text }] of source.lines.entries()) {
    const start = source.startOf(index);
    const margin = quoteMark.exec(text)?.[0];
    if (margin === undefined) {
      if (endsQuote.test(text)) quote = undefined;
      if (quote?.isInFence) edits.push({ start, end: start, text: `${quote.margin}> ` });
      continue;
    }
    const isInCode = source.survey.prose[start + margin.length] !== '>';
    if (!quote && isInCode) continue;
    quote ??= { margin, isInFence: false };
    if (margin.length >= quote.margin.length + 4) edits.push({ start, end: start + margin.length, text: quote.margin });
    if (quotedFence.test(text)) quote.isInFence = !quote.isInFence;
  }
  return source.apply(edits);
}
