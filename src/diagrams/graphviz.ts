import { instance } from '@viz-js/viz';
import { describeGraph, DiagramError, type Drawing, drawingOf } from './drawing.ts';

interface Layout {
  objects?: { name: string; label?: string; nodes?: unknown; pos?: string }[];
  edges?: { tail: number; head: number; label?: string }[];
}

const viz = await instance();
// Graphviz has the measures of Helvetica built in; the style sheet sets the labels in the site's font, a little smaller.
const text = { fontname: 'Helvetica', fontsize: 14 };
const defaults = {
  graphAttributes: { ...text, bgcolor: 'transparent' },
  nodeAttributes: { ...text, shape: 'box', style: 'rounded', margin: '0.18,0.08' },
  edgeAttributes: { ...text, fontsize: 12, arrowsize: 0.7 },
};

export function drawGraphviz(source: string): Drawing {
  const { output, errors } = viz.renderFormats(source, ['svg_inline', 'json0'], defaults);
  if (!output) {
    const said = errors.find(({ level }) => level === 'error')?.message ?? 'it does not contain a graph';
    const message = `This Graphviz diagram cannot be drawn: ${said.replace(/ in line \d+/, '').trim()}.`;
    throw new DiagramError(
      message,
      Number(/line (\d+)/.exec(said)?.[1] ?? 1),
      'Fix the syntax. Write it like this: digraph { a -> b }',
    );
  }
  const { objects = [], edges = [] } = JSON.parse(output.json0!) as Layout;
  const words = (label: string): string => label.replace(/\\[nlr]|<[^<>]*=[^<>]*>|[{}|]/g, ' ');
  const labels = new Map(
    objects.flatMap(({ name, label, pos }, index) =>
      pos ? [[`${index}`, words(label?.replace('\\N', name) ?? name)] as const] : [],
    ),
  );
  const links = edges.map(({ tail, head, label }) => ({
    from: `${tail}`,
    to: `${head}`,
    label: label && words(label),
  }));
  const svg = output
    .svg_inline!.replace(
      /<!--.*?-->|<title>.*?<\/title>| font-family="Helvetica[^"]*"| id="(graph|node|edge|clust)\d+"/gs,
      '',
    )
    .replace(/<g class="(node|cluster)">.*?<\/g>/gs, (group, kind: string) => themeShape(group, kind))
    .replace(/<text (?![^>]*fill=)/g, '<text fill="var(--fg)" ')
    .replace(/(fill|stroke)="black"/g, '$1="var(--line)"');
  return drawingOf(svg, 1.05, describeGraph(labels, links));
}

/** A shape that the author filled keeps black text in every theme. */
function themeShape(group: string, kind: string): string {
  if (/<(path|polygon|ellipse) fill="(?!none)/.test(group))
    return group.replace(/<text (?![^>]*fill=)/g, '<text fill="#000" ');
  const fill = kind === 'node' ? 'var(--_node-fill)' : 'none';
  return group.replaceAll(
    'fill="none" stroke="black"',
    `fill="${fill}" stroke="var(--${kind === 'node' ? '_node-stroke' : 'line'})"`,
  );
}
