import Reveal from 'reveal.js';
import { t } from '../../i18n/client.ts';
import type { Place } from '../protocol/state.ts';

export function here(): Place {
  const slide = Reveal.getCurrentSlide();
  return { id: slide?.id ?? '', index: Reveal.getSlides().indexOf(slide), step: Reveal.getIndices().f ?? -1 };
}

export function goTo(slide: HTMLElement, step = -1): void {
  const { h, v } = Reveal.getIndices(slide);
  Reveal.slide(h, v ?? 0, step);
}

export function returnTo({ id, index, step }: Place): void {
  const slides = Reveal.getSlides();
  const slide = slides.find((each) => each.id === id) ?? slides[index] ?? slides.at(-1);
  if (slide) goTo(slide, step);
}

/** The step at which a fragment appears. */
export const stepOf = (fragment: Element | null | undefined): number =>
  Number(fragment?.getAttribute('data-fragment-index') ?? -1);

export const lastStep = (slide: HTMLElement): number =>
  Math.max(-1, ...[...slide.querySelectorAll('.fragment')].map(stepOf));

export function titleOf(slide: HTMLElement): string {
  const body = slide.querySelector('.slide-body') ?? slide;
  const text = (body.querySelector('h1, h2, h3, h4, h5, h6') ?? body.querySelector('p, li, figcaption, .line'))
    ?.textContent;
  return (text?.trim() || body.querySelector('img')?.alt || t('untitled')).replace(/\s+/g, ' ').slice(0, 120);
}

/** Calls back once for each change of slide, step or blackout, when reveal.js has finished making it. */
export function onMove(listener: () => void, signal?: AbortSignal): void {
  let due = false;
  const schedule = (): void => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      listener();
    });
  };
  for (const event of ['slidechanged', 'fragmentshown', 'fragmenthidden', 'paused', 'resumed'])
    Reveal.getRevealElement()!.addEventListener(event, schedule, { signal });
}

/** A section of an article may take fewer slides than it did. The address of a part that is gone opens the section. */
function openSectionOfLostPart(): void {
  const { id, index } = here();
  // reveal.js stays on the first slide if it finds no such id.
  if (index > 0 || id.includes('-part-')) return;
  const wanted = location.hash.replace(/^#\/?(.+)-part-\d.*/, '$1');
  const section = Reveal.getSlides().find((slide) => encodeURIComponent(slide.id) === wanted);
  if (section) goTo(section);
}

/** reveal.js would write the URL up to a second late, and a reload in that second would lose the place. */
export function keepPlaceInUrl(): void {
  const before = history.state as Place | null;
  if (before?.id && !document.getElementById(before.id)) returnTo(before);
  else openSectionOfLostPart();
  let retry: number | undefined;
  const write = (): void => {
    clearTimeout(retry);
    const hash = `#${Reveal.getSlidePath()}`;
    try {
      history.replaceState(
        here(),
        '',
        location.href.replace(/#.*|$/, () => hash),
      );
    } catch {
      // Browsers limit how often this may be done. Some throw, and some ignore it.
    }
    if (location.hash !== hash) retry = window.setTimeout(write, 1000);
  };
  onMove(write);
  write();
}
