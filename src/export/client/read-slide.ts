import type { Paragraph, Picture, Shape, Slide, Text } from '../pptx/model.ts';
import { headingOf, sheets, showOnly } from './arrange.ts';
import { slideOf } from './continue.ts';
import { boxOf, colourOf, fillOf, hasRichPaint, paintOf } from './paint.ts';
import { codeOf, paragraphOf } from './paragraphs.ts';
import { makePseudoElementsReal } from './pseudo-elements.ts';
import { isPicture, isShown, linkOf, runOf, runsOf } from './runs.ts';
import { tableOf } from './table.ts';

/** The elements to take pictures of: whole, or only what is painted behind their content. */
const subjects: { element: Element; extent: 'whole' | 'paint' }[] = [];

/** Shows a sheet, and describes it as PowerPoint's shapes. */
export function readSlide(index: number): Slide {
  showOnly(index);
  const sheet = sheets()[index]!;
  const [slide, frame] = [slideOf(sheet), sheet.querySelector<HTMLElement>('.lectern-frame')!];
  // Where a label has an arrow, the text that it quotes is only for screen readers.
  for (const quoted of slide.querySelectorAll('.point-text'))
    if (getComputedStyle(quoted).position === 'absolute') quoted.remove();
  makePseudoElementsReal(slide);
  const shapes = shapesIn(slide, headingOf(slide));
  const number = sheet.querySelector('.slide-number');
  if (number && isShown(number)) {
    const run = runOf(number, String(index + 1));
    const paragraph = paragraphOf(number, [number], [run]);
    const { x, width } = boxOf(number);
    const box = { ...paragraph.box, x: x + width - 100, width: 96 };
    shapes.push({ kind: 'text', role: 'number', paragraphs: [{ ...paragraph, box, align: 'r' }] });
  }

  const layers = [frame, ...sheet.querySelectorAll('.slide-background, .slide-background-content'), slide];
  const fills = layers.flatMap((layer) => fillOf(getComputedStyle(layer)) ?? []);
  const isPlain =
    fills.every(({ alpha }) => alpha === 1) &&
    layers.every((layer) => getComputedStyle(layer).backgroundImage === 'none') &&
    !sheet.querySelector('.slide-background :is(video, iframe)');
  const palette = paletteOf(frame);
  return {
    id: sheet.id,
    colour: fills.findLast(({ alpha }) => alpha === 1) ?? palette.paper,
    backdrop: isPlain ? undefined : pictureOf(frame, 'paint'),
    shapes,
    notes: notesOf(sheet.querySelector('.lectern-notes')!),
    palette,
  };
}

/** Hides all of the current sheet but one picture. */
export function isolate(key: number): void {
  const { element, extent } = subjects[key]!;
  const sheet = element.closest('.lectern-sheet')!;
  for (const other of sheet.querySelectorAll('[data-lectern-alone]')) other.removeAttribute('data-lectern-alone');
  sheet.classList.add('lectern-isolating');
  element.setAttribute('data-lectern-alone', extent);
  if (!element.matches('.lectern-frame')) return;
  sheet.querySelector('.backgrounds')!.setAttribute('data-lectern-alone', 'whole');
  slideOf(sheet).setAttribute('data-lectern-alone', 'paint');
}

function pictureOf(element: Element, extent: 'whole' | 'paint'): Picture {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  // The limits of a sum, or the edge of a stroke, may stand a little outside.
  const margin = element.matches('math, .trace-picture') ? 6 : 0;
  const [x, y] = [Math.max(0, Math.floor(left) - margin), Math.max(0, Math.floor(top) - margin)];
  const box = {
    x,
    y,
    width: Math.min(innerWidth, Math.ceil(right) + margin) - x,
    height: Math.min(720, Math.ceil(bottom) + margin) - y,
  };
  const label = element.getAttribute('alt') ?? element.closest('[aria-label]:not(:has(.slide-body))')?.ariaLabel;
  const description = extent === 'paint' ? '' : (label ?? element.textContent).replace(/\s+/g, ' ').trim();
  return { kind: 'picture', box, key: subjects.push({ element, extent }) - 1, description, link: linkOf(element) };
}

/** Whether a node flows in the lines of its parent. */
function isInline(node: Node): boolean {
  if (!(node instanceof Element)) return true;
  const { display } = getComputedStyle(node);
  if (display === 'none' || node.localName === 'math') return !display.startsWith('block');
  if (display === 'contents' || display === 'inline') return isPicture(node) || [...node.children].every(isInline);
  return /^(inline|ruby)/.test(display) && !node.querySelector('div, p, pre, ul, ol, table');
}

