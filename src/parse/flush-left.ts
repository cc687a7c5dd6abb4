import { dedentPassage, indentWidth, outdent } from '../input/lines.ts';
import type { Line } from '../model/line.ts';
import { SourceText } from './source-text.ts';
import { innerSpan, type Tag } from './tags.ts';

/** Moves each block to the margin. Vue and JSX are indented freely, where Markdown would see code. */
export function flushLeft(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => /^( {4}|\t)/.test(text))) return lines;
  const source = new SourceText(lines, 'template');
  const widths = new Map<number, number>();
  for (const { type, position } of source.survey.tree.children) {
    if (!position) continue;
    for (let line = position.start.line; line <= position.end.line; line++)
      widths.set(line - 1, type === 'paragraph' ? Infinity : indentWidth(lines[position.start.line - 1]?.text ?? ''));
  }
  // The indentation of preformatted text is part of it.
  for (const { start, end } of source.raw('pre'))
    for (let index = source.indexAt(start) + 1; index <= source.indexAt(end); index++) widths.delete(index);
  return lines.map((line, index) => outdent(line, widths.get(index) ?? 0));
}

/** The Markdown between an element's tags, ready to be parsed alone. */
export const contentOf = (tag: Tag, source: SourceText): Line[] =>
  flushLeft(dedentPassage(source.passage(innerSpan(tag))));
