import { parseMermaid, renderMermaidSVG } from 'beautiful-mermaid';
import { suggest } from '../../problems/near-match.ts';
import { messageOf } from '../../problems/problem.ts';
import { describeGraph, DiagramError, type Drawing, drawingOf } from './drawing.ts';
import { checkStatements, statementsOf } from './mermaid-statements.ts';

const drawn = [
  'flowchart',
  'graph',
  'sequenceDiagram',
  'classDiagram',
  'stateDiagram-v2',
  'stateDiagram',
  'erDiagram',
  'xychart-beta',
  'xychart',
];
const others =
  /^(pie|gantt|mindmap|gitGraph|journey|timeline|quadrantChart|requirementDiagram|C4\w+|kanban|zenuml|(sankey|block|packet|architecture|radar|treemap)(-beta)?)$/;

export function drawMermaid(source: string): Drawing {
  const all = statementsOf(source);
  const isAlternative = ({ text }: { text: string }): boolean => /^acc(Title|Descr)\s*:/.test(text);
  const [header = { text: '', line: 1 }, ...statements] = all.filter((each) => !isAlternative(each));
  const type = /^[\w-]*/.exec(header.text)![0];
  if (others.test(type)) {
    const fix = 'It is shown as code. Lectern draws flowchart, sequence, class, state, ER and XY diagrams.';
    throw new DiagramError(`A Mermaid ${type} diagram cannot be drawn.`, header.line, fix, true);
  }
  if (!drawn.includes(type))
    throw new DiagramError(`"${type}" is not a kind of Mermaid diagram.`, header.line, suggest(type, drawn));
  const isFlow = type === 'flowchart' || type === 'graph';
  checkStatements(isFlow ? 'flowchart' : type, statements);

  const text = [
    isFlow && header.text === type ? `${type} TD` : header.text,
    ...statements.map((each) => each.text),
  ].join('\n');
  let svg: string;
  try {
    svg = renderMermaidSVG(text, { transparent: true, padding: 6 });
  } catch (error) {
    throw new DiagramError(
      `This Mermaid diagram cannot be drawn: ${messageOf(error)}`,
      header.line,
      'Mend its first line, like: flowchart LR',
    );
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
  return drawingOf(
    bare,
    1.15,
    written.join('. ') || (isFlow || type.startsWith('state') ? describeFlow(text) : labelsOf(bare)),
  );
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
  const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', '#39': "'" };
  const labels = Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs), (match) => match[1]!.replace(/<[^>]*>/g, ''));
  return labels.join('; ').replace(/&(lt|gt|amp|quot|#39);/g, (_, name: string) => entities[name]!);
}
