import { LimitedWorker, RunawayError } from '../limits/limited-worker.ts';
import { escapeAttribute } from '../model/escape.ts';
import type { Terms } from '../model/term.ts';
import type { Context } from '../parse/context.ts';
import type { Block } from '../code/block.ts';
import { type Content, element, type Markup, oneLine, text } from '../model/tree.ts';
import type { Drawing } from './drawing.ts';
import type { Painted, PaintJob } from './paint-worker.ts';

const painters = new Map<string, PaintJob['painter']>([
  ['mermaid', 'mermaid'],
  ['dot', 'graphviz'],
  ['graphviz', 'graphviz'],
]);

const worker = new LimitedWorker<PaintJob, Painted>('diagrams/paint-worker');

const counts = new WeakMap<Context, number>();

const descriptions = { mermaid: 'A diagram in the syntax of Mermaid.', graphviz: 'A graph in the syntax of Graphviz.' };

export const diagramLanguages: Terms = Object.fromEntries(
  [...painters].map(([language, painter]) => [language, { description: descriptions[painter] }]),
);

/** If a diagram cannot be drawn, that has been reported. */
async function paint({ fence, code, options }: Block, context: Context): Promise<Drawing | undefined> {
  const painter = painters.get(options.language);
  if (!painter) return undefined;
  let painted: Painted;
  try {
    painted = await worker.run({ painter, source: code.map((line) => line.text).join('\n') });
  } catch (error) {
    if (!(error instanceof RunawayError)) throw error;
    const message = `Drawing this diagram ${error.message}, so it is shown as code.`;
    context.reportRunaway(fence, message, `Split it into smaller diagrams. ${error.advice}`);
    return undefined;
  }
  if ('drawing' in painted) return painted.drawing;
  const { line, message, fix, unsupported } = painted.mistake;
  const location = code[Math.min(line, code.length) - 1]?.location ?? context.locate(fence);
  const severity = unsupported ? 'warning' : context.severityOf('diagram');
  context.report(location, severity, message, fix);
  return undefined;
}

/** The figure for a `mermaid` or `dot` fence, unless it cannot be drawn. */
export async function drawDiagram(block: Block, context: Context): Promise<Content | undefined> {
  const { fence, code, options } = block;
  const drawing = await paint(block, context);
  if (!drawing) return undefined;
  for (const line of drawing.omitted ?? []) {
    const message = 'Lectern cannot draw this line of the diagram, and leaves it out.';
    const fix = 'Check its spelling, or say it in the text beside the diagram.';
    context.report(code[line - 1]?.location ?? fence, 'warning', message, fix);
  }
  const { viewBox, width, height } = drawing;
  counts.set(context, (counts.get(context) ?? 0) + 1);
  const content = drawing.content.replace(/( id="|="url\(#)/g, `$1lectern-diagram-${counts.get(context)}-`);
  const label = oneLine(options.alt ?? drawing.description) || context.t('diagram');
  const size = `viewBox="${viewBox}" width="${width}" height="${height}" style="--width:${width};--height:${height}"`;
  const svg: Markup = {
    type: 'markup',
    html: `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${escapeAttribute(label)}" ${size}>${content}</svg>`,
    text: options.alt ? `${label} ${oneLine(drawing.description)}` : label,
    height: Math.min(430, height * Math.min(1.7, 1150 / (width || 1))),
  };
  const caption = options.title ? [element('figcaption', {}, [text(options.title)])] : [];
  const frame = element('div', { className: ['drawing'], tabIndex: width > 440 ? 0 : undefined }, [svg]);
  return element('figure', { className: ['diagram'] }, [frame, ...caption]);
}
