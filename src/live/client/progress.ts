// Shows the reader's progress, in the sidebar and beside the titles of exercises. Every page of a site with such
// exercises loads this, so it is a bundle of its own, with its few styles in it.
import { type ExerciseList, progressKey } from '../../model/progress.ts';
import { solvedEvent, solvedExercises } from './solved.ts';

const settings = document.querySelector<HTMLElement>('script[data-exercise-list]')?.dataset ?? {};
let list: Promise<ExerciseList> | undefined;

/** Puts a mark at the end of an element, in place of any that it has. Without a text, it is left with none. */
function mark(element: HTMLElement | null | undefined, text: string, isDone: boolean): HTMLElement | undefined {
  element?.querySelector(':scope > .progress')?.remove();
  if (!element || !text) return undefined;
  const shown = Object.assign(document.createElement('span'), { className: 'progress', textContent: text });
  const side = getComputedStyle(element).direction === 'rtl' ? 'left' : 'right';
  shown.style.cssText = `float:${side};margin-inline-start:.5em;font-size:.8em;font-weight:620;white-space:nowrap`;
  shown.style.lineHeight = getComputedStyle(element).lineHeight;
  if (isDone) shown.style.color = 'var(--tip)';
  // A mark that does not fit beside the text takes a line of its own, and must not hang into the next link.
  element.style.display = 'flow-root';
  return element.appendChild(shown);
}

function markTitles(solved: Set<unknown>): void {
  for (const starter of document.querySelectorAll<HTMLElement>('[data-exercise]')) {
    const isSolved = solved.has(progressKey(settings.document ?? '', starter.dataset.exercise ?? ''));
    const title = starter.closest('.exercise')?.querySelector<HTMLElement>('.exercise-title');
    mark(title, isSolved ? `✓ ${settings.solved}` : '', true);
  }
}

async function markSidebar(solved: Set<unknown>): Promise<void> {
  list ??= fetch(settings.exerciseList ?? '').then((response) => response.json() as Promise<ExerciseList>);
  const exercisesByUrl = await list;
  for (const link of document.querySelectorAll<HTMLElement>('.sidebar a')) {
    const exercises = exercisesByUrl[link.getAttribute('href') ?? ''];
    if (!Array.isArray(exercises)) continue;
    const count = exercises.length;
    const number = exercises.filter((key) => solved.has(key)).length;
    const isDone = number === count;
    const shown = mark(link, `${isDone ? '✓ ' : ''}${number}/${count}`, isDone);
    const label = settings.count?.replace('{number}', String(number)).replace('{count}', String(count));
    if (shown) Object.assign(shown, { role: 'img', ariaLabel: label, title: label });
  }
}

function show(): void {
  const solved = solvedExercises(settings.base ?? '');
  // A reader who has solved nothing sees nothing, and downloads no list.
  if (solved.size === 0 && !list) return;
  markTitles(solved);
  markSidebar(solved).catch(() => (list = undefined));
}

// A page that comes back from the browser's cache has missed the events.
for (const type of [solvedEvent, 'storage', 'pageshow']) addEventListener(type, show);
show();
