import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { text } from '../../model/tree.ts';
import { embedAttributes } from './attributes.ts';
import { dataUrl, type Files } from './files.ts';
import { elementsIn, parsePage } from '../../site/built-page.ts';
import { embedSprites } from './sprites.ts';

/** Puts a page of the site into the `<iframe>` that shows it. */
export async function embedFrame({ properties }: Element, files: Files): Promise<void> {
  const srcDoc = await wholePage(String(properties.src ?? properties.dataSrc ?? ''), files);
  if (srcDoc) Object.assign(properties, { src: undefined, dataSrc: undefined, srcDoc });
}

/** Puts a page of the site into the slide that has it as its background. */
export async function embedBackgroundFrame({ properties }: Element, files: Files): Promise<void> {
  const html = await wholePage(String(properties.dataBackgroundIframe), files);
  if (html) properties.dataBackgroundIframe = dataUrl({ bytes: Buffer.from(html), type: 'text/html;charset=utf-8' });
}

/** A page of the site, with the styles, scripts and pictures that it names. */
async function wholePage(href: string, files: Files): Promise<string | undefined> {
  const url = files.resolve(href);
  if (!url) return undefined;
  const address = files.read(url) ? url : indexPageOf(url);
  const page = files.read(address);
  if (page?.type !== 'text/html') return undefined;
  const tree = parsePage(page.bytes.toString());
  for (const node of elementsIn(tree)) {
    await embedAttributes(node, files, address);
    if (node.tagName === 'style') node.children = [text(await files.css(toString(node), address))];
    const sheet = String(node.properties.rel) === 'stylesheet' && files.resolve(String(node.properties.href), address);
    if (sheet) node.properties.href = dataUrl({ bytes: Buffer.from(await files.sheet(sheet)), type: 'text/css' });
  }
  await embedSprites(tree, files, address);
  return toHtml(tree);
}

/** The page that a host serves for the address of a folder. */
function indexPageOf(folder: URL): URL {
  const index = new URL(folder);
  index.pathname = `${folder.pathname.replace(/\/$/, '')}/index.html`;
  return index;
}
