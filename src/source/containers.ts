import { indentOf, isBlank, type Line, linesAt } from '../input/lines.ts';

/** A container that only holds its content together, and that `nestContainers` leaves out. */
export const wrapper = ':::wrapper';

export const containerStart = /^([ \t>]*)(:{3,})( *[A-Za-z].*)$/;
export const containerEnd = /^([ \t>]*)(:{3,})[ \t]*$/;

/** Lines inside a container. `nestContainers` gives it the colons that it needs. */
export function contain(name: string, at: Line, lines: Line[]): Line[] {
  return [...linesAt(at, '', `:::${name}`, ''), ...lines, ...linesAt(lines.at(-1) ?? at, '', ':::', '')];
}

export function columns(at: Line, ...contents: Line[][]): Line[] {
  return contain(
    'columns',
    at,
    contents.flatMap((lines) => contain('column', lines[0] ?? at, lines)),
  );
}

interface Frame {
  start: Line;
  margin: string;
  name: string;
  /** The indentation of its content, which MDX and Vue ignore but Markdown would take for code. */
  indent?: number;
  /** The longest run of colons inside. */
  inner: number;
}

/** Makes containers nest as their order says: more colons outside, content at their own margin, and all closed. */
export function nestContainers(lines: Line[]): Line[] {
  const result: Line[] = [];
  const frames: Frame[] = [];
  const close = (at: Line): void => {
    const { start, margin, name, inner } = frames.pop()!;
    const kept = `:::${name}` !== wrapper;
    const colons = ':'.repeat(kept ? inner + 1 : inner);
    start.text = kept ? margin + colons + name : margin;
    result.push(...linesAt(at, kept ? margin + colons : margin));
    const parent = frames.at(-1);
    if (parent) parent.inner = Math.max(parent.inner, colons.length);
  };
  for (const original of lines) {
    const parent = frames.at(-1);
    const ending = containerEnd.exec(original.text);
    if (ending && original.role === 'text') {
      if (parent) close(original);
      continue;
    }
    if (ending && parent) parent.inner = Math.max(parent.inner, ending[2]!.length);
    const line = parent && !isBlank(original) ? moved(original, parent) : { ...original };
    const opening = line.role === 'text' && containerStart.exec(line.text);
    if (opening) frames.push({ start: line, margin: opening[1]!, name: opening[3]!, inner: 2 });
    result.push(line);
  }
  while (frames.length) close(lines.at(-1)!);
  return result;
}

function moved(line: Line, frame: Frame): Line {
  if (frame.margin.includes('>')) return { ...line };
  const indent = indentOf(line.text);
  frame.indent ??= indent;
  const cut = frame.name === 'tabs' && line.role === 'text' ? indent : Math.min(indent, frame.indent);
  const shift = (line.origin.shift ?? 0) + cut - frame.margin.length;
  return { ...line, text: frame.margin + line.text.slice(cut), origin: { ...line.origin, shift } };
}
