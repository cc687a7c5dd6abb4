import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Locator, Page } from '@playwright/test';
import { command, environment, folder } from '../test/helpers.ts';

export interface LiveSite {
  /** The printed address, with the key. */
  address: string;
  /** The same without the key. It ends in a slash. */
  url: string;
  /** The folder of its files. */
  root: string;
  stop: () => Promise<unknown>;
}

/** Starts the real `lectern serve`, or `dev`, on these files. Start one for a whole file of tests. */
export function serveLive(files: Record<string, string>, name: 'serve' | 'dev' = 'serve'): Promise<LiveSite> {
  const root = folder(files);
  const child = spawn(process.execPath, [command, name, '--port', '0'], { cwd: root, env: environment });
  const stop = (): Promise<unknown> => (child.kill() ? once(child, 'exit') : Promise.resolve());
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output += chunk;
      const [address, url] = /(http:\/\/127\.0\.0\.1\S+)\?key=\S+(?=\s)/.exec(output) ?? [];
      if (address) resolve({ address, url, root, stop });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(output)));
  });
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
