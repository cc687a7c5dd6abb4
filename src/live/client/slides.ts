// What the live blocks of a presentation do when it moves, and its key for Run.
import { BlockView, isRunKey } from './block-view.ts';
import { fitIntoSlide, releaseKeys } from './slide-room.ts';
import type { Views } from './views.ts';

export function tendSlides(views: Views): void {
  const blockViews = (): BlockView[] => views.all.filter((view) => view instanceof BlockView);

  const afterMove = (): void => {
    for (const view of blockViews()) {
      // Only the proved code has steps.
      view.closeUnusedEditor();
      // A slide can be measured only while it is on show.
      if (!view.figure.matches('[data-in-use]')) continue;
      fitIntoSlide(view.figure);
      view.result.followEnd();
    }
  };
  for (const type of ['ready', 'slidechanged', 'fragmentshown', 'fragmenthidden', 'themechanged'])
    document.addEventListener(type, afterMove);

  // Before the presentation's own keys.
  addEventListener('keydown', takeKeysOfControls, true);

  document.addEventListener('focusin', ({ target }) => {
    const log = (target as Element).closest('.live-log');
    log?.toggleAttribute('data-by-keyboard', log.matches(':focus-visible'));
  });

  // With the focus in no block, the key runs the one that is being worked on, or else the first on the slide.
  document.addEventListener('keydown', (event) => {
    if (!isRunKey(event) || event.defaultPrevented || event.repeat) return;
    const shown = blockViews().filter(({ figure }) => isOnShow(figure));
    const view = shown.find(({ figure }) => figure.matches('[data-in-use]')) ?? shown[0];
    view?.block.start();
  });
}

/** Esc leaves the buttons and the log, as it leaves the editor. A log that the keyboard has reached scrolls. */
function takeKeysOfControls(event: KeyboardEvent): void {
  const control = document.activeElement?.closest('.live-buttons, .live-log');
  if (!control) return;
  const isLeaving = event.key === 'Escape';
  const isScrolling = ['ArrowUp', 'ArrowDown'].includes(event.key) && control.matches('.live-log[data-by-keyboard]');
  if (isLeaving) releaseKeys();
  if (isLeaving || isScrolling) event.stopPropagation();
}

function isOnShow(figure: HTMLElement): boolean {
  const isOnCurrentSlide = figure.closest('section.present') !== null && figure.closest('[inert]') === null;
  return (
    isOnCurrentSlide && figure.querySelector('.live-bar') !== null && getComputedStyle(figure).visibility === 'visible'
  );
}
