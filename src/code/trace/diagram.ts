import type { Element } from 'hast';
import { h } from 'hastscript';
import { sum } from '../../model/sum.ts';
import { barriersOf, columnsOf, lastStage, type Journey, type Stage, type Trace } from '../../model/trace.ts';

/** How a value looks at a stage. */
export type Look = 'given' | 'kept' | 'changed' | 'dropped' | 'held' | 'threw' | 'arrived' | 'unread';

export interface Diagram {
  grid: Element;
  looks: Set<Look>;
  /** One for each stage, and a second one for a barrier. */
  bands: number;
  /** In characters: the room that the stages' code and the elements need. */
  width: { code: number; elements: number };
}

/** What the parts of one diagram share while they are drawn. */
interface Grid {
  /** The barriers that give elements out again, each in a second band. */
  releasing: number[];
  /** The result of the run, or what it threw. */
  outcome: string | undefined;
  /** The classes of a part that waits for a step. */
  stepClasses: string[];
  /** The looks that were used so far. */
  looks: Set<Look>;
  /** The room that each column needs so far, in characters. */
  widths: number[];
}

type Label = (Element | string)[];

// Widths, in characters.
const widestCode = 36;
const codePadding = 3;
const chipPadding = 2.6;
const longestUnbrokenValue = 9;
const emptyColumn = 3;
const emptyDiagram = 12;

const endings = { drops: 'dropped', holds: 'held', throws: 'threw', arrives: 'arrived' } as const;

