import { expect, type Locator, type Page } from '@playwright/test';
import { folder } from '../test/helpers.ts';
import { type Server, start } from './helpers.ts';

export interface LiveSite extends Server {
  /** The printed address, with the key. */
  address: string;
  /** The folder of its files. */
  root: string;
}

/** Starts the real `lectern serve`, or `dev`, on these files. Start one for a whole file of tests. */
export async function serveLive(files: Record<string, string>, args = ['serve']): Promise<LiveSite> {
  const root = folder(files);
  const server = await start(args, root);
  const withKey = /http:\S+\?key=\S+(?=\s)/;
  await expect.poll(server.output).toMatch(withKey);
  const [address] = withKey.exec(server.output());
  return { ...server, address, root };
}

/** Opens the printed address, as a user would, and then a page of the site. */
export async function openWithKey(page: Page, site: LiveSite, path: string): Promise<void> {
  await page.goto(site.address);
  await page.goto(site.url + path);
}

export const buttonIn = (block: Locator, name: string): Locator => block.getByRole('button', { name, exact: true });

/** Opens a block's editor, and replaces all its code. */
export async function rewrite(block: Locator, code: string): Promise<void> {
  await buttonIn(block, 'Edit').click();
  await block.getByRole('textbox').press('ControlOrMeta+a');
  await block.page().keyboard.insertText(code);
}

export const blockWith = (page: Page, index: number): Locator => page.locator('.listing[data-live]').nth(index);
export const editorText = (block: Locator): Promise<string> =>
  block.locator('.cm-line').evaluateAll((lines) => lines.map((line) => line.textContent).join('\n'));

/** Each character of the code on show, with its place, font and colour. */
const looksOf = (block: Locator): Promise<string[]> =>
  block.locator('pre.shiki:visible').evaluate((pre) => {
    const looks = [];
    const texts = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
    const frame = pre.closest('figure').getBoundingClientRect();
    while (texts.nextNode()) {
      const { color, font } = getComputedStyle(texts.currentNode.parentElement);
      for (const { 0: character, index } of texts.currentNode.textContent.matchAll(/\S/g)) {
        const range = new Range();
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + 1);
        const { left, top } = range.getBoundingClientRect();
        looks.push([character, Math.round(left - frame.left), Math.round(top - frame.top), color, font].join());
      }
    }
    return [...looks, `${frame.width} × ${frame.height}`];
  });

export async function expectEditorToLookTheSame(block: Locator): Promise<void> {
  await buttonIn(block, 'Edit').waitFor();
  await block.page().evaluate(() => document.fonts.ready);
  const before = await looksOf(block);
  await buttonIn(block, 'Edit').click();
  await expect(block.getByRole('textbox', { name: 'Java code' })).toBeFocused();
  expect(await looksOf(block)).toEqual(before);
}
