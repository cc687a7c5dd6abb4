// On a page, each finding is a note in the flow of the text, under what it is about.
import type { Finding, Findings } from '../findings/finding.ts';
import { asOwn, countOf, make, mark, noteFor, noticeFor, worstOf } from './finding-note.ts';
import { placeOf } from './finding-place.ts';

export function showOnPage({ list, notices }: Findings): void {
  const prose = document.querySelector('article .prose');
  if (!prose) return;
  // From the last to the first, so that two notes at one place end up in order.
  const notes = list.toReversed().map((finding) => addNote(finding, prose));
  prose.prepend(...notices.map(noticeFor));
  if (list.length > 0) document.body.append(counter(list, notes.toReversed()));
}

function addNote(finding: Finding, prose: Element): HTMLElement {
  const note = noteFor(finding);
  const found = finding.section ? document.getElementById(finding.section) : null;
  const section = found && prose.contains(found) ? found : undefined;
  const place = finding.isAboutWholeSlide && section ? undefined : placeOf(finding, prose);
  if (place?.isExact && !finding.isAboutWholeSlide) mark(place.element, finding);

  if (place) insert(note, place.element);
  else if (section?.matches('section')) section.prepend(note);
  else if (section) insert(note, section);
  else prose.prepend(note);
  return note;
}

function insert(note: HTMLElement, element: HTMLElement): void {
  if (element.matches('.line')) {
    // After the line's own line break. The block may be wider than its box.
    const lineBreak = element.nextSibling instanceof Text ? element.nextSibling : undefined;
    (lineBreak ?? element).after(note);
    note.style.maxWidth = `${element.closest('pre')?.clientWidth}px`;
  } else if (element.matches('.output')) {
    element.after(note);
  } else {
    const block =
      element.closest('table, .heading') ?? element.closest('p, li, figure, h1, h2, h3, h4, h5, h6') ?? element;
    if (block.matches('li')) block.append(note);
    else block.after(note);
  }
}

/** A button that says how many findings there are, and goes from one to the next. */
function counter(list: Finding[], notes: HTMLElement[]): HTMLElement {
  const button = make('button', '', countOf(list));
  button.title = 'Go to the next problem';
  let next = 0;
  button.addEventListener('click', () => {
    const note = notes[next++ % notes.length];
    if (!note) return;
    for (let fold = note.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
      fold.open = true;
    note.tabIndex = -1;
    note.focus({ preventScroll: true });
    note.scrollIntoView({ block: 'center' });
  });
  const status = make('div', 'finding-counter', button);
  status.role = 'status';
  return asOwn(status, worstOf(list));
}
