/** The form is in the page, so that no key is lost while the code of the search loads. */
export function offerSearch(): void {
  const panel = document.querySelector<HTMLElement>('.search:has([role=search])');
  if (!panel) return;
  const input = panel.querySelector('input')!;
  const dialog = panel.closest('dialog');
  let started: Promise<void> | undefined;
  const open = (event?: Event): void => {
    event?.preventDefault();
    started ??= import('../../search/client/panel.ts').then(({ startSearch }) => startSearch(panel));
    if (dialog && !dialog.open) dialog.showModal();
    if (!event) return;
    input.focus();
    input.select();
  };
  if (!dialog) open();

  for (const button of document.querySelectorAll('[data-search]')) button.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const command = event.ctrlKey || event.metaKey;
    // A dialog that has just closed keeps the focus until the next frame.
    const field = (event.target as Element).closest('input, textarea, select, [contenteditable]');
    const typing = Boolean(field?.getClientRects().length);
    if (command ? event.key.toLowerCase() === 'k' : event.key === '/' && !typing) open(event);
    else if (event.key === 'Escape') dialog?.close();
  });
  dialog?.addEventListener('click', ({ target }) => {
    if (target === dialog || (target as Element).closest('a, .close')) dialog.close();
  });
}
