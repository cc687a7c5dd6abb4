// The parser's own mathematics runs on past slides and containers when it finds no closing line, so it is switched off.
import { dedent, trimBlankLines } from '../../input/lines.ts';
import type { SourceText } from '../source-text.ts';
import { mask, type Span } from '../survey.ts';
import type { Repair, Replacement } from '../syntax.ts';

/** A run of dollars, or a tag or an address, whose dollars are not mathematics. */
const dollarsOrAddress = /\$+|<[A-Za-z][^<>$]*=[^<>]*>|\]\([^()\n]*\)/g;
/** What no formula runs past: `:::`, a fence, a slide break, or the start of private text. */
const barrier = /\n[ \t>]*(:::|```|~~~|-{3,}[ \t]*(\n|$))|<!--|\{\/\*|<aside\b|<section\b|::slide/;
const blankLine = /\n[ \t>]*\n/;
/** `$x$`. Prices are left alone: no space inside the marks, and no digit after them. */
const single = new RegExp(String.raw`(?<![$\w])\$[^\s$${mask}](?:[^$\n${mask}]{0,500}[^\s$${mask}])?\$(?![$\d])`, 'y');
/** GitHub's form, $`x`$. */
const backticked = /\$`[^`\n]+`\$/y;
/** A list of steps after the opening dollars is no TeX: `$$ {1|2}`. */
const steps = /^ *\{[\w*,| -]*\}(\{[^{}\n]*\})? *(?=\n)/;

/** The formula between the marks of a span. */
export function formulaAt(source: SourceText, span: Span, marks: number, display: boolean): Replacement {
  const content = { start: span.start + marks, end: span.end - marks };
  if (display) content.start += steps.exec(source.at(content))?.[0].length ?? 0;
  const block = display && source.endsLine(content.start);
  const typed = source.passage(content);
  const lines = block ? dedent(trimBlankLines(typed)) : typed;
  return { ...span, block, make: () => [{ type: 'formula', lines, display }] };
}

export const formulas: Repair = (source, { syntax }) => {
  if (!(syntax.dollars ? /\$/ : /\$[$`]/).test(source.text)) return [];
  const { prose } = source.survey;
  const found: Replacement[] = [];
  const match = (pattern: RegExp, text: string, start: number): Span | undefined => {
    pattern.lastIndex = start;
    return pattern.test(text) ? { start, end: pattern.lastIndex } : undefined;
  };
  for (const { 0: run, index: start } of prose.matchAll(dollarsOrAddress)) {
    if (start < (found.at(-1)?.end ?? 0)) continue;
    const doubled = run === '$$' && doubledAt(source, start);
    const quoted = run === '$' && match(backticked, source.text, start);
    const plain = run === '$' && syntax.dollars && match(single, prose, start);
    if (doubled) found.push(formulaAt(source, doubled, 2, source.isAlone(doubled)));
    else if (quoted) found.push(formulaAt(source, quoted, 2, false));
    else if (plain) found.push(formulaAt(source, plain, 1, false));
  }
  return found;
};

function doubledAt(source: SourceText, start: number): Span | undefined {
  const { text, survey } = source;
  // In `Shop$$EnhancerByCGLIB$$1a2b`, the dollars are part of a name.
  if (/^\w\$\$\w/.test(text.slice(Math.max(0, start - 1), start + 3))) return undefined;
  const opensBlock =
    source.startsLine(start) &&
    !source
      .after(start + 2)
      .replace(/\{.*\}/, '')
      .trim();
  // TeX is indented freely, so the survey may have taken the end of a block for code.
  const close = (opensBlock ? text : survey.prose).indexOf('$$', start + 2);
  const tex = text.slice(start + 2, Math.max(start, close));
  if (!tex.trim() || barrier.test(tex) || (!opensBlock && blankLine.test(tex))) return undefined;
  return { start, end: close + 2 };
}
