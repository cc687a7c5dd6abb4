import { textValue } from '../../input/values.ts';
import { type Directive, directive, isDirective } from '../../model/parsed.ts';
import type { Content } from '../../model/tree.ts';
import { removal } from '../../parse/repairs/comments.ts';
import type { Expander, Repair, Rewritten } from '../../parse/syntax.ts';
import { findTags, isWhole, outerSpan } from '../../parse/tags.ts';
import { codeGroups, codeImports } from '../shared/syntax/imported-code.ts';
import { linkAttributes, textAt } from '../shared/syntax/inline.ts';
import { badge, onlyContent } from '../shared/docs/common-components.ts';
import { includeAt, includeInFence, lineNumber, type ReadInclude } from '../shared/docs/includes.ts';
import type { DocsTool } from '../shared/docs/tool.ts';
import { isInToolSite } from '../shared/origin.ts';

/** `<!--@include: ./part.md#region{2,9}-->` */
const includeComment = /<!--\s*@include:\s*([^<>#{}]*[^\s<>#{}])(?:#([\w.-]+?))?(?:\{(\d*)[,-](\d*)\})?\s*-->/;

const readInclude: ReadInclude = (text) => {
  const [written, path, region, from, to] = (text.includes('@include:') && includeComment.exec(text)) || [];
  return written && path ? { written, path, region, from: lineNumber(from), to: lineNumber(to) } : undefined;
};

/** The page has its own table of contents. */
const contents: Repair = (source) =>
  source.find(/^\[\[_?(?:toc|TOC)_?\]\][ \t]*$/gm).map((match) => removal(source, match));

/** `{{ $frontmatter.title }}`, and Docusaurus's `{frontMatter.title}`. */
const settings: Repair = (source, { context }) =>
  source.find(/\{\{ *\$frontmatter\.(\w+) *\}\}|(?<!=)\{frontMatter\.(\w+)\}/g).flatMap((match) => {
    const value = textValue(context.head.data[match.groups[1] || match.groups[2] || '']);
    return value ? textAt(match, value) : [];
  });

/** The content of a Vue slot stays, as that of its component does. */
const slots: Repair = (source) =>
  (/<template (#|v-)/.test(source.text) ? findTags(source) : [])
    .filter(
      ({ name, attributes }) => name === 'template' && [...attributes.keys()].some((key) => /^(#|v-slot)/.test(key)),
    )
    .flatMap((tag) => (tag.partner ? [tag, tag.partner] : [tag]))
    .map(({ start, end }) => ({ start, end, text: '' }));

/** An element that Vue repeats holds only the names of values. */
const loops: Repair = (source, { context }) =>
  (source.text.includes('v-for=') && isInToolSite(context) ? findTags(source) : [])
    .filter((tag) => tag.attributes.has('v-for') && isWhole(tag))
    .map((tag) => {
      context.notSupported(source.locate(tag.start), 'An element with v-for', 'Write its items as Markdown.');
      return removal(source, outerSpan(tag));
    });

/** VuePress starts each tab with a line `@tab Label`, and vitepress-plugin-tabs with `== Label`. */
const tabStarts: Repair = (source, parser) => {
  if (!/@tab|^ *==+ \S/m.test(source.text)) return [];
  const [first] = source.find(/::: *(code-)?tabs/g);
  const starts = source.find(/(?<=^[ \t>]*)((?:@tab(?::active)?|={2,}) +)([^#\n]+).*$/gm);
  return starts
    .filter(({ start }) => first && first.start < start)
    .map(({ start, end, groups: [, mark = '', title = ''] }) => {
      const label = source.slice({ start: start + mark.length, end: start + mark.length + title.length });
      return {
        start,
        end,
        block: true,
        make: async () => [directive('tab', [], { label: await parser.inline(label) })],
      };
    });
};

/** Each tab that `tabStarts` made takes in what follows it. */
function withFilledTabs(node: Directive): Directive {
  const children: Content[] = [];
  let open: Directive | undefined;
  for (const child of node.children) {
    if (isDirective(child, 'tab')) open = child.form === 'translated' && !child.children.length ? child : undefined;
    if (open && open !== child) open.children.push(child);
    else children.push(child);
  }
  return { ...node, name: 'tabs', children };
}

/** The containers of VitePress, VuePress and older Docusaurus that Lectern has under another name. */
const renamed = new Map(
  Object.entries({ success: 'tip', hint: 'tip', secondary: 'note', attention: 'caution', error: 'danger' }),
);

function container(node: Directive): Rewritten {
  if (node.form !== 'container') return undefined;
  if (/^(raw|v-pre|center)$/.test(node.name)) return node.children;
  if (/^(code-)?tabs$/.test(node.name)) return withFilledTabs(node);
  node.name = renamed.get(node.name) ?? node.name;
  return undefined;
}

/** `::: 警告` names no container that the tool knows, and is meant as a callout with that title. */
const translatedContainers: Expander = (source, context) => {
  const found = source.text.includes(':::') ? source.find(/(?<=^[ \t]*:{3,}) +(?=[^\P{L}a-zA-Z])/gmu) : [];
  return found.length && isInToolSite(context) ? found.map(({ start, end }) => ({ start, end, text: ' note ' })) : [];
};

/** A site whose headings hold braces writes an id as `%{#id}%`. */
const percentIds: Expander = (source) =>
  (source.text.includes('%{#') ? source.find(/(?<=^#{1,6} .*)%(\{#[^{}\s]+\})%(?=[ \t]*$)/gm) : []).map(
    ({ start, end, groups: [, id = ''] }) => ({ start, end, text: id }),
  );

const includes: Expander = (source, context, expand) =>
  source.text.includes('@include:') ? includeAt(source.raw('comment'), readInclude, source, context, expand) : [];

export const vitePress: DocsTool = {
  expanders: [includes, translatedContainers, percentIds],
  repairs: [codeImports, contents, settings, slots, loops, tabStarts, linkAttributes],
  rewriter: {
    directive: (node, parser) => codeGroups.directive?.(node, parser) ?? container(node),
    fence(node, { context }) {
      node.info = node.info.replace(/^(\w+)-vue\b/, '$1');
      includeInFence(node, readInclude, true, context);
      return undefined;
    },
  },
  components: { globals: ['Badge', 'ClientOnly'], blocks: {}, inline: { Badge: badge, ClientOnly: onlyContent } },
};
