import Reveal from 'reveal.js';
import { t } from '../../i18n/client.ts';
import { button, h } from '../../present/client/dom.ts';
import { here } from '../../present/client/place.ts';
import { icon, icons } from './icons.ts';
import type { Follower } from './follower.ts';
import { page, say, show } from './page.ts';

export type Contact = 'live' | 'offline' | 'no-stage';

const contactWords = { live: 'roomLive', offline: 'roomOffline', 'no-stage': 'roomAway' } as const;

/** Adds the audience's controls, and gives the function that brings them up to date. */
export function addAudienceBar(follower: Follower): (contact: Contact) => void {
  const previous = button('', () => follower.turn('previous'), { class: 'room-turn', 'aria-label': say('previous') });
  const next = button('', () => follower.turn('next'), { class: 'room-turn', 'aria-label': t('next') });
  const rejoin = button(say('roomRejoin'), () => follower.rejoin(), { class: 'room-rejoin' });
  const status = h('p', { class: 'room-status', role: 'status' });
  const position = h('p', { class: 'room-position' });
  previous.append(icon(icons.previous));
  next.append(icon(icons.next));
  const bar = h('nav', { class: 'room-bar', 'aria-label': t('slides'), lang: page.lang });
  bar.append(h('h1', {}, document.title), previous, h('div', {}, status, position), rejoin, next);
  document.body.append(bar);

  return (contact) => {
    const { isLookingBack } = follower;
    const { index, step } = here();
    const hadFocus = document.activeElement === rejoin || document.activeElement === next;
    previous.disabled = index <= 0 && step < 0;
    next.hidden = !isLookingBack;
    rejoin.hidden = !isLookingBack;
    if (hadFocus && !isLookingBack) previous.focus();
    status.dataset.contact = contact;
    show(status, isLookingBack && contact === 'live' ? '' : say(contactWords[contact]));
    show(position, t('position', { slide: index + 1, slides: Reveal.getSlides().length }));
  };
}
