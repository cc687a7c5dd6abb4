// Laying out a graph can take any time, however short its source is, so diagrams are drawn on this thread.
import { serveJobs } from '../limits/limited-worker.ts';
import { DiagramError, type Drawing } from './drawing.ts';

export interface PaintJob {
  painter: 'mermaid' | 'graphviz' | 'plantuml';
  source: string;
  /** For PlantUML: the folder of its package. */
  engine?: string;
}

/** An error loses its class and its own fields between threads. */
export type Painted =
  { drawing: Drawing } | { mistake: Pick<DiagramError, 'message' | 'line' | 'fix' | 'unsupported'> };

async function paint({ painter, source, engine = '' }: PaintJob): Promise<Drawing> {
  if (painter === 'mermaid') return (await import('./mermaid.ts')).drawMermaid(source);
  if (painter === 'plantuml') return (await import('./plantuml.ts')).drawPlantUml(source, engine);
  return (await import('./graphviz.ts')).drawGraphviz(source);
}

serveJobs<PaintJob, Painted>(async (job) => {
  try {
    return { drawing: await paint(job) };
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    const { message, line, fix, unsupported } = error;
    return { mistake: { message, line, fix, unsupported } };
  }
});
