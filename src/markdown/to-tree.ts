import type { Element, Root as HastRoot } from 'hast';
import type { Options } from 'hast-util-raw';
import type { Heading, Nodes, Root } from 'mdast';
import { defaultHandlers, type Handlers, type State, toHast } from 'mdast-util-to-hast';
import { applyAttributes } from './attributes.ts';
import type { Context } from './context.ts';
import { directiveHandlers } from './directives.ts';
import { renderFences } from './fences.ts';
import { jsxHandlers } from './mdx/jsx.ts';
import { takeStatements } from './mdx/statements.ts';
import {
  construct,
  type Content,
  hasClass,
  isBlank,
  isConstruct,
  isElement,
  ownTypes,
  rewrite,
  walk,
} from '../model/tree.ts';

export interface Tree {
  /** A deck's slides, or an article in one piece. */
  parts: { nodes: Content[]; start: Content | undefined }[];
  /** The list items of the footnotes. */
  footnotes: Element[];
}

export async function toTree(mdast: Root, context: Context): Promise<Tree> {
  takeStatements(mdast, context);
  const rendered = await renderFences(mdast, context);
  const isDeck = context.source.kind === 'deck';
  const ready = (_: State, node: Nodes): Content[] => rendered.get(node)!;
  const handlers: Handlers = {
    ...directiveHandlers(context),
    ...jsxHandlers(context),
    code: ready,
    math: ready,
    inlineMath: ready,
    heading: (state: State, node: Heading, parent) => heading(state, node, isDeck && parent?.type === 'root', context),
    thematicBreak: (state: State, node, parent) =>
      isDeck && parent?.type === 'root'
        ? { ...construct('break', []), position: node.position }
        : defaultHandlers.thematicBreak(state, node),
  };
  const root = toHast(mdast, { handlers, allowDangerousHtml: true, clobberPrefix: 'lectern-' }) as HastRoot;
  const nodes = root.children as Content[];
  const last = nodes.at(-1);
  const footer = isElement(last, 'section') && last.properties.dataFootnotes ? (nodes.pop() as Element) : undefined;

  const parts: Tree['parts'] = [{ nodes: [], start: undefined }];
  for (const node of nodes) {
    if (isConstruct(node, 'break')) parts.push({ nodes: [], start: node });
    else parts.at(-1)!.nodes.push(node);
  }
  // Each slide by itself, so that an element left open cannot swallow the slides after it.
  for (const part of parts) part.nodes = await parseHtml(part.nodes);
  const list = (await parseHtml(footer?.children ?? [])).find((node) => isElement(node, 'ol'));
  return { parts, footnotes: list?.children.filter((node) => isElement(node, 'li')) ?? [] };
}

function heading(state: State, node: Heading, mayBeBreak: boolean, context: Context): Element {
  const last = node.children.at(-1);
  const explicit =
    last?.type === 'text'
      ? /\{:? *(?:\.[\w-]+ +)*#([^\s{}]+)(?: +(?:\.[\w-]+|[\w-]+=[^\s{}]+))* *\}$/.exec(last.value)
      : undefined;
  if (explicit && last?.type === 'text') last.value = last.value.slice(0, explicit.index).trimEnd();
  const { start, end } = node.position!;
  if (
    mayBeBreak &&
    !context.foreign &&
    end.line > start.line &&
    /^ *-{3}\s*$/.test(context.lines[end.line - 1]?.text ?? '')
  ) {
    const fix = 'A slide break needs a blank line above it. For a heading, write ## before the text.';
    context.report(
      { line: end.line, column: 1 },
      'warning',
      'This --- makes a heading of the text above it, not a new slide.',
      fix,
    );
  }
  const made = defaultHandlers.heading(state, node);
  if (explicit) made.properties.id = explicit[1];
  return made;
}

// Without a file, the parser drops every position. It only ever asks the file for its text.
const rawOptions = { passThrough: ownTypes, file: { toString: () => '' } } as Options;

async function parseHtml(nodes: Content[]): Promise<Content[]> {
  let hasHtml = false;
  walk(nodes, (node) => void (hasHtml ||= node.type === 'raw'));
  const parsed = hasHtml
    ? ((await import('hast-util-raw')).raw({ type: 'root', children: nodes }, rawOptions) as HastRoot).children
    : nodes;
  return rewrite(hasHtml ? applyAttributes(parsed as Content[]) : nodes, (node) => {
    // A comment may be a private remark.
    if (node.type === 'comment') return [];
    return isElement(node, 'aside') && hasClass(node, 'notes') ? construct('speaker', node.children) : node;
  }).filter((node, index, all) => !isBlank(node) || (isInline(all[index - 1]) && isInline(all[index + 1])));
}

const isInline = (node: Content | undefined): boolean =>
  isElement(node, 'a', 'img', 'span', 'b', 'i', 'em', 'strong', 'code', 'kbd', 'small', 'button');
