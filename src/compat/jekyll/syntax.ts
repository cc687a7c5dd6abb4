// The simple part of Liquid and Kramdown. Braces are common in prose, so it applies only inside a Jekyll site.
import { dirname, join } from 'node:path';
import { decode } from '../../input/decode.ts';
import { splitHead } from '../../input/head.ts';
import { dedent, toLines, trimBlankLines } from '../../input/lines.ts';
import { textValue } from '../../input/values.ts';
import { parseYaml } from '../../input/yaml-block.ts';
import { fence } from '../../model/parsed.ts';
import type { Context } from '../../parse/context.ts';
import { removal } from '../../parse/repairs/comments.ts';
import type { Edit, SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Repair } from '../../parse/syntax.ts';
import { attributeLists } from '../shared/syntax/attribute-lists.ts';
import type { DocsTool, Expander } from '../shared/docs/tool.ts';

function configOf({ files, contentRoot }: Context): string | undefined {
  return [contentRoot, dirname(contentRoot)]
    .map((folder) => join(folder, '_config.yml'))
    .find((file) => files.exists(file));
}

/** Each `{% name argument %}` … `{% endname %}`. */
function blocksOf(name: string, source: SourceText): (Span & { argument: string; content: Span })[] {
  return source.find(new RegExp(`\\{%-? *${name}\\b([^%\\n]*)%\\}`, 'g')).flatMap(({ start, end, groups }) => {
    const closer = new RegExp(`\\{%-? *end${name} *-?%\\}`).exec(source.text.slice(end));
    if (!closer) return [];
    const content = { start: end, end: end + closer.index };
    return { start, end: content.end + closer[0].length, argument: groups[1]?.trim() ?? '', content };
  });
}

const includes: Expander = (source, context, expand) =>
  source.find(/\{%-? *include(_relative)? +([\w./-]+\.(?:md|markdown|html)) *-?%\}/g).flatMap((match) => {
    const { start, end, groups } = match;
    const [, relative, name = ''] = groups;
    const config = configOf(context);
    if (!config) return [];
    const file = relative ? undefined : join(dirname(config), '_includes', name);
    const text = context.importer.include(name, source.locate(start), (all) => expand(splitHead(all).body), file);
    return { start, end, text };
  });

/** `{{ site.title }}`, `{{ page.title }}`, `{{ '/a' | relative_url }}` and `{% link a.md %}`. */
const simpleValue =
  /\{\{ *(?:(site|page)\.(\w+)|["']([^"'\n]*)["'] *\| *(?:relative|absolute)_url) *\}\}|\{% *link +(\S+) *%\}/g;

/** Values may be parts of addresses, so they go into the text. */
const values: Expander = (source, context) => {
  const found = source.find(simpleValue);
  const config = found.length ? configOf(context) : undefined;
  const bytes = config && context.files.read(config);
  if (!config || !bytes) return [];
  const site = parseYaml(toLines(decode(bytes).text, config)).data;
  const verbatim = blocksOf('raw', source);
  return found.flatMap(({ start, end, groups: [, owner, key = '', path, linked] }): Edit[] => {
    if (verbatim.some((span) => span.start < start && start < span.end)) return [];
    // The new site has its own address.
    if (owner === 'site' && /^(base)?url$/.test(key)) return [{ start, end, text: '' }];
    const value = owner ? textValue((owner === 'site' ? site : context.head.data)[key]) : path || `/${linked}`;
    return value ? [{ start, end, text: value }] : [];
  });
};

const markup: Repair = (source, parser) => {
  if (!/\{[%:]/.test(source.text) || !configOf(parser.context)) return [];
  const listings = blocksOf('highlight', source).map(({ start, end, argument, content }) => {
    const lines = dedent(trimBlankLines(source.passage(content)));
    return { start, end, block: true, make: () => [fence(lines, {}, argument)] };
  });
  const unseen = [...blocksOf('comment', source), ...source.find(/\{%-? *(end)?raw *-?%\}|^.+\n[ \t]*\{:toc\}/gm)];
  return [...listings, ...unseen.map((span) => removal(source, span)), ...attributeLists(source, parser)];
};

export const jekyll: DocsTool = {
  isSite: (context) => Boolean(configOf(context)),
  expanders: [includes, values],
  repairs: [markup],
};
