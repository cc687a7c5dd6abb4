// Under `dev`, a save replaces the slides that it changed. Anything else that it changed takes a reload.
/// <reference types="vite/client" />
import type { RevealApi } from 'reveal.js';
import { numberSteps } from '../../present/client/foreign.ts';

interface Globals {
  Reveal?: RevealApi;
  lecternServed?: HTMLElement;
  lecternPlugins?: unknown;
}

/** A page as the server wrote it. */
interface Served {
  /** All but the slides, and but what only names the deck. */
  frame: string;
  title: string;
  slides: Slide[];
}

interface Slide {
  element: HTMLElement;
  html: string;
}

const globals = window as Globals;
const slideSelector = '.slides > section';

/** What is set up once, as the page loads. */
const needsLoading = 'script, astro-island';

function read(root: HTMLElement): Served {
  const elements = [...root.querySelectorAll<HTMLElement>(slideSelector)];
  const title = root.querySelector('title')?.textContent ?? '';
  const hasMorph = Boolean(root.querySelector('.morph'));
  const isAnimated = Boolean(root.querySelector('[data-auto-animate]'));
  // The served copy ends where the script that took it stands.
  const end = [...root.querySelectorAll('body > script')].find(({ textContent }) =>
    textContent.includes('lecternServed'),
  );
  while (end?.nextSibling) end.nextSibling.remove();
  for (const each of [...elements, ...root.querySelectorAll('title, meta, noscript')]) each.remove();
  const { ownTheme, theme = '', look } = root.dataset;
  return {
    frame: [root.lang, ownTheme ?? theme, look, hasMorph, isAnimated, root.innerHTML.replace(/\s+/g, ' ')].join(),
    title,
    slides: elements.map((element) => ({ element, html: element.outerHTML })),
  };
}

function copyOf({ element }: Slide): HTMLElement {
  const copy = document.importNode(element, true);
  numberSteps(copy);
  return copy;
}

/** reveal.js keeps its own state in these attributes of a slide. */
const stateAttributes = ['class', 'style'];

/** Whether one slide can take the other's content, so that reveal.js need not look at the whole deck again. */
const areAlike = ({ element: a }: Slide, { element: b }: Slide): boolean =>
  stateAttributes.every((name) => a.getAttribute(name) === b.getAttribute(name)) &&
  ![a, b].some((slide) => slide.querySelector('section'));

function refill(live: HTMLElement, old: Slide, next: Slide): void {
  const copy = copyOf(next);
  for (const name of old.element.getAttributeNames()) if (!stateAttributes.includes(name)) live.removeAttribute(name);
  for (const { name, value } of copy.attributes) if (!stateAttributes.includes(name)) live.setAttribute(name, value);
  live.replaceChildren(...copy.childNodes);
}

function rearrange(live: HTMLElement[], old: Slide[], next: Slide[]): void {
  const reusable = new Map(old.map(({ html }, index) => [html, live[index]]));
  const slides = next.map((slide) => {
    const same = reusable.get(slide.html);
    reusable.delete(slide.html);
    return same ?? copyOf(slide);
  });
  const { parentNode: parent, nextSibling: end } = live.at(-1)!;
  for (const slide of live) if (!slides.includes(slide)) slide.remove();
  // From the last to the first, so that a slide which stays in its place is not moved, and its video plays on.
  let follower = end;
  for (const slide of slides.toReversed()) {
    if (!slide.isConnected || slide.nextSibling !== follower) parent?.insertBefore(slide, follower);
    follower = slide;
  }
}

/** Returns whether the page now shows the `next` version. */
function patch(deck: RevealApi, shown: Served, next: Served): boolean {
  const live = [...document.querySelectorAll<HTMLElement>(slideSelector)];
  if (next.frame !== shown.frame || live.length !== shown.slides.length || !next.slides.length) return false;
  const known = new Set(shown.slides.map(({ html }) => html));
  if (next.slides.some(({ element, html }) => !known.has(html) && element.querySelector(needsLoading))) return false;

  const current = deck.getCurrentSlide();
  const { id } = current;
  const { f: step } = deck.getIndices();
  const number = deck.getSlides().indexOf(current);
  const changed = [...next.slides.keys()].filter((index) => next.slides[index]!.html !== shown.slides[index]?.html);
  const isInPlace =
    next.slides.length === live.length &&
    changed.every(
      (index) => !known.has(next.slides[index]!.html) && areAlike(shown.slides[index]!, next.slides[index]!),
    );
  if (isInPlace)
    for (const index of changed) {
      refill(live[index]!, shown.slides[index]!, next.slides[index]!);
      deck.syncSlide(live[index]!);
    }
  else rearrange(live, shown.slides, next.slides);

  const all = deck.getSlides();
  const { h, v = 0 } = deck.getIndices(all.find((slide) => slide.id === id) ?? all[number] ?? all.at(-1));
  if (!isInPlace) {
    deck.slide(h, v);
    deck.sync();
  }
  deck.slide(h, v, step);
  // Lectern fits a slide, and focuses its lines, when it hears this.
  const detail = { indexh: h, indexv: v, previousSlide: current, currentSlide: deck.getCurrentSlide() };
  deck.getRevealElement()?.dispatchEvent(Object.assign(new Event('slidechanged', { bubbles: true }), detail));
  document.title = next.title;
  return true;
}

export function patchOnSave(): void {
  const hot = import.meta.hot;
  if (!hot || !globals.lecternServed) return;
  let shown = read(globals.lecternServed);
  let queue = Promise.resolve();

  const update = async (deck: RevealApi): Promise<void> => {
    const response = await fetch(location.pathname, { cache: 'no-store' });
    const next = read(new DOMParser().parseFromString(await response.text(), 'text/html').documentElement);
    if (!response.ok || !patch(deck, shown, next)) location.reload();
    shown = next;
  };

  hot.on('vite:beforeFullReload', (payload) => {
    const deck = globals.Reveal;
    // A plugin, a dialog, the speaker window and the print view all hold on to the slides that they found.
    const isPlain =
      !globals.lecternPlugins && !document.querySelector('dialog[open]') && !/speaker|print/.test(location.search);
    if (payload.triggeredBy !== 'lectern' || !deck?.isReady() || !isPlain) return;
    // Vite reloads only the page that such a path names.
    payload.path = '/no-page.html';
    queue = queue.then(() => update(deck)).catch(() => location.reload());
  });
}
