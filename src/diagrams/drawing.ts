export interface Drawing {
  /** What stands inside the `<svg>` element. */
  content: string;
  viewBox: string;
  /** In pixels, at the size where its labels match small text. */
  width: number;
  height: number;
  /** What it shows, in words. */
  description: string;
  remarks?: Remark[];
}

/** A warning about a diagram that is drawn. */
export interface Remark {
  /** Within the diagram, counted from 1. */
  line: number;
  message: string;
  fix: string;
}

export class DiagramError extends Error {
  /** Within the diagram, counted from 1. */
  readonly line: number;
  readonly fix: string;
  /** It is only a warning, and does not stop the build. */
  readonly unsupported: boolean;

  constructor(message: string, line: number, fix: string, unsupported = false) {
    super(message);
    this.line = line;
    this.fix = fix;
    this.unsupported = unsupported;
  }
}

/** Takes a finished SVG apart. `scale` turns its units into pixels. */
export function drawingOf(svg: string, scale: number, description: string): Drawing {
  const [, attributes = '', content = ''] = /<svg([^>]*)>(.*)<\/svg>/s.exec(svg) ?? [];
  const viewBox = /viewBox="([^"]*)"/.exec(attributes)?.[1] ?? '0 0 0 0';
  const [, , width = 0, height = 0] = viewBox.split(' ').map((value) => Math.round(Number(value) * scale));
  const compact = content
    .replace(/>\s*\n\s*</g, '><')
    .replace(/="[^"]*"/g, (value) => value.replace(/(\.\d\d)\d{4,}/g, '$1'));
  return { content: compact.trim(), viewBox, width, height, description };
}

export function describeGraph(
  labels: Map<string, string>,
  edges: { from: string; to: string; label?: string }[],
): string {
  const name = (id: string): string => labels.get(id) || id;
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return [
    ...edges.map(({ from, to, label }) => `${name(from)} to ${name(to)}${label ? ` (${label})` : ''}`),
    ...[...labels.keys()].filter((id) => !linked.has(id)).map(name),
  ].join('; ');
}
