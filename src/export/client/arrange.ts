import { fit } from '../../present/client/fit.ts';
import type { OutlineEntry } from '../pdf/outline.ts';

export const sheets = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('body > .lectern-sheet')];
export const slideOf = (sheet: Element): HTMLElement => sheet.querySelector('.slides > section')!;
export const headingOf = (slide: Element): HTMLElement | null => slide.querySelector('.slide-body :is(h1, h2, h3, h4)');

/** Makes every sheet ready to be printed. Returns how many there are. */
export async function arrange(): Promise<number> {
  const allSteps = document.documentElement.classList.contains('lectern-all-steps');
  for (const [index, sheet] of sheets().entries()) {
    slideOf(sheet).querySelector('aside.notes')?.remove();
    separateDefinitions(sheet, index);
    if (allSteps) showAllSteps(slideOf(sheet));
  }
  // Layout is what starts the fonts loading.
  document.body.getBoundingClientRect();
  await Promise.all([document.fonts.ready, ...[...document.images].map((image) => image.decode().catch(() => {}))]);
  for (const slide of sheets().map(slideOf)) {
    for (const layers of slide.querySelectorAll<HTMLElement>('.lectern-unfolded')) chooseColumns(layers, slide);
    fit(slide);
  }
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

/** One sheet stands for all of a slide's states, so nothing on it is dimmed, and nothing covers anything else. */
function showAllSteps(slide: HTMLElement): void {
  for (const line of slide.querySelectorAll('.listing:has(> .line-step.fragment) .focused'))
    line.classList.remove('focused');
  for (const fragment of slide.querySelectorAll('.current-fragment')) fragment.classList.remove('current-fragment');
  for (const layers of slide.querySelectorAll('.layers, .r-stack:has(> .fragment)'))
    layers.classList.add('lectern-unfolded');
}

/** Sets tabs or versions in as many columns as lets them be largest. */
function chooseColumns(layers: HTMLElement, slide: HTMLElement): void {
  let best = { columns: 1, scale: 0 };
  for (let columns = 1; columns <= Math.min(4, layers.childElementCount) && best.scale < 1; columns++) {
    layers.style.setProperty('--columns', String(columns));
    const scale = fit(slide);
    if (scale > best.scale) best = { columns, scale };
  }
  layers.style.setProperty('--columns', String(best.columns));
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
