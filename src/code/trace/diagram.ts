import type { Element } from 'hast';
import { h } from 'hastscript';
import { barriersOf, columnsOf, lastStage, type Journey, type Trace } from '../../model/trace.ts';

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

const widestCode = 36;
const endings = { drops: 'dropped', holds: 'held', throws: 'threw', arrives: 'arrived' } as const;

/**
 * A grid with a column for each journey. Each band of it takes two grid rows, since a narrow screen puts the code above
 * the elements. With `stepped`, each journey and then the result is a fragment.
 */
export function diagramOf(trace: Trace, stepped: boolean): Diagram {
  const { stages, journeys, unread, result, threw } = trace;
  const releasing = [...barriersOf(journeys)].filter((stage) => journeys.some(({ from }) => from === stage));
  const rowOf = (stage: number): number => 2 * (1 + stage + releasing.filter((each) => each < stage).length);
  const outcome = threw === undefined ? result : `throws ${threw}`;
  const columns = columnsOf(journeys);
  const fragment = stepped ? 'fragment' : undefined;
  const looks = new Set<Look>();
  const widths: number[] = [];

  const chip = (value: string, look: Look, column: number): Element => {
    const longestWord = Math.max(...(value.length > 9 ? value.split(' ') : [value]).map(widthOf));
    widths[column] = Math.max(widths[column] ?? 0, longestWord + 2.6, widthOf(value) / 2 + 2.6);
    looks.add(look);
    return h('span.trace-value', { dataLook: look }, value);
  };
  const waiting = (value: string, column: number): Element =>
    h('div.trace-cell', { style: `grid-area:2/${column + 2}` }, chip(value, 'unread', column));

  const drawJourney = (journey: Journey, column: number): Element => {
    const { from, steps, fate } = journey;
    const released = releasing.includes(from);
    const top = rowOf(from) + (released ? 2 : 0);
    let { value } = journey;
    const contents = [
      chip(value, from === 0 || released ? 'given' : 'changed', column),
      ...steps.map((step) => chip((value = step ?? value), step === undefined ? 'kept' : 'changed', column)),
      fate === 'arrives' && outcome !== undefined ? h('span.trace-arrow') : chip(value, endings[fate], column),
    ];
    const cells = contents.map((content, index) =>
      h('div.trace-cell', { style: `grid-row:${index === 0 ? 1 : rowOf(from + index) - top + 1}` }, content),
    );
    const style = `grid-area:${top}/${column + 2}/${rowOf(lastStage(journey)) + 1}`;
    return h(
      'div.trace-journey',
      { className: [fragment ?? []].flat(), dataBranch: from > 0 && !released, style },
      cells,
    );
  };

  const last = stages.length - 1;
  const bands = stages.flatMap(({ code, type }, index) => {
    const span = index === last && outcome !== undefined ? 2 : 1;
    const label = [h('code', emphasised(code, index)), type === 'void' ? [] : [' ', h('span.trace-type', type)]].flat();
    return [
      band(rowOf(index), span, label),
      ...(releasing.includes(index)
        ? [band(rowOf(index) + 2, 1, [h('span.trace-type', 'once all have arrived')], true)]
        : []),
    ].flat();
  });
  const read = journeys.flatMap(({ from, value }, index) => (from === 0 ? [{ value, column: columns[index]! }] : []));
  const firstUnread = columns.filter((_, index) => !releasing.some((stage) => stage <= journeys[index]!.from)).length;
  const children = [
    ...bands,
    // On a slide the whole source is in view from the start, and an element lights up when it is read.
    ...(stepped ? read.map(({ value, column }) => waiting(value, column)) : []),
    ...unread.map((value, index) => waiting(value.replace(/^\.\.\./, '…'), firstUnread + index)),
    ...journeys.map((journey, index) => drawJourney(journey, columns[index]!)),
  ];
  if (outcome !== undefined) {
    const properties = {
      className: [fragment ?? []].flat(),
      dataLook: threw && 'threw',
      style: `grid-row:${rowOf(last) + 1}`,
    };
    children.push(h('div.trace-result', properties, outcome));
  }

  const shares = widths.length > 0 ? Array.from(widths, (width = 3) => Math.ceil(width)) : [12];
  const code = Math.min(widestCode, Math.max(...stages.flatMap(({ code, type }) => [widthOf(code), type.length]))) + 3;
  const style = `--code:${code}ch;--elements:${shares.map((share) => `${share}fr`).join(' ')}`;
  return {
    grid: h('div.trace-grid', { style }, children),
    looks,
    bands: stages.length + releasing.length,
    width: { code, elements: shares.reduce((sum, share) => sum + share) },
  };
}

function band(row: number, span: number, label: (Element | string)[], barrier = false): Element[] {
  const style = `--row:${row};--span:${span}`;
  return [
    h('div.trace-band', { style, dataBarrier: barrier }),
    h('div.trace-stage', { style, dataBarrier: barrier }, h('div', label)),
  ];
}

/** An operation's name stands out from its arguments, and a long line may break before a dot or after a bracket. */
function emphasised(code: string, stage: number): (Element | string)[] {
  const [, name = '', rest = code] = (stage > 0 && /^(\.[^(]+)(.*)$/.exec(code)) || [];
  return [
    ...(name ? [h('b', name)] : []),
    ...rest.split(/(?<=\()(?!\))|(?=\.\p{L})/u).flatMap((piece) => [piece, h('wbr')]),
  ];
}

/** Ideographs and emoji take two columns. */
const widthOf = (text: string): number => text.replace(/[\u2E80-\uD7A3]/g, '..').length;
