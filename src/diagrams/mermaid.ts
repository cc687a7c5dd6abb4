import { parseMermaid, renderMermaidSVG } from 'beautiful-mermaid';
import { escapeAttribute } from '../model/escape.ts';
import { nearMatch, suggest } from '../problems/near-match.ts';
import { messageOf } from '../problems/problem.ts';
import { limits } from '../input/limits.ts';
import { describeGraph, DiagramError, type Drawing, drawingOf } from './drawing.ts';
import { rewriteClasses } from './mermaid-classes.ts';
import { rewriteEntities } from './mermaid-entities.ts';
import { rewriteFlowchart } from './mermaid-flowchart.ts';
import { rewriteSequence } from './mermaid-sequence.ts';
import { reveal, type Rewritten, type Statement, statementsOf } from './mermaid-statements.ts';
import { rewriteStates } from './mermaid-states.ts';

const kinds = new Map<string, (statements: Statement[]) => Rewritten>([
  ['flowchart', rewriteFlowchart],
  ['graph', rewriteFlowchart],
  ['sequenceDiagram', rewriteSequence],
  ['classDiagram', rewriteClasses],
  ['stateDiagram', rewriteStates],
  ['erDiagram', rewriteEntities],
  ['xychart', (statements) => ({ lines: statements.map(({ text }) => text), omitted: [] })],
]);
const others =
  /^(pie|gantt|mindmap|gitGraph|journey|timeline|quadrantChart|requirement(Diagram)?|C4\w+|kanban|zenuml|info|sankey|block|packet|architecture|radar|treemap|venn|ishikawa|treeView|eventmodeling)$/;

export function drawMermaid(source: string): Drawing {
  const all = statementsOf(source);
  const isAlternative = ({ text }: Statement): boolean => /^acc(Title|Descr)\s*:/.test(text);
  const statements = all.filter((each) => !isAlternative(each));
  const header = statements[0] ?? { text: '', line: 1 };
  const typed = /^[\w-]*/.exec(header.text)![0];
  const type = typed.replace(/-(beta|v2|elk)$/, '');
  const rewrite = kinds.get(type);
  const refuse = (message: string): DiagramError => {
    const fix = 'It is shown as code. Lectern draws flowchart, sequence, class, state, ER and XY diagrams.';
    return new DiagramError(message, header.line, fix, true);
  };
  // Each new kind of diagram starts as a beta.
  if (!rewrite && (others.test(type) || (typed.endsWith('-beta') && !nearMatch(type, kinds.keys()))))
    throw refuse(`A Mermaid ${typed} diagram cannot be drawn.`);
  if (!rewrite)
    throw new DiagramError(
      `"${typed}" is not a kind of Mermaid diagram.`,
      header.line,
      suggest(type, [...kinds.keys()]),
    );
  if (source.length > limits.diagramCharacters)
    throw refuse(`This diagram is too large to draw; the limit is ${limits.diagramCharacters} characters.`);

  const { lines, omitted } = rewrite(statements);
  if (lines.length > limits.diagramCharacters / 10) throw refuse('This diagram has too many parts to draw.');
  const text = lines.join('\n');
  const isGraph = /^(flowchart|graph|stateDiagram)$/.test(type);
  let svg: string;
  try {
    // Each line of the other kinds draws one relation at most.
    const edges = isGraph ? parseMermaid(text).edges.length : lines.filter((line) => /--|\.\./.test(line)).length;
    if (type !== 'sequenceDiagram' && edges > limits.diagramEdges)
      throw new Error(`it has ${edges} edges, and the limit is ${limits.diagramEdges}.`);
    svg = reveal(renderMermaidSVG(text, { transparent: true, padding: 6 }), escapeAttribute);
  } catch (error) {
    throw refuse(`This Mermaid diagram cannot be drawn: ${messageOf(error)}`);
  }
  // Its style sheet loads fonts from another origin and styles every SVG on the page. Ours has the same variables.
  const bare = svg
    .replace(/<style>.*?<\/style>/gs, (sheet) =>
      sheet.includes('.xychart')
        ? sheet.replace(/@import[^\n]*|(?<=^|\s)text \{[^}]*\}/g, '').replace(/(?<=\s)svg \{/g, '.diagram svg {')
        : '',
    )
    .replace(/ data-[\w-]+="[^"]*"/g, '');
  const written = all.filter(isAlternative).map((each) => each.text.replace(/^\w+\s*:\s*/, ''));
  const description =
    written.join('. ') ||
    (isGraph ? unescape(reveal(describeFlow(text))).replace(/\n|<\/?[bis]>/g, ' ') : labelsOf(bare));
  return { ...drawingOf(bare, 1.15, description), omitted: omitted.map(({ line }) => line) };
}

function describeFlow(text: string): string {
  const { nodes, edges } = parseMermaid(text);
  const labels = new Map([...nodes].map(([id, { label }]) => [id, label || id.replace(/^_|\d+$/g, '')]));
  return describeGraph(
    labels,
    edges.map(({ source, target, label }) => ({ from: source, to: target, label })),
  );
}

function labelsOf(svg: string): string {
  const labels = Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs), (match) => match[1]!.replace(/<[^>]*>/g, ''));
  return unescape(labels.join('; '));
}

function unescape(text: string): string {
  const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', '#39': "'" };
  return text.replace(/&(lt|gt|amp|quot|#39);/g, (_, name: string) => entities[name]!);
}
