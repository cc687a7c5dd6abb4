import { escapeAttribute } from '../../model/escape.ts';
import type { Context } from '../../parse/context.ts';
import type { Block } from '../code/block.ts';
import type { ConstructType } from '../construct.ts';
import { type Content, element, type Markup, oneLine, text } from '../../model/tree.ts';
import { DiagramError, type Drawing } from './drawing.ts';

const painters = new Map<string, (source: string) => Promise<Drawing>>([
  ['mermaid', async (source) => (await import('./mermaid.ts')).drawMermaid(source)],
  ['dot', async (source) => (await import('./graphviz.ts')).drawGraphviz(source)],
  ['graphviz', async (source) => (await import('./graphviz.ts')).drawGraphviz(source)],
]);

const counts = new WeakMap<Context, number>();

/** A `mermaid` or `dot` fence. One that cannot be drawn stays a listing. */
export const diagram: ConstructType = { languages: [...painters.keys()], draw };

async function draw({ fence, code, options }: Block, context: Context): Promise<Content | undefined> {
  const paint = painters.get(options.language);
  if (!paint) return undefined;
  let drawing: Drawing;
  try {
    drawing = await paint(code.map((line) => line.text).join('\n'));
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    const location = code[Math.min(error.line, code.length) - 1]?.location ?? context.locate(fence);
    const severity = error.unsupported || context.traits.lenient ? 'warning' : context.slip;
    context.report(location, severity, error.message, error.fix);
    return undefined;
  }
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
