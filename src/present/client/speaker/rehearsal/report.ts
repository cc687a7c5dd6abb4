// The dialog that shows the times of this run, or of the last rehearsal, beside the plan.
import { lang, t } from '../../../../i18n/client.ts';
import { directionOf } from '../../../../i18n/language.ts';
import { button, h, openDialog } from '../../dom.ts';
import type { Plan } from './plan.ts';
import { isRehearsal, type Recorder, spokenIn } from './recorder.ts';
import { type ReportedSlide, sectionsOf } from './rows.ts';
import { reportTable } from './table.ts';
import { say } from './words.ts';

interface Source {
  slides: ReportedSlide[];
  recorder: Recorder;
  plan: () => Plan;
  store: () => void;
}

type View = 'currentRun' | 'lastRehearsal';

export function openReport(doc: Document, { slides, recorder, plan, store }: Source): HTMLDialogElement {
  const ids = slides.map(({ id }) => id);
  const hasRehearsal = (): boolean => ids.some((id) => recorder.rehearsal.has(id));
  const hasBegun = spokenIn(recorder.run, ids).length > 1;
  let view: View = hasRehearsal() && !hasBegun ? 'lastRehearsal' : 'currentRun';
  let undoForgetting: (() => void) | undefined;

  const choice = (name: View): HTMLButtonElement => {
    const choose = (): void => {
      view = name;
      draw();
    };
    return button(say(name), choose, { value: name });
  };
  const choices = [choice('currentRun'), choice('lastRehearsal')];
  const switcher = h('p', { class: 'time-views' }, ...choices);
  const status = h('p', { role: 'status' });
  const forget = button('', () => {
    if (undoForgetting) {
      undoForgetting();
      undoForgetting = undefined;
    } else {
      undoForgetting = recorder.forget();
      view = 'currentRun';
    }
    store();
    draw();
  });
  const scroller = h('div', { class: 'time-table', role: 'region', tabindex: '0', autofocus: '' });

  function statusText(): string {
    if (undoForgetting) return say('timesForgotten');
    if (view === 'lastRehearsal') return say('rehearsalPaces');
    return say(isRehearsal(recorder.run, recorder.rehearsal, ids) ? 'runIsKept' : 'runIsShort');
  }

  function draw(): void {
    const times = view === 'currentRun' ? recorder.run : recorder.rehearsal;
    scroller.replaceChildren(reportTable(sectionsOf(slides, plan(), times), say(view)));
    scroller.ariaLabel = say(view);
    switcher.hidden = !hasRehearsal();
    for (const each of choices) each.ariaPressed = String(each.value === view);
    status.textContent = statusText();
    forget.textContent = undoForgetting ? t('undo') : say('forgetTimes');
  }

  draw();
  const controls = h('div', { class: 'time-controls' }, switcher, status, forget);
  const content = h('div', { class: 'time-report', lang, dir: directionOf(lang) }, scroller, controls);
  return openDialog(doc, 'rehearsal-report', say('rehearsal'), content);
}
