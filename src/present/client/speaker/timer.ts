import Reveal from 'reveal.js';
import { lang, t } from '../../../i18n/client.ts';
import { directionOf } from '../../../i18n/language.ts';
import { button, h } from '../dom.ts';
import { recall, remember } from '../environment.ts';
import { here } from '../place.ts';
import { formatTime, paceOf } from './pacing.ts';

interface Timer {
  /** Milliseconds counted before `since`. */
  counted: number;
  /** When it last started. Absent while it is paused. */
  since?: number;
}

const timerKey = `timer:${location.pathname}`;
const lengthKey = `minutes:${location.pathname}`;

/** The time spoken, the pace and the clock. The timer starts when the window opens and runs on through a reload. */
export function timerPanel(view: Window): HTMLElement {
  const count = Reveal.getSlides().length;
  let timer = recall<Timer>('sessionStorage', timerKey) ?? { counted: 0, since: Date.now() };
  const spent = (): number => timer.counted + (timer.since ? Date.now() - timer.since : 0);
  const set = (value: Timer): void => {
    timer = value;
    remember('sessionStorage', timerKey, timer);
    tick();
  };

  const pause = button('', () => set({ counted: spent(), since: timer.since ? undefined : Date.now() }));
  const reset = button(t('reset'), () => set({ counted: 0, since: timer.since && Date.now() }));
  const minutes = h('input', { type: 'number', min: '1', max: '999', placeholder: String(count) });
  minutes.value = recall<string>('localStorage', lengthKey) ?? '';
  minutes.addEventListener('input', () => {
    remember('localStorage', lengthKey, minutes.value);
    tick();
  });
  // A clicker must work again as soon as the length is typed.
  minutes.addEventListener('keydown', ({ key }) => /^(Enter|Escape|Page)/.test(key) && minutes.blur());
  const [elapsed, pace, clock, left] = [h('b', { role: 'timer' }), h('b', { class: 'pace' }), h('time'), h('span')];

  const tick = (): void => {
    const seconds = spent() / 1000;
    const length = 60 * (minutes.valueAsNumber > 0 ? minutes.valueAsNumber : count);
    const { state, text } = paceOf(seconds, length, here().index, count);
    const show = (element: HTMLElement, words: string): unknown =>
      element.textContent === words || (element.textContent = words);
    show(elapsed, formatTime(seconds));
    show(pace, text);
    pace.dataset.state = state;
    show(
      left,
      seconds > length
        ? t('timeOver', { time: formatTime(seconds - length) })
        : t('timeLeft', { time: formatTime(Math.ceil(length - seconds)) }),
    );
    show(clock, new Date().toLocaleTimeString([], { hour: 'numeric', minute: '2-digit' }));
    show(pause, t(timer.since ? 'pause' : 'resume'));
  };
  view.setInterval(tick, 250);
  set(timer);
  const [before = '', after = ''] = t('ofMinutes').split('{field}');
  return h(
    'section',
    { class: 'timing', 'aria-label': t('time'), lang, dir: directionOf(lang) },
    h('div', {}, elapsed, h('p', {}, pause, reset)),
    h('div', {}, pace, h('p', {}, left, h('label', {}, before.trim(), minutes, after.trim()))),
    h('div', {}, clock),
  );
}
