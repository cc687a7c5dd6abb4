// The Sätteri plugins of a site's Astro config. Those for mdast run as each passage is parsed.
import { pathToFileURL } from 'node:url';
import type { Element, Root } from 'hast';
import { type HastPluginInput, markdownToHast } from 'satteri';
import { type Content, element, isElement, rewrite, text, textOf } from '../model/tree.ts';
import { firstLineOf, messageOf } from '../problems/problem.ts';
import type { Context } from './context.ts';
import { parseHtml } from './html.ts';

/** What plugins see as `ctx.fileURL` and `ctx.data`, as in Astro. */
export function pluginOptions(context: Context): { fileURL: URL; data: Record<string, unknown> } {
  context.pluginData ??= { astro: { frontmatter: context.head.values } };
  return { fileURL: pathToFileURL(context.file), data: context.pluginData };
}

/** The front matter with what the plugins have made of it, safe for JSON. */
export function ownDataOf(context: Context): Record<string, unknown> {
  const { frontmatter = context.head.values } = (context.pluginData?.astro ?? {}) as { frontmatter?: object };
  try {
    return JSON.parse(JSON.stringify({ ...frontmatter })) as Record<string, unknown>;
  } catch (error) {
    const message = `The front matter is not plain data: ${firstLineOf(error)}.`;
    context.report(
      context.start,
      'warning',
      message,
      'Remove the value that contains itself, or the plugin that adds it.',
    );
    return {};
  }
}

export function pluginError(error: unknown, context: Context): void {
  const fix = 'Fix the plugin, or remove it from markdown.processor in the Astro config.';
  context.report(context.start, 'error', `A Markdown plugin failed on this document: ${messageOf(error)}`, fix);
}

/** Runs the hast plugins once on a whole document, and returns its parts. */
export async function runHastPlugins(parts: Content[][], context: Context): Promise<Content[][]> {
  const plugins = context.extensions.plugins?.hast ?? [];
  if (!plugins.length) return parts;
  const originals: Content[] = [];
  const shown = parts.flatMap((nodes, index) => [...(index ? [partBreak] : []), ...asHtml(nodes, originals)]);
  // Sätteri runs plugins only on a tree that it has parsed, so the first one puts ours into an empty document.
  const supply: HastPluginInput = {
    name: 'lectern',
    before: (root, visit) => visit.appendChild(root, shown),
  };
  try {
    const root = (await markdownToHast('', { hastPlugins: [supply, ...plugins], ...pluginOptions(context) })) as Root;
    const changed: Content[][] = [[]];
    for (const node of fromHtml(root.children as Content[], originals)) {
      if (node.type === 'comment' && node.value === partBreak.value) changed.push([]);
      else changed.at(-1)?.push(node);
    }
    if (changed.length !== parts.length) throw new Error('it moved or removed the comments that separate the slides.');
    return await Promise.all(changed.map(parseHtml));
  } catch (error) {
    pluginError(error, context);
    return parts;
  }
}

const partBreak = { type: 'comment', value: 'slide break' } as const;

/** The nodes as plain hast. Each element has the index of the node that it stands for. */
function asHtml(nodes: Content[], originals: Content[]): Content[] {
  return rewrite(nodes, (node) => {
    if (node.type === 'text') return node;
    const made = isElement(node) ? node : elementFor(node);
    return { ...made, data: { original: originals.push(node) - 1 } };
  });
}

function elementFor(node: Content): Element {
  if (node.type !== 'listing') return element(`lectern-${node.type}`, {}, 'children' in node ? node.children : []);
  const className = node.language ? [`language-${node.language}`] : undefined;
  return element('pre', {}, [element('code', { className }, [text(textOf(node))])]);
}

function fromHtml(nodes: Content[], originals: Content[]): Content[] {
  return rewrite(nodes, (node) => {
    const original = isElement(node) ? originals[node.data?.original ?? -1] : undefined;
    if (!original || !isElement(node)) return node;
    if (isElement(original)) return { ...node, data: original.data, position: original.position };
    if (original.type !== 'listing')
      return 'children' in original ? { ...original, children: node.children } : original;
    // Lectern writes the code block itself, so what a plugin has set on its <pre> goes around it.
    return Object.keys(node.properties).length ? element('div', node.properties, [original]) : original;
  });
}

declare module 'hast' {
  interface ElementData {
    /** While plugins run: which node of the document an element stands for. */
    original?: number;
  }
}
