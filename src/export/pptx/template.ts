// The theme, master and layouts, which also shape the slides that a user adds in PowerPoint.
import type { Box, Slide } from './model.ts';
import { typefaces } from './text.ts';
import { emu, geometry, part, place, rgb, shape, shapeTree } from './xml.ts';

export const placeholders = {
  title: 'type="title"',
  body: 'type="body" idx="1"',
  number: 'type="sldNum" sz="quarter" idx="2"',
  image: 'type="sldImg" idx="2"',
};

export const layouts = [
  { name: 'Title and Text', type: 'tx', holds: ['title', 'body', 'number'] },
  { name: 'Title Only', type: 'titleOnly', holds: ['title', 'number'] },
  { name: 'Blank', type: 'blank', holds: ['number'] },
] as const;

/** The ids of masters and layouts start here. */
export const masterId = 2 ** 31;

export const slideNumber = (text: string, properties = ''): string =>
  `<a:p><a:pPr algn="r"/><a:fld id="{6C3E1A52-0B7D-4E19-9A41-5D2F8C7B3E60}" type="slidenum">${properties}<a:t>${text}</a:t></a:fld></a:p>`;

const prompts = {
  title: '<a:p><a:r><a:t>Title</a:t></a:r></a:p>',
  body: '<a:p><a:r><a:t>Text</a:t></a:r></a:p>',
  number: slideNumber('‹#›', '<a:rPr sz="1050"/>'),
};
type Role = keyof typeof prompts;

const boxesFor = (slideWidth: number): Record<Role, Box> => ({
  title: { x: 64, y: 52, width: slideWidth - 128, height: 60 },
  body: { x: 64, y: 131, width: slideWidth - 128, height: 525 },
  number: { x: slideWidth - 120, y: 680, width: 96, height: 24 },
});

const scheme = (name: string): string => `<a:solidFill><a:schemeClr val="${name}"/></a:solidFill>`;
const background = `<p:bg><p:bgPr>${scheme('bg1')}<a:effectLst/></p:bgPr></p:bg>`;
const accents = [1, 2, 3, 4, 5, 6].map((number) => `accent${number}="accent${number}"`).join(' ');
const colourMap = `<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" ${accents} hlink="hlink" folHlink="folHlink"/>`;
const frame = (box: Box): string => place(box) + geometry('rect');
const type = (size: number, font: string, bold = false): string =>
  `<a:defRPr sz="${size}" b="${Number(bold)}">${scheme('tx1')}<a:latin typeface="+${font}-lt"/></a:defRPr>`;

/** Notes pages are printed, whatever the slides' theme. */
export const printColours = {
  ink: { hex: '000000', alpha: 1 },
  paper: { hex: 'FFFFFF', alpha: 1 },
};

export function themeXml(palette: Slide['palette']): string {
  const { ink, paper, soft, panel, accent, note, tip, caution, danger } = palette;
  const named = { dk1: ink, lt1: paper, dk2: soft, lt2: panel };
  const colours = [
    ...Object.entries(named),
    ...[accent, note, tip, caution, danger, soft].map((colour, index) => [`accent${index + 1}`, colour] as const),
    ...['hlink', 'folHlink'].map((name) => [name, accent] as const),
  ].map(([name, colour]) => `<a:${name}>${rgb(colour)}</a:${name}>`);
  const font = (name: string): string => `<a:latin typeface="${name}"/><a:ea typeface=""/><a:cs typeface=""/>`;
  const fills = scheme('phClr').repeat(3);
  const elements = [
    `<a:clrScheme name="Lectern">${colours.join('')}</a:clrScheme>`,
    `<a:fontScheme name="Lectern"><a:majorFont>${font(typefaces.heading)}</a:majorFont><a:minorFont>${font(typefaces.text)}</a:minorFont></a:fontScheme>`,
    `<a:fmtScheme name="Lectern"><a:fillStyleLst>${fills}</a:fillStyleLst>`,
    `<a:lnStyleLst>${`<a:ln w="9525">${scheme('phClr')}</a:ln>`.repeat(3)}</a:lnStyleLst>`,
    `<a:effectStyleLst>${'<a:effectStyle><a:effectLst/></a:effectStyle>'.repeat(3)}</a:effectStyleLst>`,
    `<a:bgFillStyleLst>${fills}</a:bgFillStyleLst></a:fmtScheme>`,
  ];
  return part('a:theme', `<a:themeElements>${elements.join('')}</a:themeElements>`, ' name="Lectern"');
}

function placeholdersXml(roles: readonly Role[], slideWidth: number): string {
  const boxes = boxesFor(slideWidth);
  const body = '<a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:normAutofit/></a:bodyPr><a:lstStyle/>';
  const shapes = roles.map((role, index) =>
    shape(index + 2, role, frame(boxes[role]), body + prompts[role], placeholders[role]),
  );
  return shapeTree(shapes.join(''));
}

export function masterXml(layoutIds: string[], slideWidth: number): string {
  const list = layoutIds.map((id, index) => `<p:sldLayoutId id="${masterId + 1 + index}" r:id="${id}"/>`);
  const levels = [1, 2, 3, 4, 5].map(
    (level) =>
      `<a:lvl${level}pPr marL="${emu(35 * level)}" indent="${emu(-27)}"><a:spcBef><a:spcPts val="750"/></a:spcBef><a:buClr><a:schemeClr val="accent1"/></a:buClr><a:buFont typeface="Arial"/><a:buChar char="•"/>${type(level > 1 ? 1900 : 2100, 'mn')}</a:lvl${level}pPr>`,
  );
  const styles = `<p:titleStyle><a:lvl1pPr algn="l">${type(3300, 'mj', true)}</a:lvl1pPr></p:titleStyle><p:bodyStyle>${levels.join('')}</p:bodyStyle>`;
  return part(
    'p:sldMaster',
    `<p:cSld>${background}${placeholdersXml(layouts[0].holds, slideWidth)}</p:cSld>${colourMap}<p:sldLayoutIdLst>${list.join('')}</p:sldLayoutIdLst><p:txStyles>${styles}</p:txStyles>`,
  );
}

export const layoutXml = ({ name, type, holds }: (typeof layouts)[number], slideWidth: number): string =>
  part(
    'p:sldLayout',
    `<p:cSld name="${name}">${placeholdersXml(holds, slideWidth)}</p:cSld>`,
    ` type="${type}" preserve="1"`,
  );

export function notesMasterXml(): string {
  const text = `<a:bodyPr/><a:lstStyle/>${prompts.body}`;
  const shapes =
    shape(2, 'Slide', frame({ x: 72, y: 72, width: 576, height: 324 }), '', placeholders.image) +
    shape(3, 'Notes', frame({ x: 72, y: 420, width: 576, height: 480 }), text, placeholders.body);
  const style = `<p:notesStyle><a:lvl1pPr>${type(1200, 'mn')}</a:lvl1pPr></p:notesStyle>`;
  return part('p:notesMaster', `<p:cSld>${background}${shapeTree(shapes)}</p:cSld>${colourMap}${style}`);
}
