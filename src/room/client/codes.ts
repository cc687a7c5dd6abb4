// The QR codes: the audience's on the stage, and the remote's in the speaker window.
import { button, h, openDialog } from '../../present/client/dom.ts';
import { isSpeakerWindow } from '../../present/client/environment.ts';
import { listExtraKey } from '../../present/client/extra-key.ts';
import { isTaken, keyOf } from '../../present/client/keys.ts';
import type { Session } from '../../present/protocol/session.ts';
import type { Code } from '../messages.ts';
import { icon, icons } from './icons.ts';
import { page, say, show } from './page.ts';

/** It is black on white in every theme, since some cameras read nothing else. */
function drawCode({ path, size }: Code): SVGElement {
  const svg = icon(path);
  svg.setAttribute('class', 'room-code');
  svg.setAttribute('viewBox', `0 0 ${size} ${size}`);
  return svg;
}

/** It may break before its secret. */
function drawAddress({ address }: Code): HTMLElement {
  const cut = address.lastIndexOf('/', address.length - 2) + 1;
  return h('p', { class: 'room-address', dir: 'ltr' }, address.slice(0, cut), h('wbr'), address.slice(cut));
}

export class Codes {
  readonly #talk: Session;
  readonly #status = h('p', { class: 'room-phones', role: 'status' });
  readonly #clear: HTMLButtonElement;
  readonly #cover = h('section', { class: 'room-join', 'aria-label': say('roomJoin'), lang: page.lang });
  readonly #toggle = button('', () => this.#toggleCover(), { 'aria-label': say('roomJoinCode') });
  readonly #pair = button(say('roomRemote'), () => this.#openPairing(), { class: 'room-pair', lang: page.lang });
  #remote: Code | undefined;

  constructor(talk: Session, clearVotes: () => void) {
    this.#talk = talk;
    this.#clear = button(say('roomClearVotes'), clearVotes, { class: 'room-clear', hidden: '' });
    this.#toggle.append(icon(icons.code));
    this.#toggle.title = `${say('roomJoinCode')} (Q)`;
    this.#pair.prepend(icon(icons.phone));
    // A click leaves the focus where it is, so that Space goes on turning slides.
    for (const control of [this.#toggle, this.#pair, this.#clear])
      control.addEventListener('mousedown', (event) => event.preventDefault());
    addEventListener('keydown', (event) => this.#takeKey(event), true);
    talk.subscribe((topic) => {
      if (topic === 'place' && !isSpeakerWindow && talk.get('joinCode')) talk.set('joinCode', false);
      if (topic === 'joinCode') this.#place();
    });
    listExtraKey(document, 'Q', say('roomJoinCode'));
    // The speaker view is built later.
    new MutationObserver(() => this.#place()).observe(document.body, { childList: true });
  }

  /** Only a speaker window is given the remote's code. */
  take(audience: Code, remote: Code | undefined): void {
    this.#remote = remote;
    if (!isSpeakerWindow) {
      const words = h('div', {}, h('h2', {}, say('roomJoin')), drawAddress(audience), this.#status, this.#clear);
      this.#cover.replaceChildren(drawCode(audience), words);
    }
    this.#place();
  }

  showStatus(words: string): void {
    show(this.#status, words);
  }

  offerToClear(hasVotes: boolean): void {
    this.#clear.hidden = !hasVotes;
  }

  #toggleCover(): void {
    this.#talk.set('joinCode', !this.#talk.get('joinCode'));
  }

  #takeKey(event: KeyboardEvent): void {
    const key = keyOf(event);
    const isMeant = key === 'q' || (key === 'escape' && this.#talk.get('joinCode'));
    if (!isMeant || event.ctrlKey || event.metaKey || event.altKey || event.repeat || isTaken(event)) return;
    event.stopPropagation();
    this.#toggleCover();
  }

  #place(): void {
    const isShown = Boolean(this.#talk.get('joinCode'));
    this.#toggle.ariaPressed = String(isShown);
    if (!isShown || !this.#cover.hasChildNodes()) this.#cover.remove();
    else if (!this.#cover.isConnected) document.body.append(this.#cover);

    const toolbar = document.querySelector('nav.toolbar');
    if (toolbar && !toolbar.contains(this.#toggle)) {
      // A speaker view has a copy of the toolbar, whose copy of this button would do nothing.
      toolbar.querySelector('[data-room]')?.remove();
      this.#toggle.dataset.room = '';
      toolbar.querySelector('[data-command=theme]')?.before(this.#toggle);
    }
    if (this.#remote && !this.#pair.isConnected) document.querySelector('.speaker nav.toolbar')?.before(this.#pair);
  }

  #openPairing(): void {
    if (!this.#remote) return;
    const words = h('div', {}, h('p', {}, say('roomPair')), drawAddress(this.#remote), this.#status, this.#clear);
    const content = h('div', { class: 'room-pairing-content', lang: page.lang }, drawCode(this.#remote), words);
    openDialog(document, 'room-pairing', say('roomRemote'), content);
  }
}
