// From the parser's tree to Lectern's: HTML, with nodes of its own for directives, fences and footnotes.
import type { Element, Root as HastRoot } from 'hast';
import type { Code, Heading, Html, Nodes, Parents, Root, Table, Text } from 'mdast';
import { defaultHandlers, type Handlers, type State, toHast } from 'mdast-util-to-hast';
import type { ContainerDirective, LeafDirective } from 'satteri';
import { type Line, locateIn } from '../model/line.ts';
import { type Directive, directive, type Fence } from '../model/parsed.ts';
import { construct, type Content, element, text } from '../model/tree.ts';
import type { Context } from './context.ts';
import { mdxHandlers } from './mdx/jsx.ts';
import { reportOpenFence } from './open-fence.ts';
import { escapeGenerics } from './repairs/generics.ts';
import { isPlaceholder } from './placeholders.ts';
import type { Syntax } from './syntax.ts';

export function toTree(mdast: Root, context: Context, syntax: Syntax): Content[] {
  const breaks = (parent: Parents | undefined): boolean => Boolean(syntax.rulesBreak) && parent?.type === 'root';
  const wrap = (tagName: string) => (state: State, node: Nodes) => at(node, element(tagName, {}, state.all(node)));
  const handlers: Handlers = {
    ...mdxHandlers(context),
    containerDirective: (state: State, node: ContainerDirective) => container(state, node, context),
    leafDirective: (state: State, node: LeafDirective) => ({ ...directiveOf(node, 'leaf'), label: state.all(node) }),
    textDirective: (state: State, node) => [text(`:${(node as LeafDirective).name}`), ...state.all(node as Nodes)],
    code: (_: State, node: Code) => fenceOf(node, context),
    html: (state: State, node: Html) => html(state, node, context),
    text: (state: State, node: Text, parent) => prose(state, node, parent, syntax),
    heading: (state: State, node: Heading, parent) => heading(state, node, breaks(parent), context),
    table: (state: State, node: Table) => table(state, node, context),
    thematicBreak: (state: State, node: Nodes, parent) =>
      at(node, breaks(parent) ? construct('break', []) : element('hr')),
    footnoteDefinition: (state: State, node: Nodes & { identifier: string }) =>
      at(node, construct('footnote', state.wrap(state.all(node), true), { id: node.identifier })),
    footnoteReference: (_: State, node: Nodes & { identifier: string }) =>
      at(node, construct('footnote-reference', [], { id: node.identifier })),
    descriptionList: wrap('dl'),
    descriptionTerm: wrap('dt'),
    descriptionDetails: wrap('dd'),
  };
  return (toHast(mdast, { handlers, allowDangerousHtml: true }) as HastRoot).children as Content[];
}

const at = <Made extends Content>(node: Nodes, made: Made): Made => ({ ...made, position: node.position });

function directiveOf(node: ContainerDirective | LeafDirective, form: Directive['form']): Directive {
  const attributes = Object.entries(node.attributes ?? {}).map(([name, value]) => [name, value ?? ''] as const);
  return at(node, { ...directive(node.name, [], { attributes: Object.fromEntries(attributes) }), form });
}

function container(state: State, node: ContainerDirective, context: Context): Content {
  // A plugin has said what element it is.
  if (node.data && 'hName' in node.data) return state.applyData(node, at(node, element('div', {}, state.all(node))));
  const [first, ...rest] = node.children;
  const isLabel = first?.type === 'paragraph' && first.data && 'directiveLabel' in first.data;
  const children = isLabel
    ? [directive('', state.all(first)), ...state.all({ ...node, children: rest })]
    : state.all(node);
  return { ...directiveOf(node, 'container'), spaced: context.typedAt(node).endsWith(' '), children };
}

