import type { Code } from 'mdast';
import type { InlineMath, MathNode } from 'satteri';
import { escapeAttribute } from '../model/escape.ts';
import { nearMatch } from '../problems/near-match.ts';
import { messageOf } from '../problems/problem.ts';
import type { Context } from './context.ts';
import { type Content, element, text } from '../model/tree.ts';

const commands =
  'frac sqrt sum prod int lim infty cdot times alpha beta gamma delta lambda theta sigma omega text mathrm mathbb left right begin end log rightarrow'.split(
    ' ',
  );

/** A formula as MathML, with its TeX as the text alternative. */
export async function typeset(node: MathNode | InlineMath | Code, context: Context): Promise<Content> {
  const { default: temml } = await import('temml');
  const { start, end } = node.position!;
  const alone = start.line === end.line && /^[\s>]*\$\$[^$]*\$\$\s*$/.test(context.lines[start.line - 1]!.text);
  const displayMode = node.type !== 'inlineMath' || alone;
  const tex = node.value;
  try {
    const math = temml
      .renderToString(tex, { displayMode, throwOnError: true, macros: { '\\KaTeX': '\\text{KaTeX}' } })
      .replace('<math', () => `<math alttext="${escapeAttribute(tex)}"`);
    if (!displayMode) return { type: 'markup', html: math, text: tex };
    const rows = tex.split('\\\\').length;
    const html = `<span class="formula" tabindex="0">${math}</span>`;
    return { type: 'markup', html, text: tex, height: 40 + 50 * rows, position: node.position };
  } catch (error) {
    const reason = messageOf(error).replace(
      /^\s*(Temml parse error: |ParseError:)?\s*| at (position|end of input).*/gs,
      '',
    );
    const before = tex.slice(0, (error as { position?: number }).position ?? 0);
    const line = start.line + (node.type === 'inlineMath' ? 0 : 1) + before.split('\n').length - 1;
    const unknown = /\\([a-z]+)/i.exec(reason)?.[1];
    const match = unknown && nearMatch(unknown, commands);
    const fix =
      match && match !== unknown ? `Did you mean \\${match}?` : 'Mend the TeX. For plain dollar signs, write \\$\\$.';
    const severity = displayMode && !context.foreign ? 'error' : 'check';
    context.report(
      { line, column: start.column },
      severity,
      `This formula cannot be read: ${reason.trim()}`,
      fix,
      unknown && `\\${unknown}`,
    );
    return element('code', {}, [text(tex)]);
  }
}