/** The shapes for an element's content, back to front. Paragraphs that follow one another share a text box. */
function shapesIn(root: Element, title?: Element | null): Shape[] {
  const shapes: Shape[] = [];
  let open: { text: Text; holder: Element } | undefined;
  const addPicture = (element: Element, extent: 'whole' | 'paint' = 'whole'): void => {
    const picture = pictureOf(element, extent);
    if (picture.box.width > 0 && picture.box.height > 0) shapes.push(picture);
  };

  const addLines = (block: Element, nodes: Node[], holder: Element): void => {
    const runs = runsOf(nodes, addPicture);
    if (!runs.some(({ text }) => text.trim())) return;
    const paragraph = paragraphOf(block, nodes, runs);
    const role = title?.contains(block)
      ? 'title'
      : holder.matches('.slide-body, .slide-flow, .column')
        ? 'body'
        : 'aside';
    if (open?.holder === holder && open.text === shapes.at(-1) && open.text.role === role) {
      const { x, y, width, height } = open.text.paragraphs.at(-1)!.box;
      const gap = paragraph.box.y - y - height;
      const isBelow = Math.abs(paragraph.box.x - x) < Math.min(width, 160);
      if (isBelow && gap > -4 && gap < 60) return void open.text.paragraphs.push(paragraph);
    }
    open = { text: { kind: 'text', role, paragraphs: [paragraph] }, holder };
    shapes.push(open.text);
  };

  const addContent = (element: Element, holder: Element): void => {
    let block = element;
    while (/^(contents|inline)$/.test(getComputedStyle(block).display)) block = block.parentElement!;
    let inline: Node[] = [];
    for (const child of element.childNodes) {
      if (isInline(child)) inline.push(child);
      else {
        addLines(block, inline, holder);
        inline = [];
        addBlock(child as Element, holder);
      }
    }
    addLines(block, inline, holder);
  };

  const addBlock = (element: Element, holder: Element): void => {
    if (!isShown(element)) return;
    const style = getComputedStyle(element);
    const isTurned = style.rotate !== 'none' || Math.abs(new DOMMatrix(style.transform).b) > 0.01;
    if (isPicture(element) || isTurned || element.matches('.point-arrow')) return addPicture(element);
    const paint = style.display === 'contents' ? [] : paintOf(element);
    if (hasRichPaint(style)) addPicture(element, 'paint');
    else shapes.push(...paint);
    if (element.matches('pre')) {
      shapes.push(...codeOf(element));
      for (const explanation of element.querySelectorAll('.code-mark, .code-point')) addBlock(explanation, explanation);
    } else if (element instanceof HTMLTableElement && [...element.querySelectorAll('td, th')].some(isShown)) {
      if (element.caption) addBlock(element.caption, element.caption);
      const over: Shape[] = [];
      const table = tableOf(element, (cell) => {
        const inside = isShown(cell) ? shapesIn(cell) : [];
        over.push(...inside.filter(({ kind }) => kind === 'picture'));
        return inside.flatMap(textIn);
      });
      shapes.push(table, ...over);
    } else {
      const standsApart =
        paint.length || style.position === 'absolute' || element.matches('.slide-body, .column, .footnotes');
      addContent(element, standsApart ? element : holder);
    }
  };

  addContent(root, root);
  return shapes;
}

/** A shape's text. A table gives a line for each row. */
function textIn(shape: Shape): Paragraph[] {
  if (shape.kind === 'text') return shape.paragraphs;
  if (shape.kind !== 'table') return [];
  return shape.rows.flatMap(({ cells }) => {
    const parts = cells.flatMap((cell) => (typeof cell === 'string' ? [] : cell.paragraphs));
    const runs = parts.flatMap(({ runs }, index) => (index ? [{ ...runs[0]!, text: '\t' }, ...runs] : runs));
    return parts.length ? [{ ...parts[0]!, runs }] : [];
  });
}

function notesOf(notes: HTMLElement): Paragraph[] {
  for (const picture of [...notes.querySelectorAll('*')].filter(isPicture))
    picture.replaceWith(picture.getAttribute('alt') ?? picture.ariaLabel ?? picture.textContent);
  notes.style.display = 'block';
  const paragraphs = shapesIn(notes).flatMap(textIn);
  notes.style.display = '';
  return paragraphs;
}

function paletteOf(frame: HTMLElement): Slide['palette'] {
  const probe = frame.appendChild(document.createElement('span'));
  const entries = ['ink', 'paper', 'soft', 'panel', 'accent', 'note', 'tip', 'caution', 'danger'].map((name) => {
    probe.style.color = `var(--${name === 'soft' ? 'ink-soft' : name})`;
    return [name, colourOf(getComputedStyle(probe).color)] as const;
  });
  probe.remove();
  return Object.fromEntries(entries) as Slide['palette'];
}