/** Captures the `.map` of `.map(f)`, and the rest. */
const operation = /^(\.[^(]+)(.*)$/;
/** The places after an opening bracket that has content, and before the dot of a name. */
const breakPoint = /(?<=\()(?!\))|(?=\.\p{L})/u;
const ideograph = /[\u2E80-\uD7A3]/g;

/** A grid with a column for each journey. With `stepped`, each journey and then the result is a fragment. */
export function diagramOf(trace: Trace, stepped: boolean): Diagram {
  const { stages, journeys, result, threw } = trace;
  const barriers = [...barriersOf(journeys)];
  const grid: Grid = {
    releasing: barriers.filter((stage) => journeys.some(({ from }) => from === stage)),
    outcome: threw === undefined ? result : `throws ${threw}`,
    stepClasses: stepped ? ['fragment'] : [],
    looks: new Set(),
    widths: [],
  };
  const columns = columnsOf(journeys);
  const placed = journeys.map((journey, index) => ({ journey, column: columns[index] ?? 0 }));

  const children = drawBands(stages, grid);
  if (stepped) {
    // On a slide the whole source is in view from the start, and an element lights up when it is read.
    const fromSource = placed.filter(({ journey }) => journey.from === 0);
    for (const { journey, column } of fromSource) children.push(drawWaiting(journey.value, column, grid));
  }
  children.push(...drawUnread(trace, grid));
  for (const { journey, column } of placed) children.push(drawJourney(journey, column, grid));
  if (grid.outcome !== undefined) children.push(drawOutcome(trace, grid));

  const code = widthOfCode(stages);
  const shares = widthsOfColumns(grid);
  const tracks = shares.map((share) => `${share}fr`).join(' ');
  return {
    grid: h('div.trace-grid', { style: `--code:${code}ch;--elements:${tracks}` }, children),
    looks: grid.looks,
    bands: stages.length + grid.releasing.length,
    width: { code, elements: sum(shares) },
  };
}

/** The grid row of a stage's elements. A band takes two rows, since a narrow screen puts the code above the elements. */
function rowOf(stage: number, { releasing }: Grid): number {
  const secondBandsAbove = releasing.filter((barrier) => barrier < stage).length;
  return 2 * (1 + stage + secondBandsAbove);
}

/** A band for each stage, with its code and its type. */
function drawBands(stages: Stage[], grid: Grid): Element[] {
  const bands: Element[] = [];
  for (const [stage, { code, type }] of stages.entries()) {
    const row = rowOf(stage, grid);
    const holdsOutcome = stage === stages.length - 1 && grid.outcome !== undefined;
    const label: Label = [h('code', emphasised(code, stage))];
    if (type !== 'void') label.push(' ', h('span.trace-type', type));
    bands.push(...drawBand(row, holdsOutcome ? 2 : 1, label));

    if (grid.releasing.includes(stage)) {
      const note = h('span.trace-type', 'once all have arrived');
      bands.push(...drawBand(row + 2, 1, [note], true));
    }
  }
  return bands;
}

function drawBand(row: number, span: number, label: Label, isBarrier = false): Element[] {
  const properties = { style: `--row:${row};--span:${span}`, dataBarrier: isBarrier };
  return [h('div.trace-band', properties), h('div.trace-stage', properties, h('div', label))];
}

/** An operation's name stands out from its arguments, and a long line may break before a dot or after a bracket. */
function emphasised(code: string, stage: number): Label {
  const match = stage > 0 ? operation.exec(code) : null;
  const [, name, rest = code] = match ?? [];
  const label: Label = name ? [h('b', name)] : [];
  for (const piece of rest.split(breakPoint)) label.push(piece, h('wbr'));
  return label;
}

/** Draws one value, and notes its look and the room that it needs. A long value may take two lines. */
function drawChip(value: string, look: Look, column: number, { looks, widths }: Grid): Element {
  const words = value.length > longestUnbrokenValue ? value.split(' ') : [value];
  const longestWord = Math.max(...words.map(widthOf));
  const needed = Math.max(longestWord, widthOf(value) / 2) + chipPadding;
  widths[column] = Math.max(widths[column] ?? 0, needed);
  looks.add(look);
  return h('span.trace-value', { dataLook: look }, value);
}

/** An element of the source that has not been read. */
function drawWaiting(value: string, column: number, grid: Grid): Element {
  const chip = drawChip(value, 'unread', column, grid);
  return h('div.trace-cell', { style: `grid-area:2/${column + 2}` }, chip);
}

/** The elements that the source was never asked for. They follow the journeys that start above the first barrier. */
function drawUnread({ journeys, unread }: Trace, grid: Grid): Element[] {
  const startsAboveBarriers = ({ from }: Journey): boolean => grid.releasing.every((barrier) => from < barrier);
  const firstColumn = journeys.filter(startsAboveBarriers).length;
  return unread.map((value, index) => drawWaiting(value.replace(/^\.\.\./, '…'), firstColumn + index, grid));
}

/** One element's column, with its value at each stage that it reaches. */
function drawJourney(journey: Journey, column: number, grid: Grid): Element {
  const { from, steps, fate } = journey;
  const isReleased = grid.releasing.includes(from);
  // An operation like `flatMap` starts a journey in the middle of another.
  const isBranch = from > 0 && !isReleased;

  let { value } = journey;
  const contents = [drawChip(value, isBranch ? 'changed' : 'given', column, grid)];
  for (const step of steps) {
    value = step ?? value;
    contents.push(drawChip(value, step === undefined ? 'kept' : 'changed', column, grid));
  }
  if (fate === 'arrives' && grid.outcome !== undefined) contents.push(h('span.trace-arrow'));
  else contents.push(drawChip(value, endings[fate], column, grid));

  const top = rowOf(from, grid) + (isReleased ? 2 : 0);
  const bottom = rowOf(lastStage(journey), grid);
  const cells = contents.map((content, index) => {
    const row = index === 0 ? top : rowOf(from + index, grid);
    return h('div.trace-cell', { style: `grid-row:${row - top + 1}` }, content);
  });
  const style = `grid-area:${top}/${column + 2}/${bottom + 1}`;
  return h('div.trace-journey', { className: grid.stepClasses, dataBranch: isBranch, style }, cells);
}

/** The result or the exception, below the last stage. */
function drawOutcome({ stages, threw }: Trace, grid: Grid): Element {
  const row = rowOf(stages.length - 1, grid) + 1;
  const properties = { className: grid.stepClasses, dataLook: threw && 'threw', style: `grid-row:${row}` };
  return h('div.trace-result', properties, grid.outcome);
}

function widthOfCode(stages: Stage[]): number {
  const widths = stages.flatMap(({ code, type }) => [widthOf(code), type.length]);
  return Math.min(widestCode, Math.max(...widths)) + codePadding;
}

function widthsOfColumns({ widths }: Grid): number[] {
  if (!widths.length) return [emptyDiagram];
  return Array.from(widths, (width = emptyColumn) => Math.ceil(width));
}

/** Ideographs and emoji take two columns. */
function widthOf(text: string): number {
  return text.replace(ideograph, '..').length;
}
