// Shows a picture or a diagram in a dialog. The dialog has an entry in the history, so that Back closes it.
import { t } from '../../i18n/client.ts';
import { enlargedWidth, type Picture } from './enlarged-width.ts';

interface Offer {
  picture: Picture;
  button: HTMLButtonElement;
}

/** A picture is offered only if it grows by this factor, and is not an icon. */
const leastGain = 1.15;
const iconWidth = 80;

let dialog: HTMLDialogElement | undefined;

/** Which of the page's pictures the current entry of the history shows. */
const enlargedIndex = (): number | undefined => (history.state as { enlarged?: number } | null)?.enlarged;

const nameOf = (picture: Picture): string => picture.getAttribute('alt') ?? picture.getAttribute('aria-label') ?? '';

export function offerEnlarging(pictures: Picture[]): void {
  const offers = pictures.map(makeOffer);
  const followHistory = (): void => {
    const offer = offers[enlargedIndex() ?? -1];
    if (!offer) dialog?.close();
    else if (!dialog) show(offer);
  };
  addEventListener('popstate', followHistory);
  followHistory();
}

/** Makes a tap on the picture open it, and gives it a button for keyboards and screen readers. */
function makeOffer(picture: Picture, index: number): Offer {
  const button = makeButton('enlarge', t('enlarge'));
  button.ariaLabel = [t('enlarge'), nameOf(picture)].filter(Boolean).join(': ');
  button.ariaHasPopup = 'dialog';
  button.hidden = true;
  (picture.closest('.drawing, picture') ?? picture).before(button);
  const offer = { picture, button };

  const review = (): void => {
    const { width } = picture.getBoundingClientRect();
    const isWorthIt = width > iconWidth && enlargedWidth(picture) >= width * leastGain;
    button.hidden = !isWorthIt;
    picture.classList.toggle('enlargeable', isWorthIt);
  };
  new ResizeObserver(review).observe(picture);
  picture.addEventListener('load', review);

  const open = (tap?: MouseEvent): void => {
    history.pushState({ enlarged: index }, '');
    show(offer, tap);
  };
  button.addEventListener('click', () => open());
  picture.addEventListener('click', (event) => {
    const isOnLink = (event.target as Element).closest('a') !== null;
    const hasSelectedLabel = picture.contains(getSelection()?.anchorNode ?? null) && String(getSelection()) !== '';
    if (!button.hidden && !isOnLink && !hasSelectedLabel) open(event as MouseEvent);
  });
  return offer;
}

function makeButton(className: string, textContent: string): HTMLButtonElement {
  return Object.assign(document.createElement('button'), { type: 'button', className, textContent });
}

function show({ picture, button }: Offer, tap?: MouseEvent): void {
  const opened = Object.assign(document.createElement('dialog'), { className: 'enlarged' });
  opened.ariaLabel = nameOf(picture) || t('enlarge');
  opened.append(makeButton('button', t('close')), enlargedCopy(picture));
  opened.addEventListener('click', ({ target }) => {
    const isOnLink = (target as Element).closest('a') !== null;
    if (!isOnLink) opened.close();
  });
  opened.addEventListener('close', () => {
    opened.remove();
    dialog = undefined;
    button.focus({ preventScroll: true });
    if (enlargedIndex() !== undefined) history.back();
  });
  // Beside the picture, the copy gets the same styles and variables.
  button.after(opened);
  opened.showModal();
  dialog = opened;
  if (tap) scrollToTap(opened, picture, tap);
}

function enlargedCopy(picture: Picture): Picture {
  const copy = picture.cloneNode(true) as Picture;
  const width = `${Math.round(enlargedWidth(picture) || innerWidth)}px`;
  copy.classList.remove('enlargeable');
  Object.assign(copy.style, { width, minWidth: '0', maxWidth: 'none', height: 'auto', maxHeight: 'none' });
  if (copy instanceof HTMLImageElement && picture instanceof HTMLImageElement) {
    copy.sizes = width;
    // A <picture> around it may have chosen another file, such as one for the dark theme.
    if (picture.closest('picture') && picture.currentSrc) copy.srcset = picture.currentSrc;
  }
  return copy;
}

/** Puts the part that was tapped in the middle of the window. */
function scrollToTap(opened: HTMLDialogElement, picture: Picture, tap: MouseEvent): void {
  const { left, top, width, height } = picture.getBoundingClientRect();
  opened.scrollLeft = ((tap.clientX - left) / width) * opened.scrollWidth - opened.clientWidth / 2;
  opened.scrollTop = ((tap.clientY - top) / height) * opened.scrollHeight - opened.clientHeight / 2;
}
