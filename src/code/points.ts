// `// [!point "join"] No timeout`: a label below a line, with an arrow to some of its text.
import { escapeText } from '../model/escape.ts';
import type { CodeLine, ListingLine, Point, View } from '../model/listing.ts';
import type { Context } from '../parse/context.ts';
import { columnsOf, slideColumns } from './columns.ts';
import { placeIn, takeMarks } from './comment-marks.ts';

const lastPoints = /\[!point\b.*$/;
const pointStart = /(?=\[!point\b)/;
/** Captures the text in double or in single quotation marks, and the label. */
const onePoint = /^\[!point +(?:"(.+?)"|'(.+?)') *\](.*)$/;
const wordCharacter = /[\p{L}\p{N}_$]/u;

/** From this column on, a label stands to the left of its arrow if it can. */
const farRight = 36;
/** The columns that a label keeps for itself before it wraps. */
const narrowestLabel = 16;

/** Takes the labels out of the code, and gives each to its line. */
export function takePoints(code: CodeLine[], context: Context): CodeLine[] {
  const { lines, found } = takeMarks(code, lastPoints);
  for (const { marks, written, target } of found) {
    for (const typed of marks.split(pointStart)) {
      const point = readPoint(typed, target.text);
      if ('fix' in point) context.report(placeIn(written, typed), 'error', point.message, point.fix);
      else target.points = [...(target.points ?? []), point];
    }
  }
  for (const line of lines) line.text = line.text.replaceAll('[\\!point ', '[!point ');
  return lines;
}

function readPoint(typed: string, line: string): Point | { message: string; fix: string } {
  const [, inDouble, inSingle, rest = ''] = onePoint.exec(typed) ?? [];
  const text = inDouble ?? inSingle;
  const label = rest.trim();
  const example = 'Write it like [!point "join"] No timeout.';
  if (text === undefined) return { message: 'This [!point] has no text in quotation marks.', fix: example };
  if (!label) return { message: 'This [!point] has no label.', fix: example };
  const start = findText(line, text);
  if (start < 0)
    return { message: `The line has no "${text}" to point at.`, fix: `Quote a part of this line: ${line.trim()}` };
  return { text, label, column: columnsOf(line.slice(0, start)) };
}

/** The first place where a text is not part of a longer word. If there is none, its first place, or -1. */
function findText(line: string, text: string): number {
  const first = line.indexOf(text);
  for (let at = first; at >= 0; at = line.indexOf(text, at + 1)) {
    const neighbours = line.charAt(at - 1) + line.charAt(at + text.length);
    if (!wordCharacter.test(neighbours)) return at;
  }
  return first;
}

const middleOf = ({ column, text }: Point): number => column + columnsOf(text) / 2;

/**
 * The labels of a line, as a block below it. Each has a row of its own, the rightmost on top, so no arrow crosses a
 * label. They are measured in columns of the code, and so follow it at any size.
 */
export function renderPoints({ points, text }: ListingLine, view: View): string {
  if (!points) return '';
  const rows = points.toSorted((a, b) => middleOf(b) - middleOf(a));
  let columns = 0;
  const drawn = points.map((point) => {
    const length = columnsOf(point.label);
    const middle = middleOf(point);
    const isTurned = point === rows.at(-1) && middle > Math.max(farRight, length);
    if (!isTurned) columns = Math.max(columns, middle + Math.min(length + 2, narrowestLabel));

    const classes = ['code-point'];
    if (isTurned) classes.push('turned');
    if (view === 'slides') classes.push('fragment');
    const style = `--from:${point.column};--length:${columnsOf(point.text)};--row:${rows.indexOf(point) + 1}`;
    const quoted = `<span class="point-text">${escapeText(point.text)}: </span>`;
    const label = `<span class="point-label">${quoted}<span>${labelHtml(point.label)}</span></span>`;
    return `<span class="${classes.join(' ')}" role="note" style="${style}"><span class="point-arrow"></span>${label}</span>`;
  });
  const classes = columnsOf(text) > slideColumns.small ? 'code-points long-line' : 'code-points';
  return `<span class="${classes}" style="--rows:${rows.length};--columns:${columns}">${drawn.join('')}</span>`;
}

/** A label is plain text, in which backticks mark code. */
function labelHtml(label: string): string {
  return escapeText(label).replace(/`([^`]+)`/g, '<span class="point-code">$1</span>');
}

/** About how many pixels the labels of a line take on a slide. It mirrors code-points.css. */
export function pointsHeight({ points }: ListingLine): number {
  return points ? 24 + 42 * points.length : 0;
}
