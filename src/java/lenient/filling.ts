// What to write in place of one `...`. See holes.ts for the rules that a filling follows.
import { isName, openerBefore, skipGroup, textAt, type Token } from '../program/tokens.ts';

/** The filling for a hole that needs no code. */
const blank = '   ';

/** What comes before the start of a statement. The empty string is the start of the code. */
const beforeStatement = /^(?:|[;{}]|\.\.\.)$/;
const beforeType = /^(?:<|extends|implements|throws)$/;
/** A token that shows that the statement before it is not left open. */
const continuesStatement = /^(?:[.;,?:+{]|\.\.\.)$/;
/** A closing bracket, `this` or a literal. */
const endOfValue = /^(?:[)\]]|this|["'\d][^]*)$/;
const headerKeyword = /^(?:if|for|while)$/;

/** Java that parses in place of the `...` at an index. */
export function fillingFor(tokens: Token[], index: number, source: string): string {
  const before = textAt(tokens, index - 1);
  const after = textAt(tokens, index + 1);
  const open = openerBefore(tokens, index);
  const bracket = textAt(tokens, open);
  const inList = bracket === '(' || bracket === '[';

  if (beforeStatement.test(before) && !inList) return after === '.' ? '$()' : blank;
  if (before === 'import' || before === 'package') return after === ';' ? '$.$' : '$.$;';
  if (beforeType.test(before) || after === '>') return '$  ';
  if (before === 'new') return after === '(' ? '$  ' : '$()';
  if (bracket === '(' && (before === '(' || before === ',')) {
    const owner = textAt(tokens, open - 1);
    const inAnnotation = textAt(tokens, open - 2) === '@';
    if (inAnnotation) return before === ',' ? '$=0' : blank;
    if (owner === 'for') return ';; ';
    if (owner === 'try') return '$  ';
    if (isParameterList(tokens, open)) return '$ $';
  }

  const isLastOnLine = endsLine(tokens, index, source);
  const amongItems = before === ',' && bracket === '{';
  const endsStatement = (isLastOnLine || after === '}') && !continuesStatement.test(after);
  const lacksSemicolon = endsStatement && !inList && !amongItems;
  if (!followsValue(tokens, index)) return lacksSemicolon ? '$();' : '$()';

  // After a value, the hole stands for the rest of a chain of calls.
  if (after === '{') return blank;
  if (!isLastOnLine && isName(tokens[index + 1])) return '.$.';
  return lacksSemicolon ? '.$();' : '.$$';
}

/** Whether no token follows the one at an index on its line. */
function endsLine(tokens: Token[], index: number, source: string): boolean {
  const token = tokens[index];
  const next = tokens[index + 1];
  if (!token || !next) return true;
  return source.slice(token.start, next.start).includes('\n');
}

/** Whether a value ends just before an index. The brackets of `if (…)` and of loops are no value. */
function followsValue(tokens: Token[], index: number): boolean {
  const before = textAt(tokens, index - 1);
  if (before === ')') {
    const open = openerBefore(tokens, index - 1);
    return !headerKeyword.test(textAt(tokens, open - 1));
  }
  return isName(tokens[index - 1]) || endOfValue.test(before);
}

/** Whether the bracket at `open` holds the parameters of a method, a constructor or a `catch`. */
function isParameterList(tokens: Token[], open: number): boolean {
  if (textAt(tokens, open - 1) === 'catch') return true;
  if (!isName(tokens[open - 1])) return false;
  const beforeName = textAt(tokens, open - 2);
  if (beforeName === 'new' || beforeName === '.') return false;
  const hasReturnType = isName(tokens[open - 2]) || beforeName === ']';
  const afterList = textAt(tokens, skipGroup(tokens, open));
  return hasReturnType || afterList === '{' || afterList === 'throws';
}
