// Keeps a view on each live figure of the document. Figures come and go: `dev` replaces slides, and the speaker
// window draws copies of them.
import { isSpeakerWindow } from '../../present/client/environment.ts';

export interface View {
  readonly figure: HTMLElement;
  /** Shows the block as it is now or, for print, as it was proved. */
  render(asProved?: boolean): void;
  destroy(): void;
}

/** A speaker window shows copies of its own deck, which therefore stays as it was built. */
const untouched = isSpeakerWindow ? '.printout, body > .stage' : '.printout, .slide-thumbnail';

export class Views {
  readonly #views = new Map<HTMLElement, View | undefined>();
  readonly #makeView: (figure: HTMLElement) => View | undefined;

  constructor(makeView: (figure: HTMLElement) => View | undefined) {
    this.#makeView = makeView;
    this.#update();
    new MutationObserver(() => this.#update()).observe(document.body, { childList: true, subtree: true });

    // A presentation copies its slides when printing starts. Capturing puts this listener before its own.
    addEventListener('beforeprint', () => this.#renderAll(true), true);
    addEventListener('afterprint', () => this.#renderAll(false));
  }

  get all(): View[] {
    return [...this.#views.values()].filter((view) => view !== undefined);
  }

  #update(): void {
    for (const [figure, view] of this.#views) {
      if (figure.isConnected) continue;
      view?.destroy();
      this.#views.delete(figure);
    }
    for (const figure of document.querySelectorAll<HTMLElement>('figure[data-live]')) {
      if (this.#views.has(figure) || figure.closest(untouched)) continue;
      const view = this.#makeView(figure);
      this.#views.set(figure, view);
      view?.render();
    }
  }

  #renderAll(asProved: boolean): void {
    for (const view of this.all) view.render(asProved);
  }
}
