import Reveal from 'reveal.js';
import { t } from '../../i18n/client.ts';
import { h, openDialog, whileOpen } from './dom.ts';
import { keyOf } from './keys.ts';
import { parts } from './parts.ts';
import { goTo, titleOf } from './place.ts';

let dialog: HTMLDialogElement | undefined;

const isOverview = (): boolean => !!dialog?.open;
const tell = (type: string): unknown => Reveal.getRevealElement()!.dispatchEvent(new Event(type, { bubbles: true }));

/** All slides as a grid. The deck stays where it is until one is chosen. */
export function toggleOverview(doc: Document, show = !isOverview()): void {
  if (show === isOverview()) return;
  if (!show) return dialog!.close();
  const slides = Reveal.getSlides();
  const cards = slides.map((slide, index) => {
    const label = h('span', { class: 'card-label' }, h('b', {}, String(index + 1)), ' ', titleOf(slide));
    const card = h('button', { type: 'button' }, h('span', { class: 'slide-thumbnail' }), label);
    const current = slide === Reveal.getCurrentSlide();
    if (current) Object.assign(card, { ariaCurrent: 'true', autofocus: true });
    card.addEventListener('click', () => {
      dialog!.close();
      if (!current) goTo(slide);
    });
    return card;
  });
  const grid = h('div', { class: 'cards' }, ...cards);
  dialog = openDialog(doc, 'overview-grid', t('overview'), grid);
  dialog.addEventListener('close', () => tell('overviewhidden'));
  whileOpen(dialog, (event) => {
    const row = getComputedStyle(grid).gridTemplateColumns.split(' ').length;
    const right = doc.dir === 'rtl' ? -1 : 1;
    const all = cards.length;
    const moves = {
      arrowright: right,
      arrowleft: -right,
      arrowdown: row,
      arrowup: -row,
      pagedown: 1,
      pageup: -1,
      end: all,
      home: -all,
    };
    const move = moves[keyOf(event) as keyof typeof moves];
    const index = cards.indexOf(doc.activeElement as HTMLButtonElement);
    if (move) cards[Math.max(0, Math.min(all - 1, index + move))]?.focus();
    else if (keyOf(event) === 'o') dialog!.close();
    else return;
    event.preventDefault();
  });
  doc.activeElement?.scrollIntoView({ block: 'center' });
  tell('overviewshown');
  void parts.thumbnail().then(({ drawWhenSeen }) => drawWhenSeen(grid, slides));
}

/** Tools that ask reveal.js for its overview get this one. */
export function offerOverviewApi(): void {
  Object.assign(Reveal, { isOverview, toggleOverview: (show?: boolean) => toggleOverview(document, show) });
}
