import type { Root } from 'hast';
import type { Options } from 'hast-util-raw';
import { type Content, isElement, ownTypes, walk } from '../model/tree.ts';

type Position = NonNullable<Content['position']>;

// Without a file, the parser drops every position. It only ever asks the file for its text.
const options = { passThrough: ownTypes, file: { toString: () => '' } } as Options;

/** The nodes with their raw HTML parsed. What a directive or a slide leaves open ends with it. */
export async function parseHtml(nodes: Content[]): Promise<Content[]> {
  let hasHtml = false;
  walk(nodes, (node) => void (hasHtml ||= node.type === 'raw'));
  const parsed = hasHtml ? await parseSlides(nodes) : nodes;
  walk(parsed, (node) => {
    // The label has come this far as a child, so that its HTML was parsed too.
    const [first] = node.type === 'directive' ? node.children : [];
    if (node.type !== 'directive' || first?.type !== 'directive' || first.name) return;
    node.label = first.children;
    node.children.shift();
  });
  return parsed;
}

async function parseSlides(nodes: Content[]): Promise<Content[]> {
  const { raw } = await import('hast-util-raw');
  const slides: Content[][] = [[]];
  for (const node of nodes) {
    if (node.type === 'construct' && node.name === 'break') slides.push([node]);
    else slides.at(-1)?.push(node);
  }
  const parsed = slides.flatMap((children) => (raw({ type: 'root', children }, options) as Root).children as Content[]);
  openTemplates(parsed);
  walk(parsed, (node) => {
    // What the HTML parser closes or joins by itself has only one end.
    const { start, end = start } = (node.position ?? {}) as Partial<Position>;
    node.position = start && end && { start, end };
  });
  return parsed;
}

/** A template's content becomes its children, so that every later stage sees what is in it. */
function openTemplates(nodes: Content[]): void {
  walk(nodes, (node) => {
    if (!isElement(node, 'template') || !node.content) return;
    node.children = withOwnNodes(node.content.children as Content[]);
    delete node.content;
  });
}

/** The HTML parser carries our own nodes as comments, and does not put them back inside a template. */
function withOwnNodes(nodes: Content[]): Content[] {
  return nodes.map((node) => {
    if (node.type === 'comment') return (node.value as unknown as { stitch?: Content }).stitch ?? node;
    if (isElement(node)) node.children = withOwnNodes(node.children);
    return node;
  });
}
