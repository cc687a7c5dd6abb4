import subsetFont from 'subset-font';
import type { Sheets } from '../sheets.ts';

/**
 * Chromium writes a variable font into a PDF as drawings (Type 3), which viewers render poorly and printers reject.
 * This gives it a plain font for each weight in use.
 */
export async function useStaticFonts({ page, tools }: Sheets): Promise<void> {
  const uses = await tools.evaluate((tools) => tools.variableFontsInUse());
  const files = new Map<string, Buffer>();
  const faces: string[] = [];
  for (const { url, family, style, weight, range, text } of uses) {
    try {
      if (!files.has(url)) {
        const bytes = Buffer.from(await (await fetch(url)).arrayBuffer());
        const all = uses.flatMap((use) => (use.url === url ? use.text : [])).join('');
        files.set(url, await subsetFont(bytes, all, { targetFormat: 'sfnt' }));
      }
      const font = await subsetFont(files.get(url)!, text, { targetFormat: 'sfnt', variationAxes: { wght: weight } });
      const source = `url(data:font/ttf;base64,${font.toString('base64')})`;
      faces.push(
        `@font-face{font-family:${family};font-style:${style};font-weight:${weight};unicode-range:${range};src:${source}}`,
      );
    } catch {
      return; // An author's font that cannot be cut still prints as it is.
    }
  }
  await page.addStyleTag({ content: faces.join('\n') || ' ' });
  await tools.evaluate((tools) => tools.dropVariableFonts());
}
