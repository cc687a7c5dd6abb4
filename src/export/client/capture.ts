import type { RevealApi } from 'reveal.js';
import { hydrateIslands } from '../../page/client/islands/hydrated.ts';
import { relink } from './links.ts';
import { holdMedia, type Media } from './media.ts';
import { spareLayout } from './spare-layout.ts';

interface Settings {
  steps: boolean;
  handout: boolean;
  title: string;
  /** Where the site is published. */
  origin?: string;
  css: string;
}

interface Capture {
  /** A page with a sheet for each slide or, with `steps`, for each state. */
  body: string;
  media: Media[];
}

/** Plays the presentation to its end. */
export async function capture({ steps, handout, title, origin, css }: Settings): Promise<Capture> {
  const deck = (window as unknown as { Reveal: RevealApi }).Reveal;
  // Nobody watches, so the slides ahead need no styles, and the browser's history needs no entry for each.
  deck.configure({ viewDistance: 1 });
  history.replaceState = () => undefined;
  const slides = deck.getSlides();
  relink(deck, origin);
  const sheets: string[] = [];
  const media: Media[] = [];
  const layOutIfNeeded = spareLayout(deck);
  for (const [index, slide] of slides.entries()) {
    const { h, v } = deck.getIndices(slide);
    layOutIfNeeded(slide);
    deck.slide(h, v ?? 0, -1);
    await componentsOf(slide);
    for (const root of [slide, deck.getSlideBackground(slide)]) if (root) media.push(...(await holdMedia(root)));
    const states: string[] = [];
    const fragments = [...slide.querySelectorAll<HTMLElement>('.fragment')].filter((each) => !each.closest('.notes'));
    const last = Math.max(-1, ...fragments.map((each) => Number(each.dataset.fragmentIndex ?? -1)));
    for (let step = -1; step <= last; step++) {
      if (step >= 0) deck.navigateFragment(step);
      if (steps || step === last) states.push(frameOf(deck, slide));
    }
    const notes = deck.getSlideNotes(slide) ?? '';
    for (const [state, frame] of states.entries()) {
      const id = state ? '' : ` id="lectern-slide-${index + 1}"`;
      // A handout has a slide's notes once, under the finished slide.
      const isFinished = state === states.length - 1;
      const spoken = handout && !isFinished ? '' : notes;
      const attributes = isFinished ? `${id} data-finished` : id;
      sheets.push(
        `<div class="lectern-sheet"${attributes}>${frame}<div class="lectern-notes prose">${spoken}</div></div>`,
      );
    }
  }

  const root = document.documentElement;
  root.classList.remove('reveal-full-page');
  root.classList.toggle('lectern-handout', handout);
  root.classList.toggle('lectern-all-steps', !steps);
  root.style.setProperty('--sheet-width', `${innerWidth}px`);
  document.title = title;
  const styles = [...document.querySelectorAll<HTMLStyleElement>('style, link[rel=stylesheet]')]
    .filter((style) => !style.closest('.slides section, svg'))
    .map(markupOfStyle);
  const head = `<meta charset="utf-8">${document.querySelector('title')!.outerHTML}${styles.join('')}<style>${css}</style>`;
  // reveal.js is about to read the last slide aloud, once for each that was shown.
  deck.getCurrentSlide().replaceChildren();
  return { body: `<!doctype html>${around(root, `<head>${head}</head><body>${sheets.join('')}</body>`)}`, media };
}

/** Gives a slide's components the time to draw themselves, now that they show. */
async function componentsOf(slide: HTMLElement): Promise<void> {
  await hydrateIslands(slide);
  if (!slide.querySelector('canvas')) return;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
}

/** An element's tags around other content. */
function around(element: Element, content: string): string {
  const end = `</${element.localName}>`;
  return (element.cloneNode() as Element).outerHTML.slice(0, -end.length) + content + end;
}

/** Each sheet gets the whole of reveal.js's structure, so that every style applies as it does on stage. */
function frameOf(deck: RevealApi, slide: HTMLElement): string {
  const reveal = deck.getRevealElement()!;
  const background = deck.getSlideBackground(slide)?.outerHTML ?? '';
  const number = reveal.querySelector(':scope > .slide-number');
  const parts = [
    `<div class="backgrounds">${background}</div>`,
    around(deck.getSlidesElement()!, around(slide, contentOf(slide))),
    number ? around(number, (number.querySelector('a') ?? number).innerHTML) : '',
  ];
  const frame = document.createElement('div');
  // The author's style sheets are confined to the stage.
  frame.className = 'lectern-frame stage';
  frame.style.cssText = reveal.parentElement!.style.cssText;
  const stage = getComputedStyle(reveal.parentElement!);
  const isPainted = stage.backgroundColor !== 'rgba(0, 0, 0, 0)';
  frame.style.colorScheme = stage.colorScheme;
  frame.style.backgroundColor = (isPainted ? stage : getComputedStyle(document.body)).backgroundColor;
  return around(frame, around(reveal, parts.join('')));
}

/** The markup of a slide, with what its scripts drew outside the markup. */
function contentOf(slide: HTMLElement): string {
  const shadowRoots: ShadowRoot[] = [];
  const visit = (root: ParentNode): void => {
    for (const element of root.querySelectorAll('*')) {
      if (element instanceof HTMLImageElement) element.loading = 'eager';
      if (element instanceof HTMLCanvasElement) keepDrawing(element);
      keepValue(element);
      if (!element.shadowRoot) continue;
      shadowRoots.push(element.shadowRoot);
      for (const sheet of element.shadowRoot.adoptedStyleSheets.splice(0)) {
        const textContent = [...sheet.cssRules].map((rule) => rule.cssText).join('');
        element.shadowRoot.append(Object.assign(document.createElement('style'), { textContent }));
      }
      visit(element.shadowRoot);
    }
  };
  visit(slide);
  return slide.getHTML({ shadowRoots });
}

/** A script sets what a field shows as a property, which is not in the markup. */
function keepValue(field: Element): void {
  if (field instanceof HTMLTextAreaElement) field.textContent = field.value;
  if (field instanceof HTMLOptionElement) field.toggleAttribute('selected', field.selected);
  if (!(field instanceof HTMLInputElement)) return;
  field.setAttribute('value', field.value);
  field.toggleAttribute('checked', field.checked);
}

/** A CSS-in-JS library adds its rules to an empty `<style>`, and they are not in the markup either. */
function markupOfStyle(style: HTMLStyleElement): string {
  if (style.localName !== 'style' || style.textContent) return style.outerHTML;
  const rules = [...(style.sheet?.cssRules ?? [])].map((rule) => rule.cssText);
  return around(style, rules.join('').replaceAll('</', '<\\/'));
}

function keepDrawing(canvas: HTMLCanvasElement): void {
  try {
    canvas.style.background = `url(${canvas.toDataURL()}) 0 0 / 100% 100%`;
  } catch {
    // A canvas that holds another origin's image cannot be read.
  }
}
