// The shapes of a flowchart's nodes, by the brackets around their labels.

export type Brackets = [open: string, close: string];

export const box: Brackets = ['[', ']'];

interface Shape {
  /** Matches the brackets where the reader stands, and captures the label. */
  pattern: RegExp;
  /** The brackets that Mermaid gets. */
  drawn: Brackets;
}

const escaped = (text: string): string => text.replace(/./g, '\\$&');

/** The characters that end a label without quotes, besides square brackets. */
function endersOf(open: string): string {
  if (open.includes('{')) return '{}';
  return open.endsWith('(') ? '()' : '';
}

function shape(open: string, close: string, drawn: Brackets = [open, close]): Shape {
  const quotedLabel = String.raw`\s*"[^"]*"\s*`;
  const bareLabel = String.raw`[^[\]${endersOf(open)}]*?`;
  // After a space, `>` would be the head of an arrow.
  const gap = open === '>' ? '' : ' *';
  const pattern = new RegExp(`${gap}${escaped(open)}(${quotedLabel}|${bareLabel})${escaped(close)}`, 'y');
  return { pattern, drawn };
}

/** The longest brackets come first. A parallelogram and an ellipse become the nearest common shape. */
export const shapes: Shape[] = [
  shape('(((', ')))'),
  shape('([', '])'),
  shape('((', '))'),
  shape('[[', ']]'),
  shape('[(', ')]'),
  shape('[/', '\\]'),
  shape('[\\', '/]'),
  shape('{{', '}}'),
  shape('[/', '/]', box),
  shape('[\\', '\\]', box),
  shape('(-', '-)', ['([', '])']),
  shape('>', ']'),
  shape('[', ']'),
  shape('(', ')'),
  shape('{', '}'),
];

const namedShapes: { names: RegExp; drawn: Brackets }[] = [
  { names: /^(rounded|event)$/, drawn: ['(', ')'] },
  { names: /^(stadium|pill|terminal)$/, drawn: ['([', '])'] },
  { names: /circ|^(start|stop)$/, drawn: ['((', '))'] },
  { names: /cyl|^(db|database)$/, drawn: ['[(', ')]'] },
  { names: /^(diam|decision|question)/, drawn: ['{', '}'] },
  { names: /^(hex|prepare)/, drawn: ['{{', '}}'] },
  { names: /^(subproc|subroutine|fr-rect)/, drawn: ['[[', ']]'] },
];

/** The nearest brackets for the name in `A@{ shape: … }`. */
export function bracketsNamed(name: string): Brackets {
  return namedShapes.find(({ names }) => names.test(name))?.drawn ?? box;
}
