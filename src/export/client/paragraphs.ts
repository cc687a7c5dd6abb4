import type { Box, Paragraph, Run, Shape } from '../pptx/model.ts';
import { numberOf } from './list-number.ts';
import { boxOf, colourOf, contentBoxOf, paintOf, scaleOf } from './paint.ts';
import { runOf, runsOf } from './runs.ts';

/** The list items whose bullet has been placed. */
const bulleted = new WeakSet<Element>();

function plainParagraph(block: Element, runs: Run[], box: Box): Paragraph {
  const style = getComputedStyle(block);
  const scale = scaleOf(block);
  const size = parseFloat(style.fontSize) * scale;
  const rtl = style.direction === 'rtl';
  const side = style.textAlign.replace('-webkit-', '');
  const isRight = side === 'right' || side === (rtl ? 'start' : 'end');
  const align = side === 'center' ? 'ctr' : side === 'justify' ? 'just' : isRight ? 'r' : 'l';
  const lineHeight = parseFloat(style.lineHeight) * scale || size * 1.2;
  return { runs, box, size, lineHeight, align, rtl, level: 0, hang: 0 };
}

/** The inline `nodes` of a block as a paragraph, with the bullet of the list item that they begin. */
export function paragraphOf(block: Element, nodes: Node[], runs: Run[]): Paragraph {
  const paragraph = plainParagraph(block, runs, contentBoxOf(block));
  const { box, lineHeight, size } = paragraph;
  const range = new Range();
  range.setStartBefore(nodes[0]!);
  range.setEndAfter(nodes.at(-1)!);
  const ink = boxOf(range);
  box.height = Math.max(1, Math.round(ink.height / lineHeight)) * lineHeight;
  box.y = ink.y + (ink.height - box.height) / 2;
  // Text that stands directly in a flex box or a grid may be anywhere in it.
  if (/flex|grid/.test(getComputedStyle(block).display)) Object.assign(box, { x: ink.x, width: ink.width });
  // A box that hugs its text leaves no room for a font that is a little wider.
  if (ink.width > box.width - 2 && box.height < lineHeight * 1.5) {
    const share = { l: 0, just: 0, ctr: 0.5, r: 1 }[paragraph.align];
    const room = Math.min(box.x / share || Infinity, (innerWidth - box.x - box.width) / (1 - share) || Infinity);
    const extra = Math.max(0, Math.min(box.width * 0.25, room));
    box.x -= extra * share;
    box.width += extra;
  }

  const item = block.closest('li');
  if (!item) return paragraph;
  let level = -1;
  for (let each: Element | null = item; each; each = each.parentElement!.closest('li')) level++;
  const style = getComputedStyle(item).listStyleType;
  const hasNoMarker = style === 'none' || style === '""';
  // A paragraph without a bullet would restart the numbers of its own level.
  if (hasNoMarker || bulleted.has(item)) return { ...paragraph, level: level + Number(bulleted.has(item)) };
  bulleted.add(item);
  const list = item.parentElement!;
  const number = numberOf(item, list);
  const colour = colourOf(getComputedStyle(item, '::marker').color);
  const hang = size * (list.matches('ol') ? (list.childElementCount + number > 10 ? 1.8 : 1.25) : 0.95);
  return { ...paragraph, level, hang, bullet: { style, number, colour } };
}

/**
 * A code block as one text, a paragraph to a line. Its marks, numbers and signs stand apart, so the code copies clean.
 */
export function codeOf(pre: Element): Shape[] {
  const lines = [...pre.querySelectorAll('.line')];
  const right = boxOf(pre).x + boxOf(pre).width;
  const text = (role: 'code' | 'aside', paragraphs: Paragraph[]): Shape[] =>
    paragraphs.length ? [{ kind: 'text', role, paragraphs }] : [];
  if (!lines.length) {
    const box = contentBoxOf(pre);
    const rows: Run[][] = [[]];
    for (const run of runsOf([pre], () => {})) {
      if (run.text === '\n') rows.push([]);
      else rows.at(-1)!.push(run);
    }
    const height = box.height / rows.length;
    const place = (index: number): Box => ({ x: box.x, y: box.y + index * height, width: right - box.x, height });
    return text(
      'code',
      rows.map((runs, index) => plainParagraph(pre, runs, place(index))),
    );
  }

  const [marks, code, numbers]: [Shape[], Paragraph[], Paragraph[]] = [[], [], []];
  const counter = getComputedStyle(lines[0]!.parentElement!).counterReset;
  const first = Number(/line (-?\d+)/.exec(counter)?.[1]) + 1;
  const scale = scaleOf(pre);
  for (const [index, line] of lines.entries()) {
    const [before, after] = [getComputedStyle(line, '::before'), getComputedStyle(line, '::after')];
    const hang = -parseFloat(getComputedStyle(line).textIndent) * scale;
    const [outer, inner] = [boxOf(line), contentBoxOf(line)];
    const aside = (value: string, style: CSSStyleDeclaration, x: number, width: number): Paragraph =>
      plainParagraph(line, [{ ...runOf(line, value), colour: colourOf(style.color) }], { ...inner, x, width });
    let { x } = inner;
    if (!Number.isNaN(first)) {
      const width = parseFloat(before.width) * scale;
      numbers.push({ ...aside(String(first + index), before, outer.x, x - hang + width - outer.x), align: 'r' });
      x += width + parseFloat(before.marginRight) * scale;
    }
    const sign = /^"(.+)"/.exec(after.content)?.[1];
    marks.push(...paintOf(line), ...text('aside', sign ? [aside(sign, after, outer.x + 6 * scale, 24 * scale)] : []));
    const withoutCallouts = [...line.childNodes].filter((node) => node !== line.querySelector('.code-marks'));
    const runs = runsOf(withoutCallouts, () => {});
    code.push({ ...plainParagraph(line, runs, { ...inner, x, width: right - x }), hang });
  }
  return [...marks, ...text('aside', numbers), ...text('code', code)];
}
