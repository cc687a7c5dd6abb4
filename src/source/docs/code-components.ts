import { languageOf, missingCode } from '../code-imports.ts';
import { dedent, newFence, titleOption, trimBlankLines } from '../fences.ts';
import { linesAt } from '../../input/lines.ts';
import type { Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import type { Tag } from '../tags.ts';
import type { Import } from './imports.ts';
import { constant } from './jsx.ts';

/** Makes a fence of Starlight's `<Code>` or Docusaurus's `<CodeBlock>`. */
export function codeComponent(tag: Tag, prose: Prose, imports: Import[], reading: Reading): Edit[] {
  const at = prose.lineAt(tag.start);
  const span = { start: tag.start, end: (tag.partner ?? tag).end };
  const get = (key: string): string | undefined => constant(tag.attributes.get(key));
  const value = tag.attributes.get('code') ?? (tag.partner ? prose.text.slice(tag.end, tag.partner.start).trim() : '');
  const variable = /^\{\s*([\w$]+)\s*\}$/.exec(value)?.[1];
  const source = imports.find((each) => variable && each.names.has(variable) && /raw-loader!|\?raw$/.test(each.from));
  const path = source?.from.replace(/^.*!|\?raw$/g, '');
  const text = constant(variable ? exported(variable, prose.text) : value);
  if (!path && text === undefined) return [{ ...span, text: `<pre><code>${value}</code></pre>` }];

  const code = path ? reading.load(path, prose.lineAt(source!.start).origin) : linesAt(at, text!);
  const title = get('title');
  const marks = ['mark', 'ins', 'del'].flatMap((key) => {
    const ranges = /^\{\[?([\d, ]+)\]?\}$/.exec(tag.attributes.get(key) ?? '')?.[1]?.replaceAll(' ', '');
    return ranges ? `${key === 'mark' ? '' : `${key}=`}{${ranges}}` : [];
  });
  const info = [
    get('lang') ?? get('language') ?? languageOf(path ?? ''),
    title && titleOption(title),
    tag.attributes.has('showLineNumbers') && 'showLineNumbers',
    get('meta') ?? get('metastring'),
    ...marks,
  ];
  const fence = code
    ? newFence(at, info.filter(Boolean).join(' '), dedent(trimBlankLines(code)))
    : missingCode(at, path!);
  const edits: Edit[] = [{ ...span, text: [...linesAt(at, ''), ...fence, ...linesAt(at, '')] }];
  // The import has done its work, unless something else uses it as well.
  const uses = prose.masked.split(new RegExp(`(?<![\\w$])${variable?.replaceAll('$', '\\$')}\\s*[.}]`)).length - 1;
  return source && uses === 1 ? [{ ...source, text: '' }, ...edits] : edits;
}

/** The string of `export const name = '…'`, as an expression in braces. */
function exported(name: string, text: string): string {
  const start = text.indexOf(`export const ${name} =`);
  const [, string] =
    /^[^=]*=\s*((['"`])(?:\\.|(?!\2)[^\\])*\2);?[ \t]*$/ms.exec(start < 0 ? '' : text.slice(start, start + 20_000)) ??
    [];
  return `{${string ?? name}}`;
}
