// Where the JavaScript of an MDX text is, before that text is parsed.
import type { Program } from 'acorn';
import type { SourceText } from '../source-text.ts';
import { isWithin, type Span } from '../survey.ts';
import { findTags } from '../tags.ts';
import { parseExpression, parseStatements, type ScriptNode } from './script.ts';

/** Some `import` and `export` statements. The offsets in `tree` count from `start`. */
export interface Statements extends Span {
  tree: Program;
}

/** `{…}` in the text or in a tag, with its braces. The offsets in `node` count from `codeStart`. */
export interface Expression extends Span {
  codeStart: number;
  code: string;
  node: ScriptNode;
  place: 'text' | 'attribute' | 'spread';
}

const longestCode = 100_000;

/** The statements of a text that can be read. As in MDX, they end at the first blank line at which they are complete. */
export function findStatements(source: SourceText): Statements[] {
  if (!/^(import|export)\b/m.test(source.text)) return [];
  const found: Statements[] = [];
  for (const { start } of source.survey.statements) {
    if (start < (found.at(-1)?.end ?? 0)) continue;
    const rest = source.text.slice(start, start + longestCode);
    for (const { index } of rest.matchAll(/\n[ \t]*\n|$/g).take(100)) {
      const tree = parseStatements(rest.slice(0, index));
      if (!tree) continue;
      found.push({ start, end: start + index, tree });
      break;
    }
  }
  return found;
}

/** The outermost expressions of a text, outside its code, formulas and statements. */
export function findExpressions(source: SourceText): Expression[] {
  const braces = source.find(/\{(\s*\.\.\.)?/g);
  if (!braces.length) return [];
  const directiveLines = source.find(/^[ \t>]*::.*/gm);
  const skipped = [...findStatements(source), ...source.find(/\$\$[^]*?\$\$/g), ...directiveLines];
  const tags = findTags(source);
  const found: Expression[] = [];
  for (const { start, end: codeStart, groups } of braces) {
    if (start < (found.at(-1)?.end ?? 0) || isWithin(start, skipped)) continue;
    let place: Expression['place'] = 'text';
    if (groups[1]) place = 'spread';
    else if (isWithin(start, tags)) place = 'attribute';
    const isInQuotes = place === 'attribute' && !source.before(start).trimEnd().endsWith('=');
    if (isInQuotes) continue;

    const rest = source.text.slice(codeStart, codeStart + longestCode);
    const node = parseExpression(rest);
    const closing = node && /^(\s|\/\*.*?\*\/|\/\/.*\n)*\}/.exec(rest.slice(node.end));
    if (!node || !closing) continue;
    const end = codeStart + node.end + closing[0].length;
    found.push({ start, end, codeStart, code: rest.slice(node.start, node.end), node, place });
  }
  return found;
}
