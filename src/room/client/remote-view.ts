import { t } from '../../i18n/client.ts';
import { button, h } from '../../present/client/dom.ts';
import { cueUpdater } from '../../present/client/speaker/cues.ts';
import { formatTime, millisecondsOn } from '../../present/client/speaker/pacing.ts';
import type { State, Timer } from '../../present/protocol/state.ts';
import type { Command, FromRemote } from '../messages.ts';
import { icon, icons } from './icons.ts';
import { page, say, show } from './page.ts';
import { followFinger } from './remote-pointer.ts';

/** What the remote shows. It keeps no state of the talk. */
export class RemoteView {
  readonly element: HTMLElement;
  readonly #now = h('div', { class: 'slide-thumbnail' });
  readonly #next = h('div', { class: 'slide-thumbnail' });
  readonly #position = h('p', { class: 'remote-position' });
  readonly #coming = h('p', { dir: 'auto' });
  readonly #status = h('p', { class: 'remote-status', role: 'status' });
  readonly #time = h('b', { role: 'timer' });
  readonly #notes = h('div', { class: 'notes-text slides', tabindex: '0', role: 'region', 'aria-label': t('notes') });
  readonly #buttons: Record<Command['name'], HTMLButtonElement>;
  /** Shows the place where the deck is. */
  readonly showPlace = cueUpdater({
    now: this.#now,
    next: this.#next,
    position: this.#position,
    coming: this.#coming,
    notes: this.#notes,
  });

  constructor(send: (message: FromRemote) => void) {
    const make = (name: Command['name'], label: string, path?: string): HTMLButtonElement => {
      const element = button(label, () => send({ type: 'command', name }), { 'data-name': name });
      if (path) element.prepend(icon(path));
      return element;
    };
    const buttons = {
      previous: make('previous', say('previous'), icons.previous),
      next: make('next', t('next'), icons.next),
      blackout: make('blackout', t('blackOut'), icons.blackout),
      'join-code': make('join-code', say('roomJoinCode'), icons.code),
      pause: make('pause', t('pause')),
      reset: make('reset', t('reset')),
    };
    this.#buttons = buttons;
    const pad = h('div', { class: 'remote-pad' }, this.#now);
    followFinger(pad, (point) => send({ type: 'laser', point }));
    const caption = h('header', {}, this.#position, h('p', {}, say('roomPoint')));
    this.element = h(
      'main',
      { class: 'remote', lang: page.lang },
      h('h1', {}, say('roomRemote')),
      h('div', { class: 'remote-timer' }, this.#time, buttons.pause, buttons.reset),
      h('div', { class: 'remote-now' }, pad, this.#status, caption),
      h('div', { class: 'remote-coming' }, this.#next, h('div', {}, h('h2', {}, say('roomComing')), this.#coming)),
      this.#notes,
      h('div', { class: 'remote-tools' }, buttons.blackout, buttons['join-code']),
      h('div', { class: 'remote-turns' }, buttons.previous, buttons.next),
    );
    this.#notes.lang = document.documentElement.lang;
  }

  showSwitches({ blackout, joinCode }: State): void {
    this.#buttons.blackout.ariaPressed = String(Boolean(blackout?.value));
    this.#buttons['join-code'].ariaPressed = String(Boolean(joinCode?.value));
    this.element.toggleAttribute('data-black', Boolean(blackout?.value));
  }

  /** `now` is the time on the speaker's machine. */
  showTimer(timer: Timer | undefined, now: number): void {
    show(this.#time, formatTime(millisecondsOn(timer, now) / 1000));
    if (!timer) show(this.#buttons.pause, say('roomStart'));
    else show(this.#buttons.pause, t(timer.since ? 'pause' : 'resume'));
  }

  /** Says why the remote cannot reach the stage, or with no words, that it can. */
  showObstacle(words: string): void {
    show(this.#status, words);
    for (const each of Object.values(this.#buttons)) each.disabled = words !== '';
  }
}
