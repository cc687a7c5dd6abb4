// The trace diagram of a live block. A run draws it again.
import type { LiveBlock } from './live-block.ts';
import { fitIntoSlide } from './slide-room.ts';
import type { View } from './views.ts';
import { t } from './words.ts';

/** What the layout of a diagram is read from, on its `<figure>`. */
const layoutAttributes = ['data-code', 'style'];

export class TraceView implements View {
  readonly figure: HTMLElement;
  readonly #block: LiveBlock;
  readonly #provedHtml: string;
  readonly #unsubscribe: () => void;
  /** The last diagram that a run drew, and the code that it was drawn for. */
  #drawn: { html: string; code: string } | undefined;
  #shownHtml: string;

  constructor(figure: HTMLElement, block: LiveBlock) {
    this.figure = figure;
    this.#block = block;
    this.#provedHtml = figure.outerHTML;
    this.#shownHtml = this.#provedHtml;
    this.#unsubscribe = block.subscribe(() => this.render());
  }

  render(asProved = false): void {
    const { run, result, code, source, isRunning } = this.#block;
    // The diagram of the run before stays while a new one is under way, so that it changes once.
    if (run && result?.trace) this.#drawn = { html: result.trace, code: run.code };
    else if (!isRunning) this.#drawn = undefined;

    const drawn = asProved ? undefined : this.#drawn;
    const isOutdated = !asProved && code !== (drawn ?? source).code;
    this.figure.toggleAttribute('data-outdated', isOutdated);
    if (isOutdated) this.figure.dataset.caption = t('beforeEdit');
    else if (drawn) this.figure.dataset.caption = t('thisRun');
    else delete this.figure.dataset.caption;

    const html = drawn?.html ?? this.#provedHtml;
    if (html === this.#shownHtml) return;
    this.#show(html);
    if (!asProved) fitIntoSlide(this.figure);
  }

  destroy(): void {
    this.#unsubscribe();
  }

  /** The figure itself stays, since it may be a step of its slide. */
  #show(html: string): void {
    const template = Object.assign(document.createElement('template'), { innerHTML: html });
    const diagram = template.content.firstElementChild;
    if (!diagram) return;
    this.#shownHtml = html;
    for (const name of layoutAttributes) this.figure.setAttribute(name, diagram.getAttribute(name) ?? '');
    this.figure.replaceChildren(...diagram.childNodes);
  }
}
