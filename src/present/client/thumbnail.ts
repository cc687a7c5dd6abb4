import Reveal from 'reveal.js';
import { h } from './dom.ts';
import { height, margin, width } from './environment.ts';
import { fit } from './fit.ts';
import { showLineSteps } from './line-steps.ts';
import { lastStep, stepOf } from './place.ts';

let copies = 0;

/** A thumbnail is a window of 1280×720, in which the slide stands as reveal.js would put it. */
const canvas = `width:${width}px;height:${height}px;inset:50% auto auto 50%;transform:translate(-50%,-50%) scale(${(1 - margin) * Math.min(1280 / width, 720 / height)})`;

/** An arrowhead is found by its id, and the original's is in a hidden slide, where it draws nothing. */
function renameIds(drawing: Element): void {
  const suffix = `-copy-${++copies}`;
  const elements = [drawing, ...drawing.querySelectorAll('*')];
  const ids = new Set(elements.map(({ id }) => id));
  const rename = (text: string): string =>
    text.replace(/#([\w.:-]+)/g, (all, id: string) => (ids.has(id) ? all + suffix : all));
  for (const element of elements) {
    if (element.id) element.id += suffix;
    if (element.matches('style')) element.textContent = rename(element.textContent);
    for (const attribute of element.attributes)
      if (attribute.value.includes('#')) attribute.value = rename(attribute.value);
  }
}

function copyOf(original: HTMLElement): HTMLElement {
  const copy = original.cloneNode(true) as HTMLElement;
  for (const name of ['hidden', 'inert', 'aria-hidden', 'data-transition']) copy.removeAttribute(name);
  copy.classList.remove('past', 'future');
  copy.classList.add('present');
  copy.style.display = 'flex';
  copy.querySelectorAll('aside.notes').forEach((notes) => notes.remove());
  copy.querySelectorAll('svg:has([id])').forEach(renameIds);
  // A checked copy would uncheck its original.
  copy.querySelectorAll('[type=radio]').forEach((radio) => radio.removeAttribute('name'));
  // A copy must not play.
  for (const media of copy.querySelectorAll('iframe, video, audio')) {
    media.removeAttribute('autoplay');
    if (media.matches('iframe')) for (const name of ['src', 'srcdoc']) media.removeAttribute(name);
  }
  return copy;
}

const measured = new WeakSet<Element>();

/** Draws a still copy of a slide at a step into a `.slide-thumbnail`. */
export function drawSlide(frame: HTMLElement, slide: HTMLElement, step: number): void {
  const copy = copyOf(slide);
  for (const fragment of copy.querySelectorAll('.fragment')) {
    fragment.classList.toggle('visible', stepOf(fragment) <= step);
    fragment.classList.toggle('current-fragment', stepOf(fragment) === step);
  }
  showLineSteps(copy);
  const background = Reveal.getSlideBackground(slide);
  const deck = Reveal.getRevealElement()!.cloneNode() as HTMLElement;
  deck.classList.remove('paused');
  deck.append(
    h('div', { class: 'backgrounds' }, background ? copyOf(background) : ''),
    h('div', { class: 'slides', style: canvas }, copy),
  );
  // The author's styles apply within `.stage`, which also names the logo.
  const style = Reveal.getRevealElement()!.parentElement!.getAttribute('style') ?? '';
  frame.replaceChildren(h('div', { class: 'stage', style, inert: '', 'aria-hidden': 'true' }, deck));
  fit(copy);
  if (measured.has(frame)) return;
  measured.add(frame);
  const { defaultView, fonts } = frame.ownerDocument;
  const scale = (): void => frame.style.setProperty('--scale', String(frame.clientWidth / 1280));
  const refit = (): unknown => fit(frame.querySelector('.slides > section')!);
  scale();
  new defaultView!.ResizeObserver(scale).observe(frame);
  frame.addEventListener('load', refit, true);
  void fonts.ready.then(refit);
}

/** Fills each `.slide-thumbnail` of a scrolling grid with its slide as it comes near. */
export function drawWhenSeen(grid: HTMLElement, slides: HTMLElement[]): void {
  const frames = [...grid.querySelectorAll<HTMLElement>('.slide-thumbnail')];
  const observer = new grid.ownerDocument.defaultView!.IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting) continue;
        observer.unobserve(target);
        const slide = slides[frames.indexOf(target as HTMLElement)]!;
        drawSlide(target as HTMLElement, slide, lastStep(slide));
      }
    },
    { root: grid, rootMargin: '200px' },
  );
  for (const frame of frames) observer.observe(frame);
}

/** Makes the browser's Print give one finished slide a page. The browser waits for nothing, so this is set up ahead. */
export function printAsSlides(): void {
  const printout = h('div', { class: 'printout' });
  addEventListener('beforeprint', () => {
    // Live code blocks then show their proved code.
    dispatchEvent(new Event('beforeprintout'));
    document.body.append(printout);
    printout.replaceChildren();
    for (const slide of Reveal.getSlides())
      drawSlide(printout.appendChild(h('div', { class: 'slide-thumbnail' })), slide, lastStep(slide));
  });
  addEventListener('afterprint', () => printout.remove());
}
