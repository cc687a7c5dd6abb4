import { markersOf } from './markers.ts';
import type { Box, Paragraph, Run } from './model.ts';
import { centipoints, clamp, emu, escape, fill, most, rgb } from './xml.ts';

export interface TextContext {
  lang: string;
  /** The attributes of a click that follows a link. */
  link: (href: string) => string;
}

/** PowerPoint's single line spacing, as a multiple of the type's size. */
const single = 1.2;

/** Every copy of Office has these, and none sets wider than the font that it stands for. */
export const typefaces = { text: 'Arial', heading: 'Cambria', code: 'Consolas' };
const fonts = {
  text: '<a:latin typeface="+mn-lt"/>',
  heading: '<a:latin typeface="+mj-lt"/>',
  code: `<a:latin typeface="${typefaces.code}" pitchFamily="49"/>`,
};

/** Without this, PowerPoint gives every link the theme's colour, whatever it stands on. */
const ownColour =
  '<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor" val="tx"/></a:ext></a:extLst>';

const sizeOf = (pixels: number): number => clamp(Math.round(centipoints(pixels) / 10) * 10, 100, most.typeSize);
const marginOf = (pixels: number): number => clamp(emu(pixels), 0, most.margin);
const indentOf = (pixels: number): number => clamp(emu(pixels), -most.margin, most.margin);

/** The box around paragraphs and their bullets. */
export function boxAround(paragraphs: Paragraph[]): Box {
  const x = Math.min(...paragraphs.map(({ box, hang, rtl }) => box.x - (rtl ? 0 : hang)));
  const right = Math.max(...paragraphs.map(({ box, hang, rtl }) => box.x + box.width + (rtl ? hang : 0)));
  const [first, last] = [paragraphs[0]!, paragraphs.at(-1)!];
  // A browser puts half of a line's extra height above it, and PowerPoint all.
  const y = first.box.y - Math.max(0, first.lineHeight - first.size * single) / 2;
  return { x, y, width: right - x, height: last.box.y + last.box.height + last.size * 0.25 - y };
}

/** Notes are `plain`: they take their size and colour from the notes page. */
export function runProperties(run: Run, { lang, link }: TextContext, plain = false): string {
  const attributes = [
    `lang="${escape(lang)}"`,
    !plain && `sz="${sizeOf(run.size)}"`,
    `b="${Number(run.bold)}"`,
    run.italic && 'i="1"',
    run.underline && 'u="sng"',
    run.strike && 'strike="sngStrike"',
    run.capitals && 'cap="all"',
    run.shift && `baseline="${run.shift === 'up' ? 30_000 : -25_000}"`,
    run.font === 'code' && 'noProof="1"',
  ];
  const children = [
    !plain && fill(run.colour),
    !plain && run.highlight && `<a:highlight>${rgb(run.highlight)}</a:highlight>`,
    fonts[run.font],
    run.link && !(plain && run.link.startsWith('#')) && `<a:hlinkClick ${link(run.link)}>${ownColour}</a:hlinkClick>`,
  ];
  return `<a:rPr ${attributes.filter(Boolean).join(' ')}>${children.filter(Boolean).join('')}</a:rPr>`;
}

/** `code` keeps exact line heights, so that the marks behind its lines stay in place whatever the font. */
export function paragraphsXml(paragraphs: Paragraph[], context: TextContext, mode: 'text' | 'code' | 'notes'): string {
  if (!paragraphs.length) return '<a:p><a:endParaRPr sz="800"/></a:p>';
  const frame = boxAround(paragraphs);
  const markers = markersOf(paragraphs, mode !== 'notes');

  return paragraphs
    .map((paragraph, index) => {
      const { runs, box, size, lineHeight, align, rtl, level, hang } = paragraph;
      const marker = markers[index];
      const above = paragraphs[index - 1]?.box;
      const gap = above ? Math.max(0, box.y - above.y - above.height) : 0;
      const margin = rtl ? frame.x + frame.width - box.x - box.width : box.x - frame.x;
      const inset = mode === 'notes' ? hang * (level + 1) : align === 'ctr' ? hang : margin;
      const tabs = mode === 'code' ? ` defTabSz="${marginOf(size * 2.2)}"` : '';
      const attributes = `marL="${marginOf(inset)}" lvl="${Math.min(8, level)}" indent="${indentOf(-hang)}" algn="${align}"${tabs} rtl="${Number(rtl)}"`;
      const percent = mode === 'notes' ? 100 : Math.round((lineHeight / (size * single || 1)) * 100);
      const spacing =
        mode === 'code'
          ? `<a:spcPts val="${clamp(centipoints(lineHeight), 0, most.spacingPoints)}"/>`
          : `<a:spcPct val="${clamp(percent * 1000, 0, most.spacingPercent)}"/>`;
      const properties = `<a:pPr ${attributes}><a:lnSpc>${spacing}</a:lnSpc><a:spcBef><a:spcPts val="${centipoints(Math.min(gap, 720))}"/></a:spcBef>${marker?.xml ?? ''}</a:pPr>`;
      const content = [...(marker?.runs ?? []), ...runs].map((run) => {
        const look = runProperties(run, context, mode === 'notes');
        return run.text === '\n' ? `<a:br>${look}</a:br>` : `<a:r>${look}<a:t>${escape(run.text)}</a:t></a:r>`;
      });
      const end = runs.length || mode === 'notes' ? '' : `<a:endParaRPr sz="${sizeOf(size)}"/>`;
      return `<a:p>${properties}${content.join('')}${end}</a:p>`;
    })
    .join('');
}
