// The open search has an entry of its own in the browser's history. So Back closes it, and Back from a hit opens it.
import { keptSearch } from '../../search/client/visit.ts';

/** Gives the function that opens the dialog. `restore` shows the search that the entry keeps. */
export function tendDialog(dialog: HTMLDialogElement, restore: () => void): () => void {
  /** Whether the dialog's entry is being left, since the reader closed it. */
  let isGoingBack = false;
  /** Whether the dialog closed for a hit, which leaves its entry in the history. */
  let isFollowingHit = false;

  const addEntry = (): void => history.pushState({ search: { query: dialog.querySelector('input')?.value } }, '');
  const followHistory = (): void => {
    const wasGoingBack = isGoingBack;
    isGoingBack = false;
    if (keptSearch()) {
      isFollowingHit = false;
      if (!dialog.open) dialog.showModal();
      restore();
    } else if (wasGoingBack && dialog.open) addEntry();
    else dialog.close();
  };
  addEventListener('popstate', followHistory);
  addEventListener('pageshow', ({ persisted }) => persisted && followHistory());
  followHistory();

  dialog.addEventListener('close', () => {
    if (dialog.open || isFollowingHit || isGoingBack || !keptSearch()) return;
    isGoingBack = true;
    history.back();
  });
  dialog.addEventListener('click', (event) => {
    const target = event.target as Element;
    const link = target.closest('a');
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (link && !opensElsewhere) {
      isFollowingHit = true;
      // A link to the address that is shown would replace the dialog's entry.
      if (link.href === location.href) history.pushState(null, '');
      dialog.close();
    } else if (target === dialog || target.closest('.close')) dialog.close();
  });

  return () => {
    isFollowingHit = false;
    if (!dialog.open) dialog.showModal();
    if (!keptSearch()) addEntry();
  };
}
