import Reveal from 'reveal.js';
import { lang, t } from '../../../i18n/client.ts';
import { directionOf } from '../../../i18n/language.ts';
import type { Timer } from '../../protocol/state.ts';
import { button, h } from '../dom.ts';
import { isSpeakerWindow, recall, remember } from '../environment.ts';
import { here, onMove } from '../place.ts';
import { talk } from '../talk.ts';
import { passKeysOn } from './fields.ts';
import { formatTime, millisecondsOn, paceOf, parseTime, type Slot } from './pacing.ts';

/** The `duration` of the front matter, in seconds. */
const { duration = '' } = document.documentElement.dataset;
const plannedMinutes = Number((Number(duration) / 60).toFixed(2)) || undefined;

/** A length that the speaker has typed holds until the front matter's changes. */
const lengthKey = `minutes:${location.pathname}${duration}`;

const newTimer = (): Timer => ({ counted: 0, since: Date.now() });
const isRunning = (): boolean => Boolean(talk.get('timer')?.since);
const millisecondsSpoken = (): number => millisecondsOn(talk.get('timer'), Date.now());

function setTimer(counted: number, runs = isRunning()): void {
  talk.set('timer', { counted, since: runs ? Date.now() : null });
}

/** Starts the timer, unless the talk already has one. */
function startTimer(signal?: AbortSignal): void {
  talk.suggest('timer', newTimer());
  // Once the audience's window has had its say, the timer is more than a suggestion.
  const confirm = (): void => talk.set('timer', talk.get('timer') ?? newTimer());
  if (isSpeakerWindow && talk.audience !== 'listening') {
    const stop = talk.subscribe((topic) => {
      if (topic !== 'audience' || talk.audience !== 'listening') return;
      stop();
      confirm();
    });
  } else confirm();
  // In a window that stayed open overnight, the first move starts the next talk.
  onMove(() => talk.get('timer') || confirm(), signal);
}

/** The button "Set", and the field that it shows in the place of the time. */
function timeSetter(time: HTMLElement): { field: HTMLInputElement; opener: HTMLButtonElement } {
  const field = h('input', { class: 'set-time', 'aria-label': t('timeSpoken'), autocomplete: 'off', hidden: '' });
  let offered = '';
  const showField = (isShown: boolean): void => {
    field.hidden = !isShown;
    time.hidden = isShown;
  };
  const opener = button(t('setTimer'), () => {
    // Pressed a second time, it takes what was typed.
    if (!field.hidden) return field.blur();
    offered = time.textContent;
    field.value = offered;
    field.setCustomValidity('');
    showField(true);
    field.focus();
    field.select();
  });
  field.addEventListener('input', () => {
    field.setCustomValidity(parseTime(field.value) === undefined ? t('timeSpoken') : '');
  });
  field.addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') field.value = offered;
  });
  field.addEventListener('blur', () => {
    const seconds = parseTime(field.value);
    if (field.value !== offered && seconds !== undefined) setTimer(1000 * seconds);
    showField(false);
  });
  passKeysOn(field);
  return { field, opener };
}

/** The field for the length of the talk, which the browser remembers for the next time. */
function lengthField(): HTMLInputElement {
  const field = h('input', { type: 'number', min: '1', max: '999', step: 'any' });
  field.value = String(talk.get('minutes') ?? recall<string>('localStorage', lengthKey) ?? plannedMinutes ?? '');
  if (field.valueAsNumber > 0) talk.suggest('minutes', field.valueAsNumber);
  field.addEventListener('input', () => {
    remember('localStorage', lengthKey, field.value);
    talk.set('minutes', field.valueAsNumber > 0 ? field.valueAsNumber : null);
  });
  passKeysOn(field);
  return field;
}

/** Leaves an element alone if it has these words already, so that a screen reader does not repeat them. */
function show(element: HTMLElement, words: string): void {
  if (element.textContent !== words) element.textContent = words;
}

function timeLeft(seconds: number): string {
  if (seconds < 0) return t('timeOver', { time: formatTime(-seconds) });
  return t('timeLeft', { time: formatTime(Math.ceil(seconds)) });
}

/** The seconds of the talk, if the speaker or the front matter has given them. */
function chosenLength(): number | undefined {
  const minutes = talk.get('minutes') ?? plannedMinutes;
  return minutes && 60 * minutes;
}

/** Until the script of rehearsal has loaded, or if it cannot, each slide has an equal share. */
function equalSlot(slideCount: number): Slot {
  const length = chosenLength() ?? 60 * slideCount;
  const share = length / slideCount;
  const { index } = here();
  return { start: share * index, end: share * (index + 1), length };
}

/** The time spoken, the pace and the clock, until `signal` aborts. */
export function timerPanel(view: Window, signal?: AbortSignal): HTMLElement {
  startTimer(signal);
  const slideCount = Reveal.getSlides().length;
  const time = h('b', { role: 'timer' });
  const pace = h('b', { class: 'pace' });
  const left = h('span');
  const clock = h('time');
  const pause = button('', () => setTimer(millisecondsSpoken(), !isRunning()));
  const reset = button(t('reset'), () => setTimer(0));
  const setter = timeSetter(time);
  const minutes = lengthField();
  let currentSlot = (): Slot => equalSlot(slideCount);

  const tick = (): void => {
    const seconds = millisecondsSpoken() / 1000;
    const slot = currentSlot();
    const { state, text } = paceOf(seconds, slot);
    show(time, formatTime(seconds));
    show(pace, text);
    pace.dataset.state = state;
    show(left, timeLeft(slot.length - seconds));
    minutes.placeholder = String(plannedMinutes ?? Math.ceil(slot.length / 60));
    show(clock, new Date().toLocaleTimeString([], { hour: 'numeric', minute: '2-digit' }));
    show(pause, t(isRunning() ? 'pause' : 'resume'));
    if (view.document.activeElement !== minutes) minutes.value = String(talk.get('minutes') ?? '');
  };
  view.setInterval(tick, 250);
  const stop = talk.subscribe((topic) => {
    if (topic === 'timer' || topic === 'minutes') tick();
  });
  signal?.addEventListener('abort', stop);
  onMove(tick, signal);
  tick();

  const [before = '', after = ''] = t('ofMinutes').split('{field}');
  const panel = h(
    'section',
    { class: 'timing', 'aria-label': t('time'), lang, dir: directionOf(lang) },
    h('div', {}, time, setter.field, h('p', {}, pause, reset, setter.opener)),
    h('div', {}, pace, h('p', {}, left, h('label', {}, before.trim(), minutes, after.trim()))),
    h('div', {}, clock),
  );
  import('./rehearsal/index.ts').then(
    ({ startRehearsal }) => {
      currentSlot = startRehearsal(view, panel, chosenLength);
      tick();
    },
    () => {
      // With the network gone, the talk goes on without it.
    },
  );
  return panel;
}
