import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decode } from './urls.ts';

/** Files that can name others. */
const source = /\.(html?|css|m?js|svg)$/i;
/** A relative path with an extension, as in `src="img/a.png"`, `url(a.woff2)`, `import './b.js'` or `src=c.js`. */
const relativePath = /(?<=["'`(=,]\s?)[^\s"'`()<>=,:?#/][^\n"'`()<>=,:?#]{0,200}?\.\w{1,8}(?=[\s"'`)>?#])/g;

function textOf(file: string): string {
  try {
    return source.test(file) ? readFileSync(file, 'utf8') : '';
  } catch {
    return ''; // Publishing it will fail, and say so.
  }
}

export const isWebPage = (file: string): boolean => /\.html?$/i.test(file);

/**
 * An HTML file of the author's, followed by the files that it names, directly or through its styles and scripts.
 * Its other neighbours stay private, and so does any file that `mayPublish` refuses.
 */
export function filesOfPage(page: string, mayPublish: (file: string) => boolean): string[] {
  const files = new Set([page]);
  for (const file of files) {
    for (const [path] of textOf(file).matchAll(relativePath)) {
      // A script's imports start from the script, and what it fetches from the page.
      const named = [file, page].map((from) => resolve(dirname(from), decode(path))).find(existsSync);
      if (named && !files.has(named) && mayPublish(named)) files.add(named);
    }
  }
  return [...files];
}
