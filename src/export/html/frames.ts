import type { Element, Root } from 'hast';
import { raw } from 'hast-util-raw';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { text } from '../../model/tree.ts';
import { dataUrl, type Files } from './files.ts';

export function elementsIn(parent: Root | Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (child.type !== 'element') continue;
    found.push(child);
    elementsIn(child.content ?? child, found);
  }
  return found;
}

export const parsePage = (value: string): Root =>
  raw({ type: 'root', children: [{ type: 'doctype' }, { type: 'raw', value }] }) as Root;

/** Puts a page of the site into the `<iframe>` that shows it, with the styles, scripts and pictures that it names. */
export async function embedFrame({ properties }: Element, files: Files): Promise<void> {
  const address = files.resolve(String(properties.src ?? properties.dataSrc ?? ''));
  const page = address && files.read(address);
  if (page?.type !== 'text/html') return;
  const tree = parsePage(page.bytes.toString());
  for (const node of elementsIn(tree)) {
    const { src, href, rel } = node.properties;
    if (src) node.properties.src = await files.embed(String(src), node.tagName === 'img', address);
    if (node.tagName === 'style') node.children = [text(await files.css(toString(node), address))];
    const sheet = String(rel) === 'stylesheet' && files.resolve(String(href), address);
    if (sheet) node.properties.href = dataUrl({ bytes: Buffer.from(await files.sheet(sheet)), type: 'text/css' });
  }
  Object.assign(properties, { src: undefined, dataSrc: undefined, srcDoc: toHtml(tree) });
}
