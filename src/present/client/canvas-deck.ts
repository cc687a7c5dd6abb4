// Fitting for a deck with a canvas theme, whose author has placed things against the edges of the slide.
import { margin } from './environment.ts';
import { measureWith } from './fit.ts';

/** Code shrinks to the width of its box, but no further than this. */
const smallestCode = 0.4;
/** A line that grows to the width of the slide takes at most this share of its height. */
const tallestLine = 0.78;

function fitCode(code: HTMLElement): void {
  for (const name of ['font-size', 'line-height']) code.style.removeProperty(name);
  const lines = [...code.querySelectorAll<HTMLElement>('.line')];
  const { paddingLeft, paddingRight } = getComputedStyle(code);
  const padding = parseFloat(paddingLeft) + parseFloat(paddingRight);
  const widest = Math.max(0, ...lines.map((line) => line.offsetWidth)) + padding;
  const { paddingLeft: left, paddingRight: right } = getComputedStyle(code.parentElement!);
  const room = code.parentElement!.clientWidth - parseFloat(left) - parseFloat(right);
  if (widest <= room + 1 || room < 1) return;
  const scale = Math.max(smallestCode, (room - padding - 2) / (widest - padding));
  const { fontSize, lineHeight } = getComputedStyle(code);
  code.style.setProperty('font-size', `${scale * parseFloat(fontSize)}px`, 'important');
  if (lineHeight !== 'normal') code.style.lineHeight = `${scale * parseFloat(lineHeight)}px`;
}

function fitText(text: HTMLElement, slide: HTMLElement): void {
  text.style.zoom = '';
  const room = text.parentElement!.clientWidth - 1;
  text.style.zoom = String(Math.min(room / text.offsetWidth, (tallestLine * slide.offsetHeight) / text.offsetHeight));
}

/** Lectern's own blocks take the dark or the light palette, by the colour of the text around them. */
function matchScheme(block: HTMLElement): void {
  const [red = 0, green = 0, blue = 0] = getComputedStyle(block.parentElement!)
    .color.match(/[\d.]+/g)!
    .map(Number);
  block.style.colorScheme = red + green + blue > 400 ? 'dark' : 'light';
}

/** A slide that shrinks gets wider, and a picture that is a share of that width would never shrink with it. */
function holdPictures(pictures: HTMLElement[]): void {
  for (const { style } of pictures) style.removeProperty('max-inline-size');
  const widths = pictures.map((picture) => picture.offsetWidth);
  for (const [index, { style }] of pictures.entries())
    if (widths[index]) style.maxInlineSize = `${widths[index] + 1}px`;
}

const isPlaced = (element: Element | null): boolean => !!element && getComputedStyle(element).position === 'absolute';

/** Such a slide is too full only where a block of its running text would cross the edge. */
export function fitCanvasDeck(): void {
  measureWith((body) => {
    const slide = body.parentElement!;
    const all = (selector: string): HTMLElement[] => [...body.querySelectorAll<HTMLElement>(selector)];
    body.style.setProperty('--fit', '1');
    holdPictures(all('img, video'));
    for (const text of all('.fit-text')) fitText(text, slide);
    all('.listing pre > code').forEach(fitCode);
    all('.diagram, .callout, .trace').forEach(matchScheme);
    const blocks = all('p, li, h1, h2, h3, h4, pre, table, .diagram, .formula').filter(
      (block) => block.offsetHeight > 0 && !isPlaced(block) && !isPlaced(block.offsetParent),
    );
    return () => {
      const { height, right, bottom: end } = slide.getBoundingClientRect();
      const edge = end + (height * margin) / 2;
      // A slide that has to shrink anyway also makes room for its footer.
      const bottom = body.matches('.tight') ? edge - 0.07 * height : edge;
      return blocks.every((block) => {
        const box = block.getBoundingClientRect();
        return box.bottom <= bottom + 1 && (box.right <= right + 1 || !block.matches('table'));
      });
    };
  });
}

/** Must run before reveal.js starts. */
export function prepareCanvasDeck(): void {
  fitCanvasDeck();
  numberSteps(document);
}

/** Where a deck numbers all of a slide's steps, gives those of its code blocks their numbers too. */
export function numberSteps(root: ParentNode): void {
  for (const holder of root.querySelectorAll<HTMLElement>('[data-first-step]'))
    for (const [index, step] of holder.querySelectorAll<HTMLElement>('.fragment').entries())
      step.dataset.fragmentIndex = String(Number(holder.dataset.firstStep) + index);
}
