// The simple part of Liquid and Kramdown. Braces are common in prose, so it applies only inside a Jekyll site.
import { dirname, join } from 'node:path';
import { splitHead } from '../../input/head.ts';
import { dedent, toLines, trimBlankLines } from '../../input/lines.ts';
import { readText } from '../../input/load.ts';
import { textValue } from '../../input/values.ts';
import { parseYaml } from '../../input/yaml-block.ts';
import { fence } from '../../model/parsed.ts';
import { removal } from '../../parse/repairs/comments.ts';
import type { Edit, SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Expander, Repair } from '../../parse/syntax.ts';
import { attributeLists } from '../shared/syntax/attribute-lists.ts';
import type { DocsTool } from '../shared/docs/tool.ts';
import { configOf } from './find-site.ts';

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
  const yaml = config && readText(config, context.files);
  if (!config || yaml === undefined) return [];
  const site = parseYaml(toLines(yaml, config)).data;
  const verbatim = blocksOf('raw', source);
  return found.flatMap(({ start, end, groups: [, owner, key = '', path, linked] }): Edit[] => {
    if (verbatim.some((span) => span.start < start && start < span.end)) return [];
    // The new site has its own address.
    if (owner === 'site' && /^(base)?url$/.test(key)) return [{ start, end, text: '' }];
    const value = owner ? textValue((owner === 'site' ? site : context.head.data)[key]) : path || `/${linked}`;
    return value ? [{ start, end, text: value }] : [];
  });
};

/** `{% post_url 2024-03-05-tea %}` becomes the path of that post's file. */
const postUrls: Expander = (source, context) => {
  const found = source.find(/\{%-? *post_url +\/?([^\s%]+) *-?%\}/g);
  if (!found.length || !configOf(context)) return [];
  return found.map(({ start, end, groups }) => ({ start, end, text: `/_posts/${groups[1]}` }));
};

/** Each outermost `{% for post in site.posts %}` … `{% endfor %}`. */
function loopsOverPosts(source: SourceText): Span[] {
  const loops: Span[] = [];
  const open: { start: number; isOverPosts: boolean }[] = [];
  for (const { start, end, groups } of source.find(/\{%-? *(end)?for\b([^%\n]*)%\}/g)) {
    const [, isEnd, argument = ''] = groups;
    if (!isEnd) {
      open.push({ start, isOverPosts: /\bin +(site|paginator)\.posts\b/.test(argument) });
      continue;
    }
    const loop = open.pop();
    if (loop?.isOverPosts && !open.length) loops.push({ start: loop.start, end });
  }
  return loops;
}

/** The site lists its posts by itself, and the loop's text would show only placeholders. */
const postLists: Expander = (source, context) => {
  const found = loopsOverPosts(source);
  if (!found.length || !configOf(context)) return [];
  const verbatim = blocksOf('raw', source);
  const loops = found.filter(({ start }) => !verbatim.some((span) => span.start < start && start < span.end));
  for (const { start } of loops)
    context.notSupported(source.locate(start), 'The loop over the posts', 'Remove it. The sidebar lists the posts.');
  return loops.map((loop) => ({ ...loop, text: '' }));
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
  expanders: [includes, postLists, postUrls, values],
  repairs: [markup],
};
