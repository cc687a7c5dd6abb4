// Under `dev`, a save replaces the slides that it changed. Anything else that it changed takes a reload.
/// <reference types="vite/client" />
import type { RevealApi } from 'reveal.js';
import { numberSteps } from '../../present/client/canvas-deck.ts';
import {
  type Bookmark,
  bookmarkBeforeReload,
  indicesOf,
  marksOf,
  moveBookmark,
  storeBookmark,
  takeBookmark,
} from './bookmark.ts';
import type { SlideMark } from './find-slide.ts';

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
  marks: SlideMark[];
  /** The box that lists the problems. */
  message: Element | null;
  /** The address of the data of its live code blocks, which changes with their code. */
  livePage?: string;
}

interface Slide {
  element: HTMLElement;
  html: string;
}

const globals = window as Globals;
const slideSelector = '.slides > section';
const messageSelector = '[data-live-problems]';
const liveScriptSelector = 'script[data-live-page]';

/** Under `dev --check`. A new line changes these in all later slides, which is no reason to replace them. */
const sourceAttribute = / data-source="[^"]*"/g;

/** What is set up once, as the page loads. */
const needsLoading = 'script, astro-island';

function read(root: HTMLElement): Served {
  const elements = [...root.querySelectorAll<HTMLElement>(slideSelector)];
  const marks = marksOf(root);
  const message = root.querySelector(messageSelector);
  const title = root.querySelector('title')?.textContent ?? '';
  const hasMorph = Boolean(root.querySelector('.morph'));
  const isAnimated = Boolean(root.querySelector('[data-auto-animate]'));
  const liveScript = root.querySelector<HTMLElement>(liveScriptSelector);
  const livePage = liveScript?.dataset.livePage;
  if (liveScript) liveScript.dataset.livePage = '';
  // The served copy ends where the script that took it stands.
  const end = [...root.querySelectorAll('body > script')].find(({ textContent }) =>
    textContent.includes('lecternServed'),
  );
  while (end?.nextSibling) end.nextSibling.remove();
  for (const each of [...elements, ...root.querySelectorAll('title, meta, noscript')]) each.remove();
  const { ownTheme, theme = '', canvas } = root.dataset;
  return {
    frame: [root.lang, ownTheme ?? theme, canvas, hasMorph, isAnimated, root.innerHTML.replace(/\s+/g, ' ')].join(),
    title,
    marks,
    message,
    livePage,
    slides: elements.map((element) => ({ element, html: element.outerHTML.replace(sourceAttribute, '') })),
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

/** Tells the elements of each slide which lines they now come from. */
function updateSources(next: Slide[]): void {
  for (const [index, slide] of document.querySelectorAll(slideSelector).entries()) {
    const sources = next[index]?.element.querySelectorAll<HTMLElement>('[data-source]') ?? [];
    for (const [position, element] of slide.querySelectorAll<HTMLElement>('[data-source]').entries())
      element.dataset.source = sources[position]?.dataset.source ?? '';
  }
}

/** Returns whether the page now shows the `next` version, at the bookmark. */
function patch(deck: RevealApi, shown: Served, next: Served, bookmark: Bookmark): boolean {
  const live = [...document.querySelectorAll<HTMLElement>(slideSelector)];
  if (next.frame !== shown.frame || live.length !== shown.slides.length || !next.slides.length) return false;
  const known = new Set(shown.slides.map(({ html }) => html));
  if (next.slides.some(({ element, html }) => !known.has(html) && element.querySelector(needsLoading))) return false;

  const current = deck.getCurrentSlide();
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
  updateSources(next.slides);

  const { h, v } = indicesOf(deck, bookmark);
  if (!isInPlace) {
    deck.slide(h, v);
    deck.sync();
  }
  deck.slide(h, v, bookmark.step);
  // Lectern fits a slide, and focuses its lines, when it hears this.
  const detail = { indexh: h, indexv: v, previousSlide: current, currentSlide: deck.getCurrentSlide() };
  deck.getRevealElement()?.dispatchEvent(Object.assign(new Event('slidechanged', { bubbles: true }), detail));
  document.title = next.title;
  showMessage(next.message);
  if (next.livePage && next.livePage !== shown.livePage)
    document.querySelector(liveScriptSelector)?.setAttribute('data-live-page', next.livePage);
  return true;
}

/** A message that has not changed stays as it is, so one that the author folded away does not open at each save. */
function showMessage(next: Element | null): void {
  const shown = document.querySelector(messageSelector);
  if (shown?.textContent === next?.textContent) return;
  shown?.remove();
  if (next) document.body.append(document.importNode(next, true));
}

/** Calls back once the presentation has started, and has gone to the slide that its address names. */
function whenReady(listener: (deck: RevealApi) => void): void {
  const call = (): void => void setTimeout(() => globals.Reveal && listener(globals.Reveal));
  if (globals.Reveal?.isReady()) call();
  else document.addEventListener('ready', call, { once: true });
}

export function patchOnSave(): void {
  const hot = import.meta.hot;
  if (!hot || !globals.lecternServed) return;
  let shown = read(globals.lecternServed);
  let bookmark: Bookmark | undefined;
  let queue = Promise.resolve();

  whenReady((deck) => {
    addEventListener('pagehide', () => storeBookmark(takeBookmark(deck, shown.marks, bookmark)));
    const stored = bookmarkBeforeReload();
    if (!stored || stored.index < 0 || shown.marks.length === 0) return;
    bookmark = moveBookmark(stored, shown.marks);
    // If the slides are the same, the address still leads to the right one.
    if (JSON.stringify(stored.slides) === JSON.stringify(shown.marks)) return;
    const { h, v } = indicesOf(deck, bookmark);
    deck.slide(h, v, bookmark.step);
  });

  const update = async (deck: RevealApi): Promise<void> => {
    const response = await fetch(location.pathname, { cache: 'no-store' });
    const next = read(new DOMParser().parseFromString(await response.text(), 'text/html').documentElement);
    const moved = moveBookmark(takeBookmark(deck, shown.marks, bookmark), next.marks);
    if (!response.ok || !patch(deck, shown, next, moved)) return location.reload();
    shown = next;
    bookmark = moved;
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
