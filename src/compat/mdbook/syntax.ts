import { parse as parseToml } from 'smol-toml';
import { decode } from '../../input/decode.ts';
import { isRecord, textValue, valueAt } from '../../input/values.ts';
import type { Line } from '../../model/line.ts';
import { directive, type Fence, type FenceSettings } from '../../model/parsed.ts';
import { type Content, hasClass } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import type { Expander, Parser } from '../../parse/syntax.ts';
import { includeAt, includeInFence, lineNumber, type ReadInclude } from '../shared/docs/includes.ts';
import type { DocsTool } from '../shared/docs/tool.ts';
import { bookConfig, bookFolder } from './find-site.ts';

/** `{{#include a.rs}}`, with `:anchor`, `:2` or `:2:10` after the path. */
const includeCall =
  /(?<!\\)\{\{ *#(?:include|rustdoc_include|playground) +([^\s:{}]+)(?::([\w-]*)(?::(\d*))?)?[^{}\n]{0,80}\}\}/;

const readInclude: ReadInclude = (text) => {
  const [written, path, first, last] = (text.includes('{{') && includeCall.exec(text)) || [];
  if (!written || !path) return undefined;
  if (first && !/^\d+$/.test(first)) return { written, path, region: first };
  return { written, path, from: lineNumber(first), to: lineNumber(last ?? first) };
};

const calls: Expander = (source, context, expand) => {
  const found = source.find(/\{\{ *#[^{}\n]*\}\}/g);
  const titles = found.filter(({ groups: [call = ''] }) => /^\{\{ *#title /.test(call));
  const removals = titles.map(({ start, end }) => ({ start, end, text: '' }));
  return [...removals, ...includeAt(found, readInclude, source, context, expand)];
};

/** The fence of mdbook-admonish holds Markdown. */
async function admonish({ info, lines }: Fence, parser: Parser): Promise<Content> {
  const kind = /^admonish +(tip|warning|danger|info|caution)\b/.exec(info)?.[1] ?? 'note';
  return directive(kind, await parser.blocks(lines), { label: /title="([^"]*)"/.exec(info)?.[1] });
}

/** mdBook's test flags, as they apply to Java. */
const testFlags = new Map<string, FenceSettings['snippet']>([
  ['java,ignore', { skip: 'marked ignore' }],
  ['java,compile_fail', { fails: '' }],
]);

/** Rust's examples hide the lines that start with `# `, and write `##` for a `#` that shows. */
function withoutHiddenRust(lines: Line[]): Line[] {
  const shown = lines.filter(({ text }) => !/^\s*#(\s|$)/.test(text));
  return shown.map((line) => ({ ...line, text: line.text.replace(/^(\s*)##/, '$1#') }));
}

const markersByDocument = new WeakMap<Context, Record<string, unknown>>();

/** What begins a hidden line in each language, by `[output.html.code.hidelines]`. */
function readMarkers(context: Context): Record<string, unknown> {
  const bytes = bookConfig(context);
  const text = bytes ? decode(bytes).text : '';
  if (!text.includes('hidelines')) return {};
  try {
    const table = valueAt('output.html.code.hidelines', parseToml(text));
    return isRecord(table) ? table : {};
  } catch {
    const message = 'Lectern cannot read book.toml, so it does not know which lines of code to hide.';
    context.report(context.start, 'error', message, 'Fix the syntax error in book.toml.');
    return {};
  }
}

/** A fence without the lines that its own `hidelines=`, the book's config or Rust's rule hides. */
function withoutHiddenLines(node: Fence, context: Context): Fence {
  const [option = '', ownMarker] = /[, ]hidelines=([^\s,]+)/.exec(node.info) ?? [];
  const info = node.info.replace(option, '');
  const [language = ''] = info.split(/[\s,]/);
  const markers = markersByDocument.get(context) ?? readMarkers(context);
  markersByDocument.set(context, markers);
  const marker = ownMarker ?? textValue(markers[language]);
  if (marker) return { ...node, info, lines: node.lines.filter(({ text }) => !text.trimStart().startsWith(marker)) };
  const isRustExample = info.startsWith('rust,') || (/^rust\b/.test(info) && bookFolder(context));
  return isRustExample ? { ...node, lines: withoutHiddenRust(node.lines) } : node;
}

export const mdBook: DocsTool = {
  expanders: [calls],
  rewriter: {
    // mdBook's style sheet makes a box of it.
    element: (node, { context }) =>
      node.tagName === 'div' && hasClass(node, 'warning') && bookFolder(context)
        ? directive('warning', node.children)
        : undefined,
    fence(node, parser) {
      const { info } = node;
      includeInFence(node, readInclude, /^(md|markdown|hbs|handlebars)\b/.test(info), parser.context);
      if (/^admonish\b/.test(info) && bookFolder(parser.context)) return admonish(node, parser);
      const shown = withoutHiddenLines(node, parser.context);
      const snippet = testFlags.get(shown.info);
      if (snippet) return { ...shown, info: 'java', settings: { snippet } };
      if (shown.info !== info) return shown;
      node.lines = shown.lines;
      return undefined;
    },
  },
};
