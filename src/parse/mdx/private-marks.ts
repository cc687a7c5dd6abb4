import { parseStatements, visitScript } from './script.ts';

/** Matches the marks of notes, hidden slides and hidden code, as Markdown or as attributes. */
const mark =
  /:{3,} *(speaker|notes)\b|::slide\{[^{}\n]*\bhidden|<aside\b[^<>]*\bclass(Name)?=[{"']+notes\b|\bdata-notes=|\bdata-visibility=[{"']+hidden/gi;

/** The first mark of private text in some JavaScript or in a start tag. In a string, a mark is meant as text. */
export function privateMarkInJavaScript(code: string): { typed: string; start: number } | undefined {
  const marks = [...code.matchAll(mark)];
  if (!marks.length) return undefined;
  const strings = stringsIn(code);
  const found = marks.find(({ index }) => !strings.some(({ start, end }) => start < index && index < end));
  return found && { typed: found[0], start: found.index };
}

/** Where the strings are. Code that cannot be read has none, so that every mark in it counts. */
function stringsIn(code: string): { start: number; end: number }[] {
  const isStartTag = code.startsWith('<');
  const tree = parseStatements(isStartTag ? `${code.slice(0, -1)}/>` : code);
  const strings: { start: number; end: number }[] = [];
  visitScript(tree, (node) => {
    if (node.type === 'Literal' || node.type === 'TemplateLiteral') strings.push(node);
  });
  return strings;
}
