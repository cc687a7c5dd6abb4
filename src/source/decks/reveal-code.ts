import { dedent, newFence, trimBlankLines } from '../fences.ts';
import { type Line, linesAt } from '../../input/lines.ts';
import type { Edit, Prose } from '../prose.ts';
import { readAttributes } from '../tags.ts';

const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };

/** Makes a fence of each `<pre><code>` that reveal.js would highlight, with its line steps. */
export function listingsOf(prose: Prose): Edit[] {
  return prose.raw.flatMap((span) => {
    const [start, written] = (span.kind === 'pre' && /^\s*<code\b([^<>]*)>/.exec(span.content)) || [];
    const length = span.content.lastIndexOf('</code>');
    if (!start || length < 0 || /fragment|style=/.test(span.attributes) || prose.before(span.start).trim()) return [];
    const { attributes } = readAttributes(written!);
    if (attributes.has('data-noescape')) return [];
    const offset = span.end - '</pre>'.length - span.content.length;
    const code = prose.slice(offset + start.length, offset + length).map((line) => ({
      ...line,
      text: line.text
        .replace(/<script type="text\/template">|<\/script>$/g, '')
        .replace(/&(lt|gt|amp|quot);/g, (_, name: string) => entities[name]!),
    }));
    const names = attributes.get('class')?.replace(/\b(hljs|lang(uage)?-)/g, '');
    const steps = attributes.get('data-line-numbers');
    const info = `${names?.trim().split(' ')[0] || 'text'}${steps === undefined ? '' : ` [${steps}]`}`;
    const at = prose.lineAt(span.start);
    return {
      ...span,
      text: [...linesAt(at, ''), ...newFence(at, info, dedent(trimBlankLines(code))), ...linesAt(at, '')],
    };
  });
}

/** reveal.js has its authors put a formula in backticks, to keep it from Markdown. */
export const unquoteFormulas = (lines: Line[]): Line[] =>
  lines.map((line) =>
    line.role === 'text' ? { ...line, text: line.text.replace(/`(\$\$[^`$]+\$\$)`/g, '$1') } : line,
  );
