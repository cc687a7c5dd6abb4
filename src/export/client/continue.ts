// What a slide shows over time, a page cannot: versions that take each other's place, and code blocks that scroll.
// These functions give such a sheet further sheets, so that no code is smaller than on the stage.
import { sum } from '../../model/sum.ts';
import { fit } from '../../present/client/fit.ts';
import { scrollingBoxes } from '../../present/client/line-steps.ts';

export const slideOf = (sheet: Element): HTMLElement => sheet.querySelector('.slides > section')!;

/** The sheet, followed by enough copies of it to make `count`. Links lead to the first, and a handout's notes go with the last. */
function multiply(sheet: HTMLElement, count: number): HTMLElement[] {
  const copies = Array.from({ length: count - 1 }, () => sheet.cloneNode(true) as HTMLElement);
  for (const copy of copies) copy.removeAttribute('id');
  sheet.after(...copies);
  const all = [sheet, ...copies];
  if (document.documentElement.classList.contains('lectern-handout'))
    for (const each of all.slice(0, -1)) each.querySelector('.lectern-notes')?.replaceChildren();
  return all;
}

const stacksOf = (sheet: Element): HTMLElement[] => [
  ...slideOf(sheet).querySelectorAll<HTMLElement>('.layers, .r-stack:has(> .fragment)'),
];

/** The size of the code, or else of the text, as the audience sees it. */
function typeSize(stack: HTMLElement): number {
  const scale = stack.getBoundingClientRect().width / stack.offsetWidth;
  return scale * parseFloat(getComputedStyle(stack.querySelector('pre code') ?? stack).fontSize);
}

/** Sets all tabs or versions out on the one sheet, if they fit there at their size on the stage. */
function unfold(sheet: HTMLElement): boolean {
  const [slide, stacks] = [slideOf(sheet), stacksOf(sheet)];
  fit(slide);
  const sizes = stacks.map(typeSize);
  const scrolling = scrollingBoxes(slide).length;
  const isWithin = (stack: HTMLElement): boolean =>
    stack.scrollWidth <= stack.clientWidth + 1 &&
    stack.getBoundingClientRect().bottom <= sheet.querySelector('.lectern-frame')!.getBoundingClientRect().bottom;
  for (const stack of stacks) stack.classList.add('lectern-unfolded');
  for (let columns = 1; columns <= 4; columns++) {
    for (const stack of stacks) stack.style.setProperty('--columns', String(Math.min(columns, stack.children.length)));
    fit(slide);
    const keepsSize = stacks.every((stack, index) => typeSize(stack) >= sizes[index]! - 0.05 && isWithin(stack));
    if (keepsSize && scrollingBoxes(slide).length <= scrolling) return true;
  }
  for (const stack of stacks) stack.classList.remove('lectern-unfolded');
  return false;
}

/** Shows every tab and version: together, or else on a sheet each. */
export function showAllVersions(sheet: HTMLElement): void {
  const stacks = stacksOf(sheet);
  if (!stacks.length || unfold(sheet)) return;
  const count = Math.max(...stacks.map((stack) => stack.children.length));
  for (const [version, copy] of multiply(sheet, count).entries())
    for (const { children } of stacksOf(copy))
      for (const [index, layer] of [...children].entries())
        layer.classList.toggle('lectern-absent', index !== Math.min(version, children.length - 1));
}

/** The lines of a box. Printed output has no element for each line until it gets them here. */
function linesOf(box: HTMLElement): HTMLElement[] {
  const output = box.querySelector('samp:not(:has(*))');
  const asLine = (text: string): HTMLElement => {
    const line = Object.assign(document.createElement('span'), { textContent: text });
    line.style.cssText = 'display: inline-block; min-width: 100%; min-height: 1lh; vertical-align: top';
    return line;
  };
  output?.replaceChildren(...output.textContent.split('\n').flatMap((text) => [asLine(text), '\n']));
  return [...box.querySelectorAll<HTMLElement>('code > .line, samp > span')];
}

/** The indexes of the lines that each page holds. */
function pagesOf(box: HTMLElement): number[][] {
  const lines = linesOf(box);
  const heights = lines.map((line) => parseFloat(getComputedStyle(line).height));
  const room = box.clientHeight - (box.scrollHeight - sum(heights));
  const pages: number[][] = [];
  let used = Infinity;
  for (const [index, height] of heights.entries()) {
    if (used + height > room + 1) {
      pages.push([]);
      used = 0;
    }
    pages.at(-1)!.push(index);
    used += height;
  }
  return pages;
}

function keepOnly(box: HTMLElement, page: number[]): void {
  box.style.minHeight = getComputedStyle(box).height;
  box.style.minWidth = getComputedStyle(box).width;
  box.style.overflow = 'hidden';
  const lines = linesOf(box);
  const code = lines[0]!.parentElement!;
  const [, before] = /line (-?\d+)/.exec(code.style.counterReset) ?? [];
  if (before) code.style.counterReset = `line ${Number(before) + page[0]!}`;
  code.replaceChildren(...page.flatMap((index) => ['\n', lines[index]!]).slice(1));
  box.scrollTop = 0;
}

/**
 * Continues each code block that scrolls on further sheets. The slide must have been fitted.
 * Unless it `isFinished`, a state of a slide has only the pages with its lines in focus, or else the first.
 */
export function continueListings(sheet: HTMLElement, isFinished: boolean): void {
  const boxes = scrollingBoxes(sheet).filter((box) => box.checkVisibility({ visibilityProperty: true }));
  if (!boxes.length) return;
  const pages = boxes.map((box) => {
    const [all, lines] = [pagesOf(box), linesOf(box)];
    const focused = all.filter((page) => page.some((index) => lines[index]!.matches('.focused')));
    if (isFinished) return all;
    return focused.length ? focused : all.slice(0, 1);
  });
  for (const box of boxes) box.classList.add('lectern-continued');
  for (const [number, copy] of multiply(sheet, Math.max(...pages.map(({ length }) => length))).entries())
    for (const [index, box] of copy.querySelectorAll<HTMLElement>('.lectern-continued').entries())
      keepOnly(box, pages[index]![number] ?? pages[index]!.at(-1)!);
}
