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
  readonly #views = new Map<HTMLElement, View>();
  readonly #makeView: (figure: HTMLElement) => View | undefined;

  constructor(makeView: (figure: HTMLElement) => View | undefined) {
    this.#makeView = makeView;
    this.update();
    new MutationObserver(() => this.update()).observe(document.body, { childList: true, subtree: true });
    onPrinting((isPrinting) => {
      for (const view of this.all) view.render(isPrinting);
    });
  }

  get all(): View[] {
    return [...this.#views.values()];
  }

  /** Gives a view to each figure that has none and can have one, and ends the views of figures that have gone. */
  update(): void {
    for (const [figure, view] of this.#views) {
      if (figure.isConnected) continue;
      view.destroy();
      this.#views.delete(figure);
    }
    for (const figure of document.querySelectorAll<HTMLElement>('figure[data-live]')) {
      if (this.#views.has(figure) || figure.closest(untouched)) continue;
      const view = this.#makeView(figure);
      if (!view) continue;
      this.#views.set(figure, view);
      view.render();
    }
  }
}

/** Calls back when the browser starts to lay out the page for print, and when it has finished. */
function onPrinting(listener: (isPrinting: boolean) => void): void {
  // A presentation prints copies of its slides, and says when it is about to make them.
  addEventListener(window.lecternStage ? 'beforeprintout' : 'beforeprint', () => listener(true));
  addEventListener('afterprint', () => listener(false));
  // A preview of the print styles sends neither event.
  matchMedia('print').addEventListener('change', ({ matches }) => listener(matches));
}
