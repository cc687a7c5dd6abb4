// What reveal.js adds to the Markdown on a slide.
import { dedent, isBlankLine, trimBlankLines } from '../../input/lines.ts';
import { parseLineSteps } from '../../input/ranges.ts';
import { fence, type FenceSettings } from '../../model/parsed.ts';
import { attributesMarker } from '../../parse/attributes.ts';
import { formulaAt } from '../../parse/repairs/formulas.ts';
import { isWithin } from '../../parse/survey.ts';
import type { Repair, Rewriter, Replacement } from '../../parse/syntax.ts';
import { readAttributes } from '../../parse/tags.ts';

/** Text that ends in an image or an element, and is no list item. */
const endsInElement = (text: string): boolean =>
  /!\[[^[\]]*\]\([^()]*\)$|<img [^<>]*>$|<\/\w+>$/.test(text.slice(-2000).trimEnd()) &&
  !/^\s*([-*+]|\d+\.) /.test(text);

/** `<!-- .element: class="fragment" -->` means the block whose text it ends, or else the element before it. */
export const elementComments: Repair = (source) =>
  source.raw('comment').flatMap(({ start, end, content }): Replacement[] => {
    const written = /^\s*\.element:?(.*)$/s.exec(source.at(content))?.[1];
    if (written === undefined) return [];
    const marker = (target: 'parent' | 'previous', from = start, block = false): Replacement[] => [
      { start: from, end, block, make: () => [attributesMarker(target, readAttributes(written).attributes)] },
    ];
    const before = source.before(start);
    if (before.trim()) return marker(endsInElement(before) ? 'previous' : 'parent');
    const index = source.indexAt(start) - 1;
    const above = source.lines[index];
    const isText = above && !isBlankLine(above) && !/^\s*([|<]|```|~~~|\$\$)/.test(above.text);
    if (isText) return marker(endsInElement(above.text) ? 'previous' : 'parent', start - before.length - 1);
    return source.endsLine(end) ? marker('previous', start, true) : marker('parent');
  });

/** `10: 1|2-3` numbers the lines from 10, and steps through them. */
function numbering(written: string): FenceSettings {
  const [, first = '1', steps = ''] = /^ *(?:(\d+):)?(.*)$/.exec(written) ?? [];
  return { firstNumber: Number(first), ...parseLineSteps(steps) };
}

export const lineSteps: Rewriter = {
  fence(node) {
    const [whole, written] = /\[( *(?:\d+:)?[\d,| -]*)\]/.exec(node.info) ?? [];
    if (!whole) return undefined;
    return {
      ...node,
      info: node.info.replace(whole, '').trim() || 'text',
      settings: { ...node.settings, ...numbering(written ?? '') },
    };
  },
};

const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };

/** Each `<pre><code>` that reveal.js would highlight is a code block. */
export const htmlListings: Repair = (source) =>
  source.raw('pre').flatMap(({ start, end, content, attributes: outer }): Replacement[] => {
    const html = source.at(content);
    const [opening, written = ''] = /^\s*<code\b([^<>]*)>/.exec(html) ?? [];
    const length = html.lastIndexOf('</code>');
    const { attributes } = readAttributes(written);
    const isStyled = /fragment|style=/.test(outer) || attributes.has('data-noescape');
    if (!opening || length < 0 || isStyled || source.before(start).trim()) return [];
    const lines = source.slice({ start: content.start + opening.length, end: content.start + length }).map((line) => {
      const code = line.text.replace(/<script type="text\/template">|<\/script>$/g, '');
      return { ...line, text: code.replace(/&(lt|gt|amp|quot);/g, (_, name: string) => entities[name] ?? '') };
    });
    const classes = attributes.get('class')?.replace(/\b(hljs|lang(uage)?-)/g, '') ?? '';
    const steps = attributes.get('data-line-numbers');
    const settings = steps === undefined ? {} : numbering(steps);
    const info = classes.trim().split(' ')[0] || 'text';
    return [{ start, end, block: true, make: () => [fence(dedent(trimBlankLines(lines)), settings, info)] }];
  });

/** reveal.js has its authors put a formula in backticks, to keep it from Markdown. */
export const quotedFormulas: Repair = (source) =>
  [...source.text.matchAll(/(?<!`)`\$\$[^`$]+\$\$`/g)].flatMap(({ 0: formula, index: start }) => {
    const span = { start, end: start + formula.length };
    const inFence = isWithin(start, source.survey.fences);
    return inFence ? [] : formulaAt(source, span, 3, source.isAlone(span));
  });
