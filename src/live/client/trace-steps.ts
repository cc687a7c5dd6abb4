// On a slide, a trace diagram is a row of steps. A diagram that is drawn again takes over the steps of the proved one,
// so the slide keeps its number of steps, and all windows still agree on the place.
import { h } from '../../present/client/dom.ts';

const stepsIn = (root: ParentNode): HTMLElement[] => [...root.querySelectorAll<HTMLElement>('.fragment')];

/** Empty steps that hold the places of a diagram's steps. reveal.js keeps them up to date. */
export function holdersFor(diagram: ParentNode): HTMLElement[] {
  return stepsIn(diagram).map((step) => {
    const holder = h('span', { class: 'fragment', hidden: '' });
    copyStep(step, holder);
    return holder;
  });
}

/** Spreads a diagram's steps over the holders, so that both end together. */
export function followHolders(diagram: ParentNode, holders: HTMLElement[]): void {
  const steps = stepsIn(diagram);
  for (const [index, step] of steps.entries()) {
    const holder = holders[Math.ceil(((index + 1) * holders.length) / steps.length) - 1];
    if (holder) copyStep(holder, step);
    else step.classList.remove('fragment');
  }
}

/** Shows all of a diagram at once. */
export function removeSteps(diagram: ParentNode): void {
  for (const step of stepsIn(diagram)) step.classList.remove('fragment');
}

function copyStep(from: HTMLElement, to: HTMLElement): void {
  const { fragmentIndex } = from.dataset;
  if (fragmentIndex !== undefined) to.dataset.fragmentIndex = fragmentIndex;
  for (const state of ['visible', 'current-fragment']) to.classList.toggle(state, from.classList.contains(state));
}
