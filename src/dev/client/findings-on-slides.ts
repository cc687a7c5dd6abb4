// On a slide, a finding only colours its line, so that the layout stays. Its text is in a bar in the top margin.
import type { RevealApi } from 'reveal.js';
import type { Finding, Findings } from '../findings/finding.ts';
import { asOwn, countOf, make, mark, noteFor, noticeFor, worstOf } from './finding-note.ts';
import { placeOf } from './finding-place.ts';

interface Placed {
  finding: Finding;
  slide?: HTMLElement;
}

const deck = (): RevealApi | undefined => (window as { Reveal?: RevealApi }).Reveal;

const inOneLine = (text: string): string => text.replace(/\s*\n\s*/g, '   ');

export function showOnSlides({ list, notices }: Findings): void {
  const slides = document.querySelector('.stage .slides');
  if (!slides) return;
  const placed = list.map((finding) => ({ finding, slide: markOnSlide(finding, slides) }));
  const here = placed.filter(({ slide }) => slide && slide === deck()?.getCurrentSlide()).map(({ finding }) => finding);

  const entries = make('div', 'finding-list', ...notices.map(noticeFor), ...placed.map(entryFor));
  const bar = make('details', 'finding-bar', summaryFor(list, here[0], notices), entries);
  bar.classList.toggle('here', here.length > 0);
  // These keys open the list and press its buttons. They must not move the slides too.
  bar.addEventListener('keydown', (event) => {
    if (event.key === ' ' || event.key === 'Enter') event.stopPropagation();
  });
  document.body.append(asOwn(bar, worstOf(here.length > 0 ? here : list)));
}

/** Returns the slide that the finding is on. */
function markOnSlide(finding: Finding, slides: Element): HTMLElement | undefined {
  const place = finding.isAboutWholeSlide ? undefined : placeOf(finding, slides);
  if (!place?.isExact) {
    const all = [...slides.querySelectorAll<HTMLElement>('section[id]')];
    return all.find(({ id }) => id === finding.slide);
  }
  mark(place.element, finding);
  return place.element.closest<HTMLElement>('section[id]') ?? undefined;
}

function summaryFor(list: Finding[], first: Finding | undefined, notices: string[]): HTMLElement {
  const summary = make('summary', '', make('b', '', list.length > 0 ? countOf(list) : 'Not all was checked'));
  const text = first ? `${first.label}  ${inOneLine(first.message)}` : inOneLine(notices[0] ?? '');
  if (text) summary.append(make('span', 'finding-message', text));
  return summary;
}

function entryFor({ finding, slide }: Placed): HTMLElement {
  const note = noteFor(finding);
  const reveal = deck();
  if (!slide || !reveal?.isReady() || slide === reveal.getCurrentSlide()) return note;
  const button = make('button', '', 'Show its slide');
  button.addEventListener('click', () => {
    const { h, v } = reveal.getIndices(slide);
    reveal.slide(h, v);
  });
  note.firstElementChild?.append(button);
  return note;
}
