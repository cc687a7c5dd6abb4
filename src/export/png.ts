import type { Sheets } from './sheets.ts';

export async function toPictures({ deck, page, tools, count }: Sheets): Promise<Buffer[]> {
  const pictures: Buffer[] = [];
  for (let index = 0; index < count; index++) {
    await tools.evaluate((tools, index) => tools.showOnly(index), index);
    pictures.push(await page.screenshot({ fullPage: deck.options.handout, caret: 'initial' }));
    deck.progress(index + 1, count);
  }
  return pictures;
}
