import type { Cell, Picture, Shape, Slide, Table, Text } from './model.ts';
import { placeholders, slideNumber } from './template.ts';
import { boxAround, paragraphsXml, runProperties, type TextContext } from './text.ts';
import { clamp, emu, escape, fill, geometry, most, part, place, shape, shapeTree, stroke } from './xml.ts';

export interface SlideContext extends TextContext {
  /** The id of a picture's file. */
  image(picture: Picture): string;
}

const mapping = '<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>';
const names = { title: 'Title', body: 'Text', code: 'Code', aside: 'Text', number: 'Slide number' };

/** The text that fills a placeholder: the first of its role. */
export const textFor = ({ shapes }: Slide, role: Text['role']): Shape | undefined =>
  shapes.find((each) => each.kind === 'text' && each.role === role);

export function slideXml(slide: Slide, context: SlideContext): string {
  const { backdrop, colour, palette } = slide;
  const paint = backdrop
    ? `<a:blipFill><a:blip r:embed="${context.image(backdrop)}"/><a:stretch><a:fillRect/></a:stretch></a:blipFill>`
    : colour.hex !== palette.paper.hex && fill(colour);
  const background = paint ? `<p:bg><p:bgPr>${paint}<a:effectLst/></p:bgPr></p:bg>` : '';
  const shapes = slide.shapes.map((each, index) => shapeXml(each, index + 2, slide, context));
  return part('p:sld', `<p:cSld>${background}${shapeTree(shapes.join(''))}</p:cSld>${mapping}`);
}

export function notesXml({ notes }: Slide, context: TextContext): string {
  const text = `<a:bodyPr/><a:lstStyle/>${paragraphsXml(notes, context, 'notes')}`;
  const shapes = shape(2, 'Slide', '', '', placeholders.image) + shape(3, 'Notes', '', text, placeholders.body);
  return part('p:notes', `<p:cSld>${shapeTree(shapes)}</p:cSld>${mapping}`);
}

function shapeXml(item: Shape, id: number, slide: Slide, context: SlideContext): string {
  switch (item.kind) {
    case 'text':
      return textXml(item, id, textFor(slide, item.role) === item, context);
    case 'table':
      return tableXml(item, id, context);
    case 'rule':
      return shape(id, `Line ${id}`, place(item.box) + geometry('line') + stroke(item.line));
    case 'panel': {
      const rounding = Math.min(0.5, item.radius / Math.min(item.box.width, item.box.height));
      const form = rounding
        ? geometry('roundRect', `<a:gd name="adj" fmla="val ${Math.round(rounding * 100_000)}"/>`)
        : geometry('rect');
      return shape(id, `Panel ${id}`, place(item.box) + form + fill(item.fill) + stroke(item.outline));
    }
    case 'picture': {
      const click = item.link ? `<a:hlinkClick ${context.link(item.link)}/>` : '';
      return [
        `<p:pic><p:nvPicPr><p:cNvPr id="${id}" name="Picture ${id}" descr="${escape(item.description)}">${click}</p:cNvPr>`,
        '<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>',
        `<p:blipFill><a:blip r:embed="${context.image(item)}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>`,
        `<p:spPr>${place(item.box)}${geometry('rect')}</p:spPr></p:pic>`,
      ].join('');
    }
  }
}

function textXml({ role, paragraphs }: Text, id: number, isFirst: boolean, context: TextContext): string {
  const isCode =
    paragraphs.every(({ runs }) => runs.every(({ font }) => font === 'code')) && role !== 'title' && role !== 'body';
  const frame = `<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t">${isCode ? '<a:noAutofit/>' : '<a:normAutofit/>'}</a:bodyPr><a:lstStyle/>`;
  const first = paragraphs[0]!.runs[0]!;
  const content =
    role === 'number'
      ? slideNumber(first.text, runProperties(first, context))
      : paragraphsXml(paragraphs, context, isCode ? 'code' : 'text');
  const kind = isFirst && role !== 'code' && role !== 'aside' ? placeholders[role] : '';
  return shape(id, `${names[role]} ${id}`, place(boxAround(paragraphs)) + geometry('rect'), frame + content, kind);
}

function tableXml({ box, widths, rows, hasHeader }: Table, id: number, context: TextContext): string {
  const spanned = { left: 'hMerge="1"', above: 'vMerge="1"', both: 'hMerge="1" vMerge="1"' };
  const body = (paragraphs: Cell['paragraphs']): string =>
    `<a:txBody><a:bodyPr/><a:lstStyle/>${paragraphsXml(paragraphs, context, 'text')}</a:txBody>`;
  const cellXml = (cell: Table['rows'][0]['cells'][0], above: typeof cell | undefined): string => {
    if (typeof cell === 'string') return `<a:tc ${spanned[cell]}>${body([])}<a:tcPr/></a:tc>`;
    const spans =
      (cell.rows > 1 ? ` rowSpan="${cell.rows}"` : '') + (cell.columns > 1 ? ` gridSpan="${cell.columns}"` : '');
    const sides = ['L', 'R', 'T', 'B'];
    const margins = sides
      .map((side, index) => `mar${side}="${clamp(emu(cell.padding[index]!), 0, most.margin)}"`)
      .join(' ');
    // Two rows share a border, and the lower one's "none" would win.
    const shared = typeof above === 'object' ? above.borders[3] : undefined;
    const borders = sides.map((side, index) =>
      stroke(cell.borders[index] ?? (side === 'T' ? shared : undefined), `a:ln${side}`),
    );
    return `<a:tc${spans}>${body(cell.paragraphs)}<a:tcPr ${margins} anchor="${cell.anchor}">${borders.join('')}${fill(cell.fill)}</a:tcPr></a:tc>`;
  };
  return [
    `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${id}" name="Table ${id}"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>`,
    place(box, 'p:xfrm'),
    '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">',
    `<a:tbl><a:tblPr firstRow="${Number(hasHeader)}"/>`,
    `<a:tblGrid>${widths.map((width) => `<a:gridCol w="${emu(width)}"/>`).join('')}</a:tblGrid>`,
    ...rows.map(({ height, cells }, row) => {
      const content = cells.map((cell, column) => cellXml(cell, rows[row - 1]?.cells[column]));
      return `<a:tr h="${emu(height)}">${content.join('')}</a:tr>`;
    }),
    '</a:tbl></a:graphicData></a:graphic></p:graphicFrame>',
  ].join('');
}
