import { maskCodeSpans } from '../../input/lines.ts';
import { Prose } from '../../source/prose.ts';
import type { Context } from '../context.ts';

/** Rewrites the Markdown that MDX rejects but people write anyway: comments, style sheets, heading ids, autolinks. */
export function adaptMdxText(context: Context): void {
  const { lines } = context;
  if (lines.some(({ text }) => /<!--|<style/.test(text))) {
    const prose = new Prose(lines);
    let [text, done] = ['', 0];
    for (const { start, end, kind, attributes, content } of prose.raw) {
      const breaks = prose.text.slice(start, end).replace(/[^\n]/g, '');
      const isSheet = kind === 'style' && !/^\s*\{/.test(content);
      if (kind !== 'comment' && !isSheet) continue;
      text += prose.text.slice(done, start);
      text += (isSheet ? `<style${attributes}>{${JSON.stringify(content)}}</style>` : '') + breaks;
      done = end;
    }
    (text + prose.text.slice(done)).split('\n').forEach((each, index) => (lines[index]!.text = each));
  }
  for (const line of lines) {
    if (line.role !== 'text' || !/[<{]/.test(line.text)) continue;
    line.text = line.text.replace(
      /^([ \t>]*#{1,6} .*)\{(?: *\/[*_])? *(#[^\s{}]+?) *(?:[*_]\/ *)?\}\s*$/,
      '$1\\{$2\\}',
    );
    const masked = maskCodeSpans(line.text);
    line.text = line.text
      .replace(
        /<(https?:\/\/[^\s<>]+)>|<(br|hr|img)\b([^<>{}]*[^<>/{}])?>/g,
        (whole, url?: string, ...rest: unknown[]) => {
          if (masked[rest[2] as number] !== '<' || line.text.includes(`](${whole}`)) return whole;
          return url ? `[${url}](${url})` : `${whole.slice(0, -1)}/>`;
        },
      )
      // Prettier writes the stars of a comment in a paragraph as underscores.
      .replace(/\{\/_ ([^{}`]*) _\/\}/g, '{/* $1 */}');
  }
}

export const backticksFix = 'If it is code or plain text, put it in backticks.';

/** Reports an error of the parser, and defuses its line. Returns whether another try is worth it. */
export function recoverFromMdxError(error: string, context: Context): boolean {
  const [, row = '1', column = '1', reason = error] = /^(\d+):(\d+):\s*(.*)/s.exec(error) ?? [];
  // For a tag that is never closed, the parser stops far below it, and names its place in the message.
  const opened = /\((\d+):(\d+)(?:-\d+:\d+)?\)/.exec(reason);
  const point = { line: Number(opened?.[1] ?? row), column: Number(opened?.[2] ?? column) };
  const said = reason.split('\n')[0]!.replace(/ ?\((\d+:\d+(-\d+:\d+)?|[\w-]+:[\w-]+)\)/g, '');
  const tag = /closing tag for `<([^>`]*)>`/.exec(said)?.[1];
  const isDirective = /^[\s>]*::/.test(context.lines[point.line - 1]?.text ?? '');
  const fix = isDirective
    ? 'Write it like ::slide{layout=center}, alone on its line, with its quotes closed.'
    : tag
      ? `Close it with </${tag}>. ${backticksFix}`
      : `In MDX, < starts a tag and { an expression. ${backticksFix}`;
  context.report(point, 'error', `MDX cannot read this: ${said.replace(/\.?$/, '.')}`, fix);

  const line = context.lines[point.line - 1];
  if (!line) return false;
  const before = line.text;
  line.text = before.replace(/[<{}]/g, '_');
  return line.text !== before;
}
