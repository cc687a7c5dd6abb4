import { takeVisit } from '../../search/client/visit.ts';
import { tendDialog } from './search-dialog.ts';

/** If a hit has led here, its match is marked. */
function markVisit(): void {
  const visit = takeVisit();
  if (visit)
    import('../../search/client/show-match.ts').then(({ showMatch }) => showMatch(visit)).catch(() => undefined);
}

/** The form is in the page, so that no key is lost while the code of the search loads. */
export function offerSearch(): void {
  // By then the browser has scrolled to the section.
  addEventListener('load', markVisit);
  addEventListener('popstate', markVisit);

  const panel = document.querySelector<HTMLElement>('.search:has([role=search])');
  const input = panel?.querySelector('input');
  if (!panel || !input) return;
  let started: Promise<() => Promise<void>> | undefined;
  const restore = (): void => {
    started ??= import('../../search/client/panel.ts').then(({ startSearch }) => startSearch(panel));
    void started.then((showKept) => showKept());
  };
  const dialog = panel.closest('dialog');
  const openDialog = dialog && tendDialog(dialog, restore);
  if (!dialog) restore();

  const open = (event: Event): void => {
    event.preventDefault();
    openDialog?.();
    if (!started) restore();
    input.focus();
    input.select();
  };
  for (const button of document.querySelectorAll('[data-search]')) button.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const command = event.ctrlKey || event.metaKey;
    // A dialog that has just closed keeps the focus until the next frame.
    const field = (event.target as Element).closest('input, textarea, select, [contenteditable]');
    const typing = Boolean(field?.getClientRects().length);
    if (command ? event.key.toLowerCase() === 'k' : event.key === '/' && !typing) open(event);
    else if (event.key === 'Escape') dialog?.close();
  });
}
