import { textValue, valueAt } from '../../input/values.ts';
import { element, text } from '../../model/tree.ts';
import { mayBePrivate } from '../../parse/containers.ts';
import { removal } from '../../parse/repairs/comments.ts';
import type { Expander, Repair, Rewriter } from '../../parse/syntax.ts';
import type { Reader } from '../../parse/reader.ts';
import type { DocsTool } from '../shared/docs/tool.ts';
import { readerWith } from '../shared/docs/reader.ts';
import { attributeLists } from '../shared/syntax/attribute-lists.ts';
import { admonitions, markdownInHtml, tabs } from './blocks.ts';
import { type MkDocsConfig, readConfig } from './config.ts';
import { codeIncludes, includes, snippets } from './includes.ts';

export const reader: Reader = readerWith((context): DocsTool => {
  const config = readConfig(context);
  const { extensions } = config;
  return {
    expanders: [snippets(config), includes(config), variables(config), tightHeadings],
    repairs: [
      admonitions,
      tabs,
      codeIncludes,
      markdownInHtml,
      icons,
      apiDocs,
      templateMarks,
      abbreviations,
      attributeLists,
      contents,
      ...(extensions.has('pymdownx.keys') ? [keys] : []),
      ...(extensions.has('pymdownx.mark') ? [marks] : []),
    ],
    rewriter,
    syntax: { definitionLists: true, ...(extensions.has('pymdownx.arithmatex') && { dollars: true }) },
  };
});

/** `{{ version }}` and `{{ config.extra.a.b }}` are filled in from `extra` and the front matter, inside fences too. */
function variables({ extra }: MkDocsConfig): Expander {
  return (source, { head }) =>
    [...source.text.matchAll(/(?<!\$)\{\{ *(?:(?:config\.)?extra\.|page\.meta\.)?([\w.-]+) *\}\}/g)].flatMap(
      (match) => {
        const filled = textValue(valueAt(match[1] ?? '', { ...extra, ...head.data }));
        return filled ? { start: match.index, end: match.index + match[0].length, text: filled } : [];
      },
    );
}

/** Python's Markdown needs no space in `##Title`. */
const tightHeadings: Expander = (source) =>
  source.find(/(?<=\n\n|^)#{1,6}(?=\p{L})/gu).map(({ end }) => ({ start: end, end, text: ' ' }));

/** `:material-check:`, with any attributes after it. */
const icons: Repair = (source, { context }) =>
  source.find(/:(?:material|fontawesome|octicons|simple)-[a-z\d-]+:(?:\{[^{}\n]*\})?/g).map(({ start, end }) => {
    context.notSupported(source.locate(start), 'An icon', 'Use an emoji or an image.');
    return { start, end, block: false, make: () => [] };
  });

/** `::: pot.Kettle`, with options indented below it: mkdocstrings and mkautodoc write that object's documentation there. */
const apiDocs: Repair = (source, { context }) => {
  const found = source.find(/^[ \t]*::: +([A-Za-z_][\w./]*)[ \t]*(?:\n[ \t]{2,}\S.*)*$/gm);
  const hasContainers = found.length > 0 && source.find(/^[ \t]*:::[ \t]*$/gm).length > 0;
  return found
    .filter(({ groups: [, name = ''] }) => name.includes('.') || !(hasContainers || mayBePrivate(name)))
    .map(({ start, end, groups: [, name = ''] }) => {
      context.hasGaps = true;
      const fix = 'Only the name is shown. Generate that documentation as Markdown, or link to it.';
      context.notSupported(source.locate(start), 'Documentation that a plugin takes from the source code', fix);
      return { start, end, block: true, make: () => [element('p', {}, [element('code', {}, [text(name)])])] };
    });
};

/** What stands between these is kept from the macros plugin. */
const templateMarks: Repair = (source) =>
  source.find(/\{%-? *(end)?raw *-?%\}/g).map((match) => removal(source, match));

/** `*[JVM]: Java Virtual Machine` */
const abbreviations: Repair = (source, { context }) =>
  source.find(/^\*\[[^\]\n]+\]:.*$/gm).map((match) => {
    context.notSupported(
      source.locate(match.start),
      "An abbreviation's tooltip",
      'Write <abbr title="…"> around the word.',
    );
    return removal(source, match);
  });

/** The page has its own table of contents. */
const contents: Repair = (source) => source.find(/^\[TOC\][ \t]*$/gm).map((match) => removal(source, match));

/** `++ctrl+c++` */
const keys: Repair = (source) =>
  source.find(/(?<![\w+])\+\+([\w-]+(?:\+[\w-]+)*)\+\+(?!\w)/g).map(({ start, end, groups: [, names = ''] }) => {
    const caps = names
      .split('+')
      .map((name) => element('kbd', {}, [text(name.charAt(0).toUpperCase() + name.slice(1))]));
    return { start, end, block: false, make: () => caps.flatMap((cap, index) => (index ? [text('+'), cap] : [cap])) };
  });

/** `==marked==` */
const marks: Repair = (source, parser) =>
  source.find(/(?<![\w=])==(?![\s=])[^=\n]+(?<!\s)==(?![\w=])/g).map(({ start, end }) => {
    const content = source.slice({ start: start + 2, end: end - 2 });
    return { start, end, block: false, make: async () => [element('mark', {}, await parser.inline(content))] };
  });

const rewriter: Rewriter = {
  // A fence's options may stand in braces, with its language as a class: `{ .java title="A" }`.
  fence(node) {
    const [, language = '', braced] = /^([\w+#-]*) *\{ *([.#a-z][^{}]*)\}$/.exec(node.info) ?? [];
    if (braced === undefined) return undefined;
    const firstClass = /(?:^|\s)\.([\w+#-]+)/.exec(braced)?.[1];
    node.info = `${language || firstClass || 'text'} ${braced.replace(/(?<=^|\s)[.#][\w+#-]+/g, '')}`;
    return undefined;
  },
  // `#!java int a` names the language of code within a line.
  element(node) {
    const [first] = node.tagName === 'code' ? node.children : [];
    if (first?.type === 'text') first.value = first.value.replace(/^#![a-z][\w+#-]* /, '');
    return undefined;
  },
};
