// Rehearsal in the speaker window. Only that window loads this script, which brings its own words and styles.
import Reveal from 'reveal.js';
import { css } from 'virtual:lectern/rehearsal';
import { button, h } from '../../dom.ts';
import { isSpeakerWindow, recall, remember } from '../../environment.ts';
import { listExtraKey } from '../../extra-key.ts';
import { isTaken, keyOf } from '../../keys.ts';
import { here, titleOf } from '../../place.ts';
import { talk } from '../../talk.ts';
import { formatTime, type Slot } from '../pacing.ts';
import { type Plan, planTalk, slotOf } from './plan.ts';
import { Recorder, type Recording } from './recorder.ts';
import { openReport } from './report.ts';
import { type ReportedSlide, verdictOf } from './rows.ts';
import { fillBar, roundedTime } from './table.ts';
import { say } from './words.ts';

const storageKey = `rehearsal:${location.pathname}`;
const reportKey = 'E';

function readSlide(slide: HTMLElement): ReportedSlide {
  const time = Number(slide.dataset.timing);
  return {
    id: slide.id,
    title: titleOf(slide),
    time: time > 0 ? time : undefined,
    opensSection: slide.classList.contains('layout-section'),
  };
}

/** A sheet that a script makes is allowed under any Content-Security-Policy. */
function addStyles(view: Window): void {
  const sheet = new (view as typeof window).CSSStyleSheet();
  sheet.replaceSync(css);
  view.document.adoptedStyleSheets.push(sheet);
}

/** The button for the report. Its key opens the report too, and closes it. */
function reportButton(doc: Document, open: () => HTMLDialogElement): HTMLButtonElement {
  let report: HTMLDialogElement | undefined;
  const show = (): void => {
    report = open();
  };
  doc.addEventListener('keydown', (event) => {
    if (keyOf(event) !== reportKey.toLowerCase()) return;
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (report?.open) report.close();
    else if (!isTaken(event)) show();
  });
  const title = `${say('rehearsal')} (${reportKey})`;
  return button(say('rehearsal'), show, { title, 'aria-keyshortcuts': reportKey, 'aria-haspopup': 'dialog' });
}

/** The time on this slide against its plan, in words and as a bar. */
function slideMeter(): { parts: HTMLElement[]; show: (taken: number, planned: number) => void } {
  const words = h('span');
  const bar = h('span', { class: 'time-bar' });
  const show = (taken: number, planned: number): void => {
    const text = say('slideTime', { time: formatTime(taken), planned: roundedTime(planned) });
    if (words.textContent !== text) words.textContent = text;
    fillBar(bar, { planned, taken }, Math.max(1, taken, planned));
    bar.dataset.verdict = verdictOf({ planned, difference: taken - planned });
  };
  return { parts: [words, bar], show };
}

/**
 * Adds the slide's time and the report's button to the timer's `panel`. `chosenLength` gives the seconds of the talk,
 * if they are known. Call the result at each change and tick: it records the time, and gives this slide's slot.
 */
export function startRehearsal(view: Window, panel: HTMLElement, chosenLength: () => number | undefined): () => Slot {
  const slides = Reveal.getSlides().map(readSlide);
  const ids = slides.map(({ id }) => id);
  const recorder = new Recorder(ids, recall<Recording>('localStorage', storageKey));
  const store = (): void => remember('localStorage', storageKey, recorder.recording);
  const plan = (): Plan => planTalk(slides, recorder.rehearsal, chosenLength());

  const record = (): void => {
    const timer = talk.get('timer');
    // A new window starts a timer of its own, which gives way once the audience's window has answered.
    const awaitsAnswer = isSpeakerWindow && talk.audience === 'unknown';
    if (awaitsAnswer && recorder.doubts(timer)) return;
    const hasChanged = recorder.observe({ slide: here().id, timer, now: Date.now() });
    if (hasChanged) store();
  };
  view.addEventListener('pagehide', () => {
    record();
    store();
  });

  const meter = slideMeter();
  const opener = reportButton(view.document, () => {
    record();
    return openReport(view.document, { slides, recorder, plan, store });
  });
  addStyles(view);
  listExtraKey(view.document, reportKey, say('rehearsal'));
  panel.append(h('div', { class: 'slide-time' }, ...meter.parts, opener));

  return () => {
    record();
    const { id, index } = here();
    const current = plan();
    meter.show(recorder.run.get(id) ?? 0, current.shares[index] ?? 0);
    return { ...slotOf(current, index), length: current.length };
  };
}
