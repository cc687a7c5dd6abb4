// Says in words what a Mermaid diagram shows.
import type { Element } from 'hast';
import { hasClass } from '../model/tree.ts';
import { describeGraph } from './drawing.ts';
import { childrenOf, descendantsOf, labelsIn, wordsIn } from './svg-tree.ts';

/** How Mermaid marks a node or a subgraph, like `n:A`, and an edge, like `e:A>B` or, for a second one, `e:A>B#2`. */
const nodeMark = /^[ns]:(.*)$/;
const edgeMark = /^e:(.*)>(.*?)(?:#\d+)?$/;

/** The author's `accTitle` and `accDescr`, else the arrows of a graph, else all labels. */
export function describeMermaid(svg: Element, kind: string): string {
  const written = childrenOf(svg).filter(({ tagName }) => tagName === 'title' || tagName === 'desc');
  if (written.length > 0) return written.map(wordsIn).join('. ');
  const isGraph = /^(flowchart|state)/.test(kind);
  return (isGraph && describeArrows(svg)) || labelsIn(svg);
}

function describeArrows(svg: Element): string {
  const elements = descendantsOf(svg);
  const edgeLabels = new Map<unknown, string>();
  for (const element of elements) {
    if (hasClass(element, 'edgeLabel')) edgeLabels.set(element.properties.dataId, wordsIn(element).trim());
  }
  const labels = new Map<string, string>();
  const edges: { from: string; to: string; label?: string }[] = [];
  for (const element of elements) {
    const { dataAst, dataId } = element.properties;
    const [, id] = nodeMark.exec(String(dataAst)) ?? [];
    const [, from, to] = edgeMark.exec(String(dataAst)) ?? [];
    if (id) labels.set(id, wordsIn(element).trim() || id.replace('[*]', ' ').trim());
    if (from && to) edges.push({ from, to, label: edgeLabels.get(dataId) });
  }
  return describeGraph(labels, edges);
}