function fenceOf(node: Code, context: Context): Fence {
  const typed = context.linesOf(node);
  const [, marks] = /^(`{3,}|~{3,})/.exec(context.typedAt(node)) ?? [];
  const location = context.locate(node);
  const lines = node.value.split('\n').map((code, index): Line => {
    const line = typed[marks ? index + 1 : index];
    return { text: code, location: line ? locateIn(line, Math.max(0, line.text.length - code.length)) : location };
  });
  const last = typed.length > 1 ? typed.at(-1) : undefined;
  const isOpen = marks && !last?.text.replace(/^[\s>]*/, '').startsWith(marks);
  const info = [node.lang, node.meta].filter(Boolean).join(' ');
  const end = last && locateIn(last, last.text.length);
  const fence: Fence = at(node, { type: 'fence', info, lines, end });
  if (marks) reportOpenFence(fence, marks, Boolean(isOpen), context);
  return marks && !isOpen ? fence : { ...fence, unfenced: marks ? 'open' : 'indented' };
}

function html(state: State, node: Html, context: Context): Content | undefined {
  const comment = /^\s*<!--(.*)-->$/.exec(node.value)?.[1];
  if (comment && isPlaceholder(comment)) return { type: 'comment', value: comment };
  if (/^\s*<!--/.test(node.value) && !node.value.includes('-->'))
    context.reportUnclosed(
      node,
      'This comment is never closed, so everything after it is left out.',
      'End it with -->.',
    );
  const isTag = /^<[^<>]*>$/.test(node.value);
  return defaultHandlers.html(state, isTag ? node : { ...node, value: escapeGenerics(node.value) });
}

/** Chinese and Japanese put no space between words, so a line break between two of their characters means none. */
const unspaced = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\u3000-\u303F\uFF01-\uFF60]`;
const breakWithoutSpace = new RegExp(`(?<=${unspaced})\\n(?=${unspaced})`, 'gu');

function prose(state: State, node: Text, parent: Parents | undefined, { hardBreaks }: Syntax): Content | Content[] {
  const made = defaultHandlers.text(state, node);
  if (made.type !== 'text' || !made.value.includes('\n')) return made;
  if (!hardBreaks) return { ...made, value: made.value.replace(breakWithoutSpace, '') };
  const siblings: Nodes[] = parent?.children ?? [];
  const previous = siblings[siblings.indexOf(node) - 1];
  const isBroken = previous?.type === 'html' && /^<br\b/i.test(previous.value) && made.value.startsWith('\n');
  return made.value.split(/(?=\n)/).flatMap((line, index) => {
    const part = { ...made, value: line };
    return line.startsWith('\n') && (index || !isBroken) ? [element('br'), part] : part;
  });
}

/** `{#id}` at the end of a heading, with any classes and settings beside it: `{: .wide #id }`. */
const headingId = /\{:? *(?:\.[\w-]+ +)*#([^\s{}]+)(?: +(?:\.[\w-]+|[\w-]+=[^\s{}]+))* *\}$/;

function heading(state: State, node: Heading, mayBeBreak: boolean, context: Context): Element {
  const last = node.children.at(-1);
  const explicit = last?.type === 'text' ? headingId.exec(last.value) : undefined;
  if (explicit && last?.type === 'text') last.value = last.value.slice(0, explicit.index).trimEnd();
  const underline = context.linesOf(node).slice(1).at(-1);
  if (mayBeBreak && underline && /^ *-{3}\s*$/.test(underline.text)) {
    const fix = 'A slide break needs a blank line above it. For a heading, write ## before the text.';
    context.report(
      underline.location,
      'warning',
      'This --- makes a heading of the text above it, not a new slide.',
      fix,
    );
  }
  const made = defaultHandlers.heading(state, node);
  if (explicit) made.properties.id = explicit[1];
  return made;
}

function table(state: State, node: Table, context: Context): Element {
  const width = node.align?.length ?? Infinity;
  for (const row of node.children) {
    const cells = context
      .typedAt(row)
      .replace(/^\||[\s|]+$/g, '')
      .split(/(?<!\\)\|/);
    if (cells.length <= width) continue;
    const fix = 'Write a pipe inside a cell as \\|, even in code.';
    context.report(row, 'warning', `This row has more than the table's ${width} cells, so its end is left out.`, fix);
  }
  return defaultHandlers.table(state, node);
}
