// `...` becomes Java that parses, made of the name `$`, which nothing declares. It is as long as the dots wherever code
// follows on its line, so that columns stay true.
import type { Snippet } from '../../model/snippet.ts';
import { splitSnippet, type Part } from '../program/parts.ts';
import { endOf, isName, textAt, tokenize, type Token } from '../program/tokens.ts';
import { fillingFor } from './filling.ts';

/** A snippet whose holes are filled. */
export interface Fragment extends Snippet {
  /** Offsets in its code. */
  holes: number[];
}

// Matches what else stands for a hole: `…`, and a comment of dots where a value must be, as in `f(/* ... */)`.
const otherSpelling = /…|(?<=[(,=]\s*)\/\* *(?:\.\.\.|…) *\*\/(?=\s*[,;)])/g;
const kindWithSemicolon = /^(?:variable|field|statement|import)$/;

/** Fills each hole of a snippet, and adds the last semicolon if it is missing. */
export function fillHoles(snippet: Snippet): Fragment {
  const source = withPlainDots(snippet.code);
  const tokens = tokenize(source);
  const holes: number[] = [];
  let code = '';
  let copied = 0;
  for (const [index, token] of tokens.entries()) {
    const continuesChain = index === 0 && token.text === '.';
    const isHole = token.text === '...' && !isVarargs(tokens, index);
    if (!continuesChain && !isHole) continue;
    code += source.slice(copied, token.start);
    holes.push(code.length);
    code += continuesChain ? '$.' : fillingFor(tokens, index, source);
    copied = endOf(token);
  }
  code += source.slice(copied);

  const last = splitSnippet({ ...snippet, code }).at(-1);
  if (last && lacksSemicolon(last)) {
    holes.push(last.end - 1);
    code = `${code.slice(0, last.end)};${code.slice(last.end)}`;
  }
  return { ...snippet, code, holes };
}

function lacksSemicolon({ kind, tokens }: Part): boolean {
  if (!kindWithSemicolon.test(kind)) return false;
  const ending = tokens.at(-1)?.text;
  const endsWithBlock = kind === 'statement' && ending === '}';
  return ending !== ';' && !endsWithBlock;
}

/** Code in which each hole outside a string is written as `...`. */
function withPlainDots(code: string): string {
  const literals = tokenize(code).filter(({ text }) => text.startsWith('"') || text.startsWith("'"));
  return code.replace(otherSpelling, (text, at: number) => {
    const isInLiteral = literals.some((token) => token.start < at && at < endOf(token));
    return isInLiteral ? text : '...'.padEnd(text.length);
  });
}

/** Whether the `...` at an index is Java's own, as in `join(String... words)`. */
function isVarargs(tokens: Token[], index: number): boolean {
  const before = textAt(tokens, index - 1);
  const followsType = before === '>' || before === ']' || isName(tokens[index - 1]);
  const afterName = textAt(tokens, index + 2);
  return followsType && isName(tokens[index + 1]) && (afterName === ')' || afterName === ',');
}
