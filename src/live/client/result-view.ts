// The result of a run, below the code: its output, javac's errors, and why it ended. All of it stays text.
import type { LiveProblem } from '../../model/live.ts';
import { h } from '../../present/client/dom.ts';
import type { OutputPiece, RunResult } from '../../present/protocol/live-state.ts';
import type { LiveBlock } from './live-block.ts';
import { t } from './words.ts';

/** The ends that neither the output nor a problem explains. */
const endWords = {
  'time-limit': 'timeLimit',
  'output-limit': 'outputLimit',
  stale: 'stalePage',
  busy: 'runnerBusy',
} as const;

export class ResultView {
  readonly #block: LiveBlock;
  readonly #label = h('span', { class: 'output-label' });
  readonly #output = h('samp');
  readonly #remarks = h('div', { class: 'live-remarks' });
  /** It scrolls, and the keyboard can do that only with focus. */
  readonly log = h('div', { class: 'live-log', role: 'log', tabindex: '0', 'data-prevent-swipe': '' });
  readonly element = h('div', { class: 'output live-result', hidden: '' }, this.#label, this.log);
  #shownRun: string | undefined;
  #shownRemarks = '';
  /** Whether the log scrolls to its newest line. A reader who scrolls up is left there. */
  #followsEnd = true;

  constructor(block: LiveBlock) {
    this.#block = block;
    this.log.ariaLabel = t('thisRun');
    this.log.append(this.#output, this.#remarks);
    const credit = block.runner.credit?.();
    if (credit) this.element.append(credit);
  }

  /** `provedOutput` is what the result takes the place of. */
  render(isShown: boolean, provedOutput: HTMLElement | null): void {
    const { run, result, isRunning, isOutdated } = this.#block;
    const { log, element } = this;
    this.#followsEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 8;
    if (run?.id !== this.#shownRun) {
      this.#shownRun = run?.id;
      this.#followsEnd = true;
      // Until the run ends, it keeps the room of the output before it. So what stands below moves only once.
      const before = element.hidden ? provedOutput : element;
      element.style.minHeight = `${before?.offsetHeight ?? 0}px`;
    }
    if (!isRunning) element.style.minHeight = '';
    element.hidden = !isShown;
    element.toggleAttribute('data-outdated', isOutdated);

    if (isRunning) this.#label.textContent = t('running');
    else this.#label.textContent = t(isOutdated ? 'beforeEdit' : 'thisRun');
    this.#renderOutput(result?.output ?? []);
    this.#output.toggleAttribute('data-cut', result?.isCut ?? false);
    this.#renderRemarks(result);
  }

  /** Whether the run has nothing to show but its trace, so far. */
  get isSilent(): boolean {
    const { run, result } = this.#block;
    if (run?.stopped || run?.check || result?.progress) return false;
    if (!result) return true;
    const isGoingWell = !result.end || (result.end.reason === 'finished' && result.trace !== undefined);
    return isGoingWell && result.output.length === 0 && result.problems.length === 0;
  }

  /** Keeps the result for screen readers alone. */
  setUnseen(isUnseen: boolean): void {
    this.element.toggleAttribute('data-silent', isUnseen);
    this.log.tabIndex = isUnseen ? -1 : 0;
    if (isUnseen) this.element.style.minHeight = '';
  }

  /** Call it once the log has its height. Of javac's errors, the first matters most. */
  followEnd(): void {
    if (!this.#followsEnd || this.element.hidden || !this.#output.hasChildNodes()) return;
    this.log.scrollTop = this.log.scrollHeight;
  }

  /** New output is added to the old, so that a screen reader says it once, and a selection stays. */
  #renderOutput(pieces: OutputPiece[]): void {
    const spans = [...this.#output.children];
    for (const span of spans.slice(pieces.length)) span.remove();
    for (const [index, { stream, text }] of pieces.entries()) {
      const span = spans[index] ?? this.#output.appendChild(h('span'));
      const shown = span.textContent;
      span.className = `live-${stream}`;
      if (!text.startsWith(shown)) span.textContent = text;
      else if (text !== shown) span.append(text.slice(shown.length));
    }
  }

  #renderRemarks(result: RunResult | undefined): void {
    const problems = result?.problems ?? [];
    const note = this.#noteOn(result);
    const remarks = JSON.stringify([problems, note]);
    if (remarks === this.#shownRemarks) return;
    this.#shownRemarks = remarks;
    this.#remarks.replaceChildren(...problems.map((problem) => this.#drawProblem(problem)));
    if (note) this.#remarks.append(h('div', { class: 'live-note', dir: 'auto' }, note));
  }

  /** A line on the state of the run, where that is not plain to see. */
  #noteOn(result: RunResult | undefined): string | undefined {
    if (this.#block.run?.stopped) return t('runStopped');
    if (result?.progress) {
      const { loaded, total } = result.progress;
      return t('downloading', { loaded: Math.round(loaded / 1e6), total: Math.round(total / 1e6) });
    }
    if (!result?.end) return undefined;
    const { reason, message = '' } = result.end;
    if (reason === 'unavailable') return `${t('runnerGone')} ${message}`.trim();
    if (reason in endWords) return t(endWords[reason as keyof typeof endWords]);
    const isEmpty = result.output.length === 0 && result.problems.length === 0 && !result.verdict;
    if (!isEmpty) return undefined;
    return message || t(result.trace ? 'traceDrawn' : 'noOutput');
  }

  #drawProblem({ severity, message, fix, range }: LiveProblem): HTMLElement {
    const element = h('div', { class: 'live-problem', 'data-severity': severity });
    if (range) {
      const place = t(range.block === this.#block.id ? 'problemLine' : 'problemEarlier', { line: range.line });
      element.append(h('b', {}, `${place}: `));
    }
    element.append(h('samp', {}, message));
    if (fix) element.append(h('div', { class: 'live-fix' }, fix));
    return element;
  }
}
