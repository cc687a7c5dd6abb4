import Reveal from 'reveal.js';
import { lang, t } from '../../../i18n/client.ts';
import { button, h } from '../dom.ts';
import { isSpeakerWindow, recall, remember } from '../environment.ts';
import { showInk } from '../ink.ts';
import { onMove } from '../place.ts';
import { audienceNotice } from './audience.ts';
import { cueUpdater } from './cues.ts';
import { timerPanel } from './timer.ts';

function panel(kind: string, name: string, caption: Node[], content: Node): HTMLElement {
  return h(
    'section',
    { class: kind, 'aria-label': name },
    h('header', {}, h('h2', { lang }, name), ...caption),
    content,
  );
}

function sizeButtons(notes: HTMLElement): HTMLElement[] {
  let size = recall<number>('localStorage', 'notes-size') ?? 20;
  const resize = (by: number): void => {
    size = Math.max(14, Math.min(48, size + by));
    notes.style.fontSize = `${size}px`;
    remember('localStorage', 'notes-size', size);
  };
  resize(0);
  return [
    button('−', () => resize(-2), { 'aria-label': t('smallerNotes') }),
    button('+', () => resize(2), { 'aria-label': t('largerNotes') }),
  ];
}

function speakerToolbar(): Node | string {
  const toolbar = document.querySelector('nav.toolbar')?.cloneNode(true) as Element | undefined;
  toolbar?.querySelectorAll('[data-read], [data-command=speaker], .pen-controls').forEach((each) => each.remove());
  toolbar?.querySelectorAll('[aria-pressed]').forEach((each) => (each.ariaPressed = 'false'));
  return toolbar ?? '';
}

/** Fills a document with the current and the next slide, the notes and the timer, until `signal` aborts. */
export function showSpeakerView(doc: Document, signal?: AbortSignal): void {
  const [now, next] = [h('div', { class: 'slide-thumbnail' }), h('div', { class: 'slide-thumbnail' })];
  const [position, coming] = [h('p', { lang }), h('p', { dir: 'auto' })];
  const notes = h('div', { class: 'notes-text slides', tabindex: '0' });
  const blackout = h('p', { class: 'blackout', role: 'status', lang });
  // A window that runs on the audience window's script cannot be without it.
  const notice = isSpeakerWindow ? audienceNotice() : '';
  const view = h(
    'main',
    { class: 'speaker' },
    h('header', {}, h('h1', {}, document.title), notice, speakerToolbar()),
    panel('now', t('currentSlide'), [position], h('div', { class: 'screen' }, now, blackout)),
    panel('next', t('next'), [coming], next),
    panel('spoken', t('notes'), sizeButtons(notes), notes),
    timerPanel(doc.defaultView!, signal),
  );
  // A click leaves the focus where it is, so that Space goes on turning slides.
  view.addEventListener('mousedown', (event) => (event.target as Element).closest('button') && event.preventDefault());
  doc.title = t('speakerTitle', { title: document.title });
  doc.head.append(
    ...[...Reveal.getSlidesElement()!.querySelectorAll(':scope > style')].map((sheet) => sheet.cloneNode(true)),
  );
  doc.body.prepend(view);

  const showCues = cueUpdater({ now, next, position, coming, notes });
  const update = (): void => {
    blackout.textContent = Reveal.isPaused() ? t('blackedOut') : '';
    showCues();
  };
  onMove(update, signal);
  update();
  showInk(doc);
}
