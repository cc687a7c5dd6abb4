// What a speaker needs to see at each place. The speaker window and the remote show the same.
import Reveal from 'reveal.js';
import { lang, t } from '../../../i18n/client.ts';
import { h } from '../dom.ts';
import { here, lastStep, titleOf } from '../place.ts';
import { drawSlide } from '../thumbnail.ts';

interface Cues {
  /** The pictures of the current place and of the next one. */
  now: HTMLElement;
  next: HTMLElement;
  /** Their captions. */
  position: HTMLElement;
  coming: HTMLElement;
  notes: HTMLElement;
}

/** Gives the function that fills the elements for the place where the deck is. */
export function cueUpdater({ now, next, position, coming, notes }: Cues): () => void {
  let noted: HTMLElement | undefined;
  return () => {
    const slides = Reveal.getSlides();
    const { index, step } = here();
    const slide = slides[index];
    if (!slide) return;
    const steps = lastStep(slide) + 1;
    const stays = step + 1 < steps;
    const following = stays ? slide : slides[index + 1];
    const place = { slide: index + 1, slides: slides.length, step: step + 1, steps };
    position.textContent = t(steps ? 'positionWithStep' : 'position', place);
    if (stays) coming.textContent = t('nextStep', { step: step + 2, steps });
    else coming.textContent = following ? titleOf(following) : t('end');
    drawSlide(now, slide, step);
    next.hidden = !following;
    if (following) drawSlide(next, following, stays ? step + 1 : -1);
    if (slide === noted) return;
    noted = slide;
    const spoken = [...slide.querySelectorAll('aside.notes')].flatMap((aside) => [...aside.cloneNode(true).childNodes]);
    notes.replaceChildren(...(spoken.length ? spoken : [h('p', { class: 'none', lang }, t('noNotes'))]));
    notes.scrollTop = 0;
  };
}
