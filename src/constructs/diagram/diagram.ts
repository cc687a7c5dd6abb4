import type { Code } from 'mdast';
import { escapeAttribute } from '../../model/escape.ts';
import type { FenceOptions } from '../code/fence-options.ts';
import type { CodeLine } from '../code/notations.ts';
import type { Context } from '../../markdown/context.ts';
import { type Content, element, type Markup, oneLine, text } from '../../model/tree.ts';
import { DiagramError, type Drawing } from './drawing.ts';

const painters = new Map<string, (source: string) => Promise<Drawing>>([
  ['mermaid', async (source) => (await import('./mermaid.ts')).drawMermaid(source)],
  ['dot', async (source) => (await import('./graphviz.ts')).drawGraphviz(source)],
  ['graphviz', async (source) => (await import('./graphviz.ts')).drawGraphviz(source)],
]);

const counts = new WeakMap<Context, number>();

/** The figure for a diagram's fence. Other fences, and diagrams that cannot be drawn, stay listings. */
export async function drawDiagram(
  node: Code,
  code: CodeLine[],
  options: FenceOptions,
  context: Context,
): Promise<Content | undefined> {
  const paint = painters.get(options.language);
  if (!paint) return undefined;
  let drawing: Drawing;
  try {
    drawing = await paint(code.map((line) => line.text).join('\n'));
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    const location = code[Math.min(error.line, code.length) - 1]?.location ?? context.locate(node);
    const severity = error.unsupported || context.foreign ? 'warning' : 'error';
    context.problems.push({ ...location, rule: 'source', severity, message: error.message, fix: error.fix });
    return undefined;
  }
  for (const line of drawing.omitted ?? []) {
    const message = 'Lectern cannot draw this line of the diagram, and leaves it out.';
    const fix = 'Check its spelling, or say it in the text beside the diagram.';
    context.problems.push({ ...code[line - 1]!.location, rule: 'source', severity: 'warning', message, fix });
  }
  const { viewBox, width, height } = drawing;
  counts.set(context, (counts.get(context) ?? 0) + 1);
  const content = drawing.content.replace(/( id="|="url\(#)/g, `$1lectern-diagram-${counts.get(context)}-`);
  const label = oneLine(options.alt ?? drawing.description) || 'Diagram';
  const size = `viewBox="${viewBox}" width="${width}" height="${height}" style="--width:${width};--height:${height}"`;
  const svg: Markup = {
    type: 'markup',
    html: `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${escapeAttribute(label)}" ${size}>${content}</svg>`,
    text: options.alt ? `${label} ${oneLine(drawing.description)}` : label,
    height: Math.min(430, height * Math.min(1.7, 1150 / (width || 1))),
  };
  const caption = options.title ? [element('figcaption', {}, [text(options.title)])] : [];
  const frame = element('div', { className: ['drawing'], tabIndex: width > 440 ? 0 : undefined }, [svg]);
  return { ...element('figure', { className: ['diagram'] }, [frame, ...caption]), position: node.position };
}
