// The starter of an exercise: its Check button, and the verdict on the reader's answer.
import type { RunEvent } from '../../model/live.ts';
import { progressKey } from '../../model/progress.ts';
import { h } from '../../present/client/dom.ts';
import type { BlockView } from './block-view.ts';
import { recordSolved } from './solved.ts';
import { t } from './words.ts';

type Verdict = Extract<RunEvent, { type: 'verdict' }>;

/** The message of an assertion is the author's hint, and reads better without this. */
const assertion = /^java\.lang\.AssertionError(?:: )?/;

export function addCheck(view: BlockView, exercise: string): void {
  const { block, result } = view;
  view.addButton(t('checkAnswer'), () => block.start({ check: true })).classList.add('live-check');

  // It stands in the log, so screen readers announce it.
  const place = result.log.appendChild(h('div', { class: 'live-verdict' }));
  let shownRun: string | undefined;
  view.onRender(() => {
    const verdict = block.result?.verdict;
    const run = verdict && block.run?.id;
    if (run === shownRun) return;
    shownRun = run;
    place.replaceChildren(...(verdict ? drawVerdict(verdict) : []));
    if (verdict?.passed) recordSolved(block.page.base, progressKey(block.page.document, exercise));
  });
}

function drawVerdict({ passed, diff, failure }: Verdict): HTMLElement[] {
  const headline = (text: string): HTMLElement =>
    h('div', { class: 'live-headline', 'data-passed': String(passed), dir: 'auto' }, text);
  if (passed) return [headline(t('answerRight'))];
  if (diff) return [headline(t('outputDiffers')), h('div', { class: 'live-diff' }, ...diff.split('\n').map(drawLine))];
  if (failure) return [headline(t('testFailed')), h('div', { class: 'live-failure' }, failure.replace(assertion, ''))];
  // An error or an exception stands above.
  return [headline(t('answerNotRight'))];
}

/** A word says whose line it is, so that nobody has to tell by its colour. */
function drawLine(line: string): HTMLElement {
  const sign = line.charAt(0);
  let label = '';
  if (sign === '-') label = t('expectedLine');
  if (sign === '+') label = t('printedLine');
  return h('div', { 'data-sign': sign }, h('b', {}, label), ' ', h('samp', {}, line.slice(2)));
}
