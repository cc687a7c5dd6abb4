// Finds the blocks and statements of code in any language, from its indentation, brackets and punctuation.
import { findLiterals } from './literals.ts';

/** A line that is followed by more deeply indented ones, together with those and the line that closes them. */
interface CodeBlock {
  first: number;
  last: number;
  indent: number;
  /** 1 for a block that is inside no other. */
  level: number;
  parent?: CodeBlock;
}

export interface LineShape {
  isBlank: boolean;
  /** Whether a statement or a member starts here. The comments and annotations above one are part of it. */
  startsStatement: boolean;
  /** The innermost block that has started above the line, and holds it. */
  block?: CodeBlock;
}

interface Line {
  /** The line without its comments and the space around it, and with `"` in place of each string. */
  code: string;
  indent: number;
  isBlank: boolean;
  /** Whether it starts inside a string or a comment. */
  isInLiteral: boolean;
}

const closesBlock = /^([}\])]|<\/|(end|fi|done|esac|else|elif|elsif|except|catch|finally|rescue)\b(?!\s*[=.]))/;
const continuesAbove = /^([.?:{+|&=]|->)/;
const continuesBelow = /([=+\\.&|?]|->|=>)$/;
const endsStatement = /[;},]$/;
const annotation = /^(@[\w.]+(\(.*)?|#\[.*)$/;

/** The shape of each line. */
export function shapesOf(texts: string[]): LineShape[] {
  const lines = readLines(texts);
  const blocks = blocksOf(lines);
  const usesSemicolons = lines.filter(({ code }) => code.endsWith(';')).length > lines.length / 10;
  const brackets: string[] = [];
  let above: Line | undefined;

  return lines.map((line, index) => {
    if (line.isBlank) return { isBlank: true, startsStatement: false };
    const isAfterBlank = lines[index - 1]?.isBlank ?? false;
    // Text that is not code may never close a bracket.
    if (isAfterBlank && line.indent === 0 && !line.isInLiteral) brackets.length = 0;
    const innermost = brackets.at(-1);
    // The elements of an array count as its members.
    const isInList = innermost === '(' || (innermost === '[' && !above?.code.endsWith(','));
    const isJoined = above !== undefined && belongTogether(above, line, isAfterBlank, usesSemicolons);
    followBrackets(line.code, brackets);
    above = line;
    return { isBlank: false, startsStatement: !line.isInLiteral && !isInList && !isJoined, block: blocks[index] };
  });
}

/** Whether two lines are parts of one statement. */
function belongTogether(above: Line, line: Line, isAfterBlank: boolean, usesSemicolons: boolean): boolean {
  if (line.indent > above.indent && !above.isInLiteral) return true;
  if (closesBlock.test(line.code)) return true;
  if (isAfterBlank) return false;
  const isBelowComment = above.code === '';
  if (isBelowComment || annotation.test(above.code)) return true;
  if (endsStatement.test(above.code)) return false;
  return usesSemicolons || continuesAbove.test(line.code) || continuesBelow.test(above.code);
}

/** Updates the brackets that are open, the innermost last. */
function followBrackets(code: string, open: string[]): void {
  for (const character of code) {
    if ('([{'.includes(character)) open.push(character);
    else if (')]}'.includes(character)) open.pop();
  }
}

/** Starts each line that begins inside a string or a comment. As a noncharacter, it is in no author's code. */
const literalMark = '\uFDD0';

function readLines(texts: string[]): Line[] {
  const source = texts.join('\n');
  let masked = '';
  let end = 0;
  for (const literal of findLiterals(source)) {
    const laterLines = source.slice(literal.start, literal.end).split('\n').length - 1;
    const stub = literal.isString ? '"' : '';
    masked += source.slice(end, literal.start) + stub + `\n${literalMark}${stub}`.repeat(laterLines);
    end = literal.end;
  }
  masked += source.slice(end);

  return masked.split('\n').map((line, index) => {
    const text = (texts[index] ?? '').replaceAll('\t', '    ');
    return {
      code: line.replace(literalMark, '').trim(),
      indent: text.length - text.trimStart().length,
      isBlank: text.trim() === '',
      isInLiteral: line.startsWith(literalMark),
    };
  });
}

/** For each line, the innermost block that holds it. */
function blocksOf(lines: Line[]): (CodeBlock | undefined)[] {
  let open: CodeBlock | undefined;
  /** The first line of the latest statement. Deeper lines make it a block. */
  let latest: { first: number; indent: number } | undefined;

  return lines.map((line, index) => {
    if (line.isBlank) return open;
    if (!line.isInLiteral) {
      if (latest && line.indent > latest.indent) {
        open = { ...latest, last: index, level: (open?.level ?? 0) + 1, parent: open };
      }
      const isPartOf = ({ indent }: CodeBlock): boolean =>
        line.indent > indent || (line.indent === indent && closesBlock.test(line.code));
      while (open && !isPartOf(open)) open = open.parent;
      // A brace on a line of its own, or `} else {`, starts no statement.
      if (line.code !== '{' && line.indent !== open?.indent) latest = { first: index, indent: line.indent };
      else if (line.code !== '{') latest = undefined;
    }
    for (let block = open; block; block = block.parent) block.last = index;
    return open;
  });
}
