import { keepInSight } from './outline.ts';

/** On a narrow screen the sidebar is a menu, which opens without this. This opens it at the current page, and keeps Tab in it. */
export function tendMenu(): void {
  const menu = document.querySelector<HTMLElement>('.sidebar');
  const navigation = menu?.parentElement;
  if (!menu || !navigation) return;
  const current = menu.querySelector<HTMLElement>('[aria-current]');
  keepInSight(current, menu);

  const isOpen = (): boolean => menu.matches(':popover-open');
  const close = (): void => {
    if (isOpen()) menu.hidePopover();
  };
  menu.addEventListener('toggle', () => {
    if (!isOpen()) return;
    keepInSight(current, menu);
    current?.focus({ preventScroll: true });
  });
  navigation.addEventListener('keydown', (event) => {
    if (event.key === 'Tab' && isOpen()) wrapAround(event, navigation);
  });
  // Safari's Tab may skip links, and so never reach the last one.
  addEventListener('focusin', ({ target }) => {
    if (target instanceof Node && !navigation.contains(target)) close();
  });
  // Back would show the page as it was left, with the menu over it.
  addEventListener('pagehide', close);
  matchMedia('(width < 56rem)').addEventListener('change', close);
}

/** Makes Tab go from the last stop to the first, which is the menu's button, and Shift+Tab the other way. */
function wrapAround(event: KeyboardEvent, navigation: HTMLElement): void {
  const all = navigation.querySelectorAll<HTMLElement>('a[href], button, input, select, summary');
  const stops = [...all].filter((stop) => !stop.closest('details:not([open]) > :not(summary)'));
  if (event.shiftKey) stops.reverse();
  if (event.target !== stops.at(-1)) return;
  event.preventDefault();
  stops[0]?.focus();
}
