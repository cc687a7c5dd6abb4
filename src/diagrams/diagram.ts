import { createRequire } from 'node:module';
import { join } from 'node:path';
import { LimitedWorker, RunawayError } from '../limits/limited-worker.ts';
import { escapeAttribute } from '../model/escape.ts';
import type { Terms } from '../model/term.ts';
import type { Context } from '../parse/context.ts';
import type { Block } from '../code/block.ts';
import { type Content, element, type Markup, oneLine, text } from '../model/tree.ts';
import { messageOf } from '../problems/problem.ts';
import type { Drawing } from './drawing.ts';
import type { Painted, PaintJob } from './paint-worker.ts';

const painters = new Map<string, PaintJob['painter']>([
  ['mermaid', 'mermaid'],
  ['dot', 'graphviz'],
  ['graphviz', 'graphviz'],
  ['plantuml', 'plantuml'],
  ['puml', 'plantuml'],
]);

const worker = new LimitedWorker<PaintJob, Painted>('diagrams/paint-worker');
/** PlantUML needs globals that would mislead the other libraries. */
const plantUmlWorker = new LimitedWorker<PaintJob, Painted>('diagrams/paint-worker');

/** What stands before an id in a tag. */
const idOrReference = / id="|url\(#|href="#/g;

const counts = new WeakMap<Context, number>();

const descriptions = {
  mermaid: 'A diagram in the syntax of Mermaid.',
  graphviz: 'A graph in the syntax of Graphviz.',
  plantuml: 'A diagram in the syntax of PlantUML. It needs the package `@plantuml/core`.',
};

export const diagramLanguages: Terms = Object.fromEntries(
  [...painters].map(([language, painter]) => [language, { description: descriptions[painter] }]),
);

/** The folder of the site's @plantuml/core. The search is recorded, so that installing it draws the document again. */
function findPlantUml({ file, files }: Context): string | undefined {
  const folders = createRequire(file).resolve.paths('@plantuml/core') ?? [];
  const manifests = folders.map((folder) => join(folder, '@plantuml/core/package.json'));
  const manifest = manifests.find((path) => files.exists(path));
  if (!manifest) return undefined;
  // Another version may draw it otherwise.
  files.read(manifest);
  return join(manifest, '..');
}

/** If a diagram cannot be drawn, that has been reported. */
async function paint({ fence, code, options }: Block, context: Context): Promise<Drawing | undefined> {
  const painter = painters.get(options.language);
  if (!painter) return undefined;
  const engine = painter === 'plantuml' ? findPlantUml(context) : undefined;
  if (painter === 'plantuml' && !engine) {
    const message = 'This PlantUML diagram is shown as code, since @plantuml/core is not installed.';
    context.report(fence, 'warning', message, 'Run "npm install @plantuml/core" in the folder of your site.');
    return undefined;
  }
  const source = code.map((line) => line.text).join('\n');
  let painted: Painted;
  try {
    painted = await (engine ? plantUmlWorker : worker).run({ painter, source, engine });
  } catch (error) {
    if (!(error instanceof RunawayError)) {
      if (!engine) throw error;
      const message = `This PlantUML diagram is shown as code, since drawing it failed: ${messageOf(error)}`;
      context.reportRunaway(fence, message, 'Simplify it, or install another version of @plantuml/core.');
      return undefined;
    }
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

/** The figure for a diagram's fence, unless it cannot be drawn. */
export async function drawDiagram(block: Block, context: Context): Promise<Content | undefined> {
  const { fence, code, options } = block;
  const drawing = await paint(block, context);
  if (!drawing) return undefined;
  for (const { line, message, fix } of drawing.remarks ?? []) {
    context.report(code[line - 1]?.location ?? fence, 'warning', message, fix);
  }
  const { viewBox, width, height } = drawing;
  counts.set(context, (counts.get(context) ?? 0) + 1);
  const content = drawing.content.replace(/<[^>]*>/g, (tag) =>
    tag.replace(idOrReference, `$&lectern-diagram-${counts.get(context)}-`),
  );
  const label = oneLine(options.alt ?? drawing.description) || context.t('diagram');
  const size = `viewBox="${viewBox}" width="${width}" height="${height}" style="--width:${width};--height:${height}"`;
  const svg: Markup = {
    type: 'markup',
    html: `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${escapeAttribute(label)}" ${size}>${content}</svg>`,
    text: options.alt ? `${label} ${oneLine(drawing.description)}` : label,
    height: Math.min(430, height * Math.min(2, 1150 / (width || 1))),
  };
  const caption = options.title ? [element('figcaption', {}, [text(options.title)])] : [];
  const frame = element('div', { className: ['drawing'], tabIndex: width > 440 ? 0 : undefined }, [svg]);
  return element('figure', { className: ['diagram'] }, [frame, ...caption]);
}
