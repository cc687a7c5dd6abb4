import { locateIn } from '../../model/line.ts';
import { mayBePrivate } from '../containers.ts';
import type { Context } from '../context.ts';
import { SourceText } from '../source-text.ts';

export const backticksFix = 'If it is code or plain text, put it in backticks.';

/** The places and rule names that the parser puts in its messages: `(3:1-3:6)`, `(mdx-jsx:unexpected-eof)`. */
const reference = / ?\((\d+:\d+(-\d+:\d+)?|[\w-]+:[\w-]+)\)/g;

/** Reports an error of the parser, and returns the text with that line defused, if another try is worth it. */
export function recoverFromMdxError(error: string, source: SourceText, context: Context): SourceText | undefined {
  const [, row = '1', column = '1', reason = error] = /^(\d+):(\d+):\s*(.*)/s.exec(error) ?? [];
  // For a tag that is never closed, the parser stops far below it, and names its place in the message.
  const opened = /\((\d+):(\d+)(?:-\d+:\d+)?\)/.exec(reason);
  const index = Math.min(Number(opened?.[1] ?? row), source.lines.length) - 1;
  const line = source.lines[index] ?? { text: '', location: context.start };
  const said = reason.replace(/\n.*/s, '').replace(reference, '');
  const message = `MDX cannot read this: ${said.replace(/\.?$/, '.')}`;
  const severity = /\{\s*\/[*/]|<!--/.test(line.text) || mayBePrivate(line.text) ? 'error' : context.severityOf('mdx');
  const offset = Number(opened?.[2] ?? column) - 1;
  context.report(locateIn(line, offset), severity, message, fixFor(line.text, offset, said));

  const text = line.text.replace(/(?<!\\)[<{}]/g, severity === 'error' ? '_' : '\\$&');
  return text === line.text ? undefined : new SourceText(source.lines.with(index, { ...line, text }), source.layout);
}

/** Matches the start of a generic type, such as `Optional<` in `Optional<String>`, but not `Note<` in `Note<b>`. */
const genericStart = /\b[A-Z][\w.]*<(?=[A-Z?]|\w+[.[])/g;

/** The generic type that holds an offset of a line, such as `Map<K, List<V>>`. */
function genericTypeAt(line: string, offset: number): string | undefined {
  for (const { index } of line.matchAll(genericStart)) {
    let depth = 0;
    for (let at = index; at < Math.min(line.length, index + 200); at++) {
      if (line[at] === '<') depth++;
      if (line[at] !== '>' || --depth > 0) continue;
      if (index <= offset && offset <= at) return line.slice(index, at + 1);
      break;
    }
  }
  return undefined;
}

function fixFor(line: string, offset: number, said: string): string {
  const type = genericTypeAt(line, offset);
  if (type) return `In MDX, < starts a tag. Put the type in backticks: \`${type}\`.`;
  if (/^[\s>]*::/.test(line)) return 'Write it like ::slide{layout=center}, alone on its line, with its quotes closed.';
  const tag = /closing tag for `<([^>`]*)>`/.exec(said)?.[1];
  return tag
    ? `Close it with </${tag}>. ${backticksFix}`
    : `In MDX, < starts a tag and { an expression. ${backticksFix}`;
}
