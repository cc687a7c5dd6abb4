import { runInNewContext } from 'node:vm';
import type { Context } from '../../parse/context.ts';
import type { SourceText } from '../../parse/source-text.ts';
import { isWithin, mask, type Span } from '../../parse/survey.ts';
import { textValue } from '../../input/values.ts';

const standard = {
  separator: /^---[ \t]*$/gm,
  // Two dashes between blank lines are the default of reveal.js's example, and of its extension for VS Code.
  verticalSeparator: /^----[ \t]*$|(?<=\n\n)--[ \t]*(?=\n\n)/gm,
  notesSeparator: /^[ \t]*notes?:/gim,
};

/** Where a separator stands outside code. The author's own pattern gets a second to run. */
export function findSeparators(
  key: keyof typeof standard,
  source: SourceText,
  options: Record<string, unknown>,
  context: Context,
): Span[] {
  if (!textValue(options[key])) return source.find(standard[key]);
  const pattern = String(options[key]);
  let found: RegExpExecArray[];
  try {
    const search = '[...text.matchAll(new RegExp(pattern, "gmi"))]';
    found = runInNewContext(search, { text: source.text, pattern }, { timeout: 1000 }) as RegExpExecArray[];
  } catch {
    const message = `The separator "${pattern}" is not a valid regular expression, or takes too long to run.`;
    context.report(context.head.places.get(key) ?? context.start, 'error', message, 'Use a simple one, such as ^---$.');
    // One try is enough.
    delete options[key];
    return [];
  }
  const comments = new Set(source.raw('comment').map((comment) => comment.start));
  const spans = Array.from(found, (match) => ({ start: match.index, end: match.index + match[0].length }));
  return spans.filter((span) => {
    const first = span.start + Math.max(0, source.at(span).search(/\S/));
    const inFence = isWithin(first, source.survey.fences);
    return span.end > span.start && (comments.has(first) || (!inFence && source.survey.prose[first] !== mask));
  });
}
