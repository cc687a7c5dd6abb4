import { sheetWidth } from '../../model/canvas-theme.ts';
import type { Sheets } from '../sheets.ts';
import { withOutline } from './outline.ts';

export async function toPdf({ deck, page, tools, count }: Sheets): Promise<Buffer> {
  const entries = await tools.evaluate((tools) => tools.outline());
  const paper = deck.options.handout
    ? 'size: A4; margin: 16mm'
    : `size: ${sheetWidth(deck.document.canvasTheme)}px 720px; margin: 0`;
  await page.addStyleTag({ content: `@page { ${paper} }` });
  const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true });
  deck.progress(count, count);
  return withOutline(pdf, entries);
}
