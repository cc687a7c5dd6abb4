import { fit } from '../../present/client/fit.ts';
import { fitCanvasDeck } from '../../present/client/canvas-deck.ts';
import type { OutlineEntry } from '../pdf/outline.ts';
import { continueListings, showAllVersions, slideOf } from './continue.ts';

export const sheets = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('body > .lectern-sheet')];
export const headingOf = (slide: Element): HTMLElement | null => slide.querySelector('.slide-body :is(h1, h2, h3, h4)');

/** Makes every sheet ready to be printed. Returns how many there are. */
export async function arrange(): Promise<number> {
  if (document.documentElement.dataset.canvas) fitCanvasDeck();
  const allSteps = document.documentElement.classList.contains('lectern-all-steps');
  for (const sheet of sheets()) {
    slideOf(sheet).querySelector('aside.notes')?.remove();
    if (allSteps) showAllSteps(slideOf(sheet));
  }
  // Layout is what starts the fonts loading.
  document.body.getBoundingClientRect();
  await Promise.all([document.fonts.ready, ...[...document.images].map((image) => image.decode().catch(() => {}))]);
  if (allSteps) sheets().forEach(showAllVersions);
  for (const sheet of sheets()) {
    fit(slideOf(sheet));
    continueListings(sheet, sheet.hasAttribute('data-finished'));
  }
  sheets().forEach(separateDefinitions);
  return sheets().length;
}

/** An arrowhead is found by its id, which must not lead to a hidden copy on another sheet. */
function separateDefinitions(sheet: Element, index: number): void {
  const kinds = 'marker, linearGradient, radialGradient, clipPath, mask, pattern, filter, symbol, defs > *';
  for (const svg of sheet.querySelectorAll('svg')) {
    const ids = new Set([...svg.querySelectorAll(`[id]:is(${kinds})`)].map(({ id }) => id));
    const rename = (text: string): string =>
      text.replace(/(?<=^#|url\(["']?#)[^"')]+/g, (id) => (ids.has(id) ? `${id}-${index}` : id));
    for (const element of ids.size ? svg.querySelectorAll('*') : []) {
      if (element.localName === 'style') element.textContent = rename(element.textContent);
      for (const attribute of element.attributes) attribute.value = rename(attribute.value);
      if (ids.has(element.id)) element.id += `-${index}`;
    }
  }
}

/** One sheet stands for all of a slide's states, so nothing on it is dimmed. */
function showAllSteps(slide: HTMLElement): void {
  for (const line of slide.querySelectorAll(':is(.listing:has(> .line-step.fragment), .code-steps) .focused'))
    line.classList.remove('focused');
  for (const fragment of slide.querySelectorAll('.current-fragment')) fragment.classList.remove('current-fragment');
}

export function showOnly(index: number): void {
  document.documentElement.classList.add('lectern-single');
  sheets().forEach((sheet, other) => sheet.toggleAttribute('hidden', other !== index));
}

/** An entry for each slide, below the section opener before it. */
export function outline(): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  let section: OutlineEntry | undefined;
  for (const [index, sheet] of sheets()
    .filter(({ id }) => id)
    .entries()) {
    const slide = slideOf(sheet);
    const heading = headingOf(slide);
    const title = (heading?.innerText || heading?.textContent)?.replace(/\s+/g, ' ').trim() || `Slide ${index + 1}`;
    const entry = { title, target: sheet.id, children: [] };
    const opens = slide.matches('.layout-section');
    (opens ? entries : (section?.children ?? entries)).push(entry);
    if (opens) section = entry;
    // Chromium names only those places in a PDF that a link leads to.
    document.body.append(Object.assign(document.createElement('a'), { href: `#${sheet.id}`, hidden: true }));
  }
  return entries;
}
