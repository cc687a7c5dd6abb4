// `...` becomes Java that parses, made of the name `$`, which nothing declares. It is as long as the dots wherever code
// follows on its line, so that columns stay true.
import type { Snippet } from '../../model/snippet.ts';
import { splitSnippet } from '../program/parts.ts';
import { endOf, isName, openerBefore, skipGroup, tokenize, type Token } from '../program/tokens.ts';

/** A snippet whose holes are filled. */
export interface Fragment extends Snippet {
  /** Offsets in its code. */
  holes: number[];
}

// Matches what else stands for a hole: `…`, and a comment of dots where a value must be, as in `f(/* ... */)`.
const otherSpelling = /…|(?<=[(,=]\s*)\/\* *(?:\.\.\.|…) *\*\/(?=\s*[,;)])/g;

export function fillHoles(snippet: Snippet): Fragment {
  const source = withPlainDots(snippet.code);
  const tokens = tokenize(source);
  const holes: number[] = [];
  let code = '';
  let copied = 0;
  for (const [index, token] of tokens.entries()) {
    const continuesChain = index === 0 && token.text === '.';
    if (!continuesChain && (token.text !== '...' || isVarargs(tokens, index))) continue;
    code += source.slice(copied, token.start);
    holes.push(code.length);
    code += continuesChain ? '$.' : fillingFor(tokens, index, source);
    copied = endOf(token);
  }
  code += source.slice(copied);

  const last = splitSnippet({ ...snippet, code }).at(-1);
  if (last && /^(?:variable|field|statement|import)$/.test(last.kind)) {
    const ending = last.tokens.at(-1)?.text;
    if (ending !== ';' && !(ending === '}' && last.kind === 'statement')) {
      holes.push(last.end - 1);
      code = `${code.slice(0, last.end)};${code.slice(last.end)}`;
    }
  }
  return { ...snippet, code, holes };
}

function withPlainDots(code: string): string {
  const literals = tokenize(code).filter(({ text }) => /^["']/.test(text));
  return code.replace(otherSpelling, (text, at: number) =>
    literals.some((token) => token.start < at && at < endOf(token)) ? text : '...'.padEnd(text.length),
  );
}

function isVarargs(tokens: Token[], index: number): boolean {
  const before = tokens[index - 1];
  const afterType = /^[>\]]$/.test(before?.text ?? '') || isName(before);
  return afterType && isName(tokens[index + 1]) && /^[),]$/.test(tokens[index + 2]?.text ?? '');
}

function fillingFor(tokens: Token[], index: number, source: string): string {
  const text = (at: number): string => tokens[at]?.text ?? '';
  const before = text(index - 1);
  const after = text(index + 1);
  const open = openerBefore(tokens, index);
  const inList = /^[([]$/.test(text(open));
  const endsLine = !tokens[index + 1] || source.slice(tokens[index]!.start, tokens[index + 1]!.start).includes('\n');
  const lacksSemicolon = !inList && (endsLine || after === '}') && !/^(?:[.;,?:+{]|\.\.\.)$/.test(after);

  if (/^(?:|[;{}]|\.\.\.)$/.test(before) && !inList) return after === '.' ? '$()' : '   ';
  if (before === 'import' || before === 'package') return after === ';' ? '$.$' : '$.$;';
  if (/^(?:<|extends|implements|throws)$/.test(before) || after === '>') return '$  ';
  if (before === 'new') return after === '(' ? '$  ' : '$()';
  if (text(open) === '(' && /^[(,]$/.test(before)) {
    const owner = text(open - 1);
    if (text(open - 2) === '@') return before === ',' ? '$=0' : '   ';
    if (owner === 'for') return ';; ';
    if (owner === 'try') return '$  ';
    if (isParameterList(tokens, open)) return '$ $';
  }
  const afterHeader = before === ')' && /^(?:if|for|while)$/.test(text(openerBefore(tokens, index - 1) - 1));
  const afterValue = !afterHeader && (isName(tokens[index - 1]) || /^(?:[)\]]|this|["'\d][^]*)$/.test(before));
  if (afterValue && after === '{') return '   ';
  if (afterValue && !endsLine && isName(tokens[index + 1])) return '.$.';
  const filling = afterValue ? '.$$' : '$()';
  const amongItems = before === ',' && text(open) === '{';
  if (!lacksSemicolon || amongItems) return filling;
  return afterValue ? '.$();' : '$();';
}

function isParameterList(tokens: Token[], open: number): boolean {
  const text = (at: number): string => tokens[at]?.text ?? '';
  if (text(open - 1) === 'catch') return true;
  if (!isName(tokens[open - 1]) || /^(?:new|\.)$/.test(text(open - 2))) return false;
  const afterType = isName(tokens[open - 2]) || text(open - 2) === ']';
  return afterType || /^(?:\{|throws)$/.test(text(skipGroup(tokens, open)));
}
