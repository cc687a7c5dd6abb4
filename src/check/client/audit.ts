import type Axe from 'axe-core';
import { all, force } from './dom.ts';
import { type Finding, originOf } from './origin.ts';

export interface Violation extends Finding {
  /** The name of axe's rule. */
  id: string;
  help: string;
  /** What axe measured or expected. */
  detail: string;
  /** The element's start tag. */
  tag: string;
  /** Whether WCAG demands it at level A or AA. The rest is good practice. */
  required: boolean;
}

export type Part = 'page' | 'slides' | 'frame';

const standards = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const aboutColour = ['color-contrast', 'link-in-text-block'];
/** These judge a document's outline or its scrolling, and each slide stands alone. */
const notForSlides = ['heading-order', 'page-has-heading-one', 'region', 'scrollable-region-focusable', 'target-size'];

/** Shows all that a reader can come to see, because axe skips what is hidden. The page is of no other use after it. */
export function unfold(part: Part): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('*, ::before, ::after { transition: none !important; content-visibility: visible !important }');
  document.adoptedStyleSheets.push(sheet);
  if (part === 'frame') for (const prose of all('.prose')) prose.replaceChildren();
  for (const details of all(':is(.prose, .slides) details')) details.setAttribute('open', '');
  for (const panel of all('.prose [role=tabpanel]')) panel.classList.add('selected');
  if (part === 'slides') unrollSlides();
  thinListings();
}

/** One run over all slides, one below the other, takes a fraction of the time of a run for each. */
function unrollSlides(): void {
  const flowing = { position: 'relative', inset: 'auto', transform: 'none', overflow: 'visible', height: 'auto' };
  const shown = { opacity: '1', visibility: 'visible' };
  const slides = document.querySelector<HTMLElement>('.reveal .slides')!;
  for (let above: HTMLElement | null = slides; above; above = above.parentElement) force(above, flowing);
  for (const section of all('.slides > section, .slides > .stack > section')) {
    for (const name of ['hidden', 'aria-hidden', 'inert']) section.removeAttribute(name);
    force(section, { ...flowing, ...shown, display: section.id ? 'flex' : 'block', 'box-shadow': 'none' });
    const { backgroundColor, backgroundImage, backgroundGradient, backgroundVideo } = section.dataset;
    if (section.id) force(section, { height: '720px', overflow: 'clip' });
    if (backgroundColor) force(section, { 'background-color': backgroundColor });
    // axe does not check text over a picture.
    if (backgroundImage || backgroundGradient || backgroundVideo)
      force(section, { 'background-image': 'linear-gradient(#000, #fff)' });
  }
  for (const element of all('.reveal > :not(.slides), body > :not(main, style, link)')) element.remove();
  for (const step of all('.slides :is(.fragment, .layer)')) {
    step.classList.remove('fragment');
    for (const name of ['aria-hidden', 'inert']) step.removeAttribute(name);
    force(step, shown);
  }
  // Lines that wait for their step are dimmed on purpose, and each is judged as it looks in focus.
  for (const line of all('.slides .listing:has(.line-step) .line')) line.classList.add('focused');
}

/** Most elements are tokens of code, and one of each look tells as much as all of them. */
function thinListings(): void {
  const seen = new Set<string>();
  // Styles are read first, since each removal makes the browser work them out again.
  const surfaces = new Map<Element | null, string>(all('.listing code').map((code) => [code, surfaceOf(code)]));
  for (const line of all('.listing .line')) {
    const around = line.closest<HTMLElement>('.callout, .slides section')?.cloneNode() as HTMLElement | undefined;
    const place = [surfaces.get(line.closest('code')), line.className, around?.className, around?.style.cssText].join();
    const looks = [...line.children].map((token) => place + token.className + token.getAttribute('style'));
    if ([place, ...looks].every((look) => seen.has(look))) line.remove();
    for (const look of [place, ...looks]) seen.add(look);
  }
}

/** The colour of an element's letters, and the layers of colour that it stands on. */
function surfaceOf(element: Element): string {
  const layers = [getComputedStyle(element).color];
  for (let above: Element | null = element; above; above = above.parentElement)
    layers.push(layerOf(getComputedStyle(above)));
  return layers.join('');
}

/** What an element paints below its text, or nothing if it lets all show through. */
function layerOf({ backgroundColor, backgroundImage, opacity }: CSSStyleDeclaration): string {
  const layer = [backgroundColor, backgroundImage, opacity].join();
  return layer === 'rgba(0, 0, 0, 0),none,1' ? '' : layer;
}

/** Marks a few elements of each look: the same letters on the same layers of colour have the same contrast. */
function markSamples(): void {
  const counts = new Map<string, number>();
  const visit = (element: Element, below: string): void => {
    const style = getComputedStyle(element);
    const { display, position, color, fontSize, fontWeight } = style;
    if (display === 'none') return;
    // What is placed freely may stand on anything.
    const isFree = position === 'absolute' || position === 'fixed';
    const layers = below + layerOf(style) + (isFree ? counts.size : '');
    const text = [...element.childNodes].map((node) => (node instanceof Text ? node.data.trim() : '')).join('');
    const look = [layers, color, fontSize, fontWeight, element.namespaceURI, /\p{L}{2}/u.test(text)].join();
    const count = (counts.get(look) ?? 0) + 1;
    if (text) counts.set(look, count);
    element.toggleAttribute('data-sample', text ? count <= 2 : element.matches('input, select, textarea'));
    for (const child of element.children) visit(child, layers);
  };
  visit(document.querySelector('main') ?? document.body, '');
}

/** Runs axe. A second theme changes only the colours. Contrast is slow to judge, so samples go first. */
export async function audit(part: Part, coloursOnly: boolean): Promise<Violation[]> {
  if (part === 'frame') return run(part, coloursOnly, '*');
  markSamples();
  const found = await run(part, coloursOnly, '[data-sample]');
  return found.some(({ id }) => id === 'color-contrast') ? run(part, coloursOnly, '*') : found;
}

async function run(part: Part, coloursOnly: boolean, contrastOf: string): Promise<Violation[]> {
  const { axe } = window as unknown as { axe: typeof Axe };
  axe.configure({ rules: [{ id: 'color-contrast', selector: contrastOf }] });
  const rules = axe
    .getRules([...standards, 'best-practice'])
    .filter(({ tags }) => !tags.includes('experimental') && !tags.includes('deprecated'))
    .map(({ ruleId }) => ruleId)
    .filter((id) => (coloursOnly ? aboutColour.includes(id) : part !== 'slides' || !notForSlides.includes(id)));
  const frame = all('body > :not(:has(main), main), body > :has(> main) > :not(main)');
  const { violations } = await axe.run(
    { exclude: part === 'page' ? frame : [] },
    { runOnly: rules, resultTypes: ['violations'], elementRef: true, selectors: false, iframes: false, preload: false },
  );
  return violations.flatMap(({ id, help, tags, nodes }) =>
    nodes.map(({ element, any, all, none }) => {
      const copy = element?.cloneNode() as Element | undefined;
      for (const name of ['data-source', 'data-sample']) copy?.removeAttribute(name);
      return {
        ...originOf(element),
        id,
        help,
        detail: [...all, ...none, ...any][0]?.message ?? '',
        tag: copy?.outerHTML.replace(/<\/[^<]+>$/, '') ?? '',
        required: tags.some((tag) => standards.includes(tag)),
      };
    }),
  );
}

/** The images that are marked as decoration, which axe accepts. */
export const silentImages = (): Finding[] => all('img[alt=""][data-source]').map(originOf);
