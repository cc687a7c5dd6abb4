import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Problem } from '../../problems/problem.ts';
import type { AttachedFence } from '../../model/snippet.ts';
import { describePipeline, describeRun } from './describe.ts';
import { diagramOf, type Look } from './diagram.ts';
import { parseTrace } from './record.ts';

const legend: [Look, string][] = [
  ['kept', 'kept'],
  ['changed', 'transformed'],
  ['held', 'held'],
  ['dropped', 'dropped'],
  ['unread', 'never read'],
];

/** How many characters fit across, at the smallest size that is comfortable to read. */
const room = { page: 92, slides: 116 };

/** Why the text of a `trace` fence cannot be drawn, if it cannot. */
export function traceProblem({ text, location }: Pick<AttachedFence, 'text' | 'location'>): Problem | undefined {
  const fix = 'Run "lectern check --fix" to record it.';
  if (!text.trim())
    return {
      ...location,
      rule: 'source',
      severity: 'warning',
      message: 'This trace is empty, so nothing is drawn.',
      fix,
    };
  const trace = parseTrace(text);
  if (!('message' in trace)) return undefined;
  const message = `This trace cannot be read: ${trace.message}.`;
  return { ...location, line: location.line + trace.line, rule: 'source', severity: 'error', message, fix };
}

/** About how many pixels tall the figure is on a slide, where it has that width. It mirrors trace.css. */
export function traceHeight(text: string, available: number): number {
  const trace = parseTrace(text);
  if ('message' in trace) return 0;
  const { bands, width } = diagramOf(trace, true);
  const beside = width.code + width.elements <= room.slides;
  const size = Math.min(22, Math.max(14, (1.64 * available) / (width.elements + (beside ? width.code : 0))));
  return bands * size * (beside ? 3 : 4.6);
}

/** The figure for the text of a `trace` fence. There is none for a text that has a `traceProblem`. */
export function drawTrace(text: string, view: 'page' | 'slides'): Element | undefined {
  const trace = parseTrace(text);
  if ('message' in trace) return undefined;
  const { grid, looks, width } = diagramOf(trace, view === 'slides');
  const beside = width.code + width.elements <= room[view];
  const properties = {
    dataView: view,
    dataCode: beside ? 'beside' : 'above',
    dataPagefindIgnore: true,
    style: `--characters:${width.elements + (beside ? width.code : 0)}`,
  };
  const picture = { role: 'img', ariaLabel: describePipeline(trace) };
  if (view === 'slides') return h('figure.trace', properties, h('div.trace-picture', picture, grid));

  const keys = legend
    .filter(([look]) => looks.has(look))
    .map(([look, word]) => h('span.trace-value', { dataLook: look }, word));
  const sentences = describeRun(trace).map((sentence) => h('li', sentence));
  return h('figure.trace', properties, [
    // It may scroll sideways, which the keyboard can do only with focus.
    h('div.trace-picture', { ...picture, tabIndex: 0 }, grid),
    h('figcaption', [
      h('div.trace-legend', { ariaHidden: 'true' }, keys),
      h('details', [h('summary', 'This run in words'), h('ol', sentences)]),
    ]),
  ]);
}
