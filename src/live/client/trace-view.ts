// The trace diagram of a live block. A run draws it again.
import type { LiveBlock } from './live-block.ts';
import { fitIntoSlide } from './slide-room.ts';
import { followHolders, holdersFor, removeSteps } from './trace-steps.ts';
import type { View } from './views.ts';
import { t } from './words.ts';

/** What the layout of a diagram is read from, on its `<figure>`. */
const layoutAttributes = ['data-code', 'style'];

export class TraceView implements View {
  readonly figure: HTMLElement;
  readonly #block: LiveBlock;
  readonly #provedHtml: string;
  readonly #subscriptions: (() => void)[];
  /** The last diagram that a run drew, and the code that it was drawn for. */
  #drawn: { html: string; code: string } | undefined;
  #shown: { html: string; isWhole: boolean };
  /** They stand for the steps of the proved diagram, while another one is on show. */
  #holders: HTMLElement[] | undefined;

  constructor(figure: HTMLElement, block: LiveBlock) {
    this.figure = figure;
    this.#block = block;
    this.#provedHtml = figure.outerHTML;
    this.#shown = { html: this.#provedHtml, isWhole: false };
    this.#subscriptions = [block.subscribe(() => this.render())];
    const talk = window.lecternStage?.talk;
    if (talk) this.#subscriptions.push(talk.subscribe((topic) => topic === 'place' && this.render()));
  }

  render(asProved = false): void {
    const { run, result, isRunning } = this.#block;
    // The diagram of the run before stays while a new one is under way, so that it changes once.
    if (run && result?.trace) this.#drawn = { html: result.trace, code: run.code };
    else if (!isRunning) this.#drawn = undefined;
    this.#renderCaption(asProved);

    const drawn = asProved ? undefined : this.#drawn;
    const html = drawn?.html ?? this.#provedHtml;
    const isWhole = drawn !== undefined && !this.#hasMovedSinceRun();
    if (html === this.#shown.html && isWhole === this.#shown.isWhole) return;
    this.#shown = { html, isWhole };
    this.#show(html, isWhole);
    if (!asProved) fitIntoSlide(this.figure);
  }

  destroy(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  #renderCaption(asProved: boolean): void {
    const { code, source, isRunning } = this.#block;
    const isOutdated = !asProved && code !== (this.#drawn ?? source).code;
    this.figure.toggleAttribute('data-outdated', isOutdated);

    const { dataset } = this.figure;
    if (asProved) delete dataset.caption;
    else if (isRunning) dataset.caption = t('running');
    else if (isOutdated) dataset.caption = t('beforeEdit');
    else if (this.#drawn) dataset.caption = t('thisRun');
    else delete dataset.caption;
  }

  /** Whoever runs the code wants to see the answer at once. After the next move, the diagram has steps again. */
  #hasMovedSinceRun(): boolean {
    const state = window.lecternStage?.talk.state ?? {};
    const movedAt = state.place?.at ?? 0;
    const ranAt = state[`run:${this.#block.id}`]?.at ?? 0;
    return movedAt > ranAt;
  }

  /** The figure itself stays, since it may be a step of its slide. */
  #show(html: string, isWhole: boolean): void {
    const template = Object.assign(document.createElement('template'), { innerHTML: html });
    const diagram = template.content.firstElementChild;
    if (!diagram) return;
    const holders = this.#holders ?? holdersFor(this.figure);
    if (isWhole) removeSteps(diagram);
    else followHolders(diagram, holders);
    this.#holders = html === this.#provedHtml ? undefined : holders;

    for (const name of layoutAttributes) this.figure.setAttribute(name, diagram.getAttribute(name) ?? '');
    this.figure.replaceChildren(...diagram.childNodes, ...(this.#holders ?? []));
  }
}
