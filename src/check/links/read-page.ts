import { hash } from 'node:crypto';
import type { Element, RootContent } from 'hast';
import { Cache } from '../../files/cache.ts';
import { hasClass } from '../../model/tree.ts';
import { parsePage } from '../../site/built-page.ts';
import type { Origin } from '../locate.ts';

export interface Address extends Origin {
  kind: 'link' | 'image' | 'background' | 'file';
  url: string;
  /** Whether it is in the document's own content, not in the frame around it. */
  inContent: boolean;
  /** Whether it is in a list that Lectern makes, which holds drafts only while they are shown. */
  isListed: boolean;
}

export interface BuiltPage {
  ids: Set<string>;
  addresses: Address[];
}

const kinds: Record<string, Address['kind']> = {
  a: 'link',
  area: 'link',
  iframe: 'link',
  img: 'image',
  image: 'image',
};

function addressesOf({ tagName, properties }: Element): Pick<Address, 'kind' | 'url'>[] {
  if (tagName === 'base') return [];
  const { href, xLinkHref, src, dataSrc, poster, data, srcSet = '', style = '', dataBackgroundImage } = properties;
  const set = String(srcSet).includes('data:') ? [] : String(srcSet).match(/(?<=^\s*|,\s*)[^\s,]+/g);
  const inStyle = Array.from(String(style).matchAll(/url\(\s*(["']?)([^"'()#][^"'()]*)\1\s*\)/g), (match) => match[2]);
  const as = (kind: Address['kind'], urls: unknown[]): Pick<Address, 'kind' | 'url'>[] =>
    urls.flatMap((url) => (typeof url === 'string' && url.trim() ? { kind, url: url.trim() } : []));
  return [
    ...as(Object.hasOwn(kinds, tagName) ? kinds[tagName]! : 'file', [
      href,
      xLinkHref,
      src,
      tagName === 'img' && dataSrc,
    ]),
    ...as('file', [poster, tagName === 'object' && data, ...(set ?? [])]),
    ...as('background', [dataBackgroundImage, ...inStyle]),
  ];
}

/** The ids and addresses in a finished page. */
export function readPage(html: string): BuiltPage {
  const page: BuiltPage = { ids: new Set(), addresses: [] };
  const visit = (nodes: RootContent[], around: Omit<Address, 'kind' | 'url'>): void => {
    let { source } = around;
    for (const node of nodes) {
      if (node.type === 'comment') source = /^source (.+)/.exec(node.value)?.[1] ?? source;
      if (node.type !== 'element') continue;
      const { id, name, dataSource } = node.properties;
      const has = (wanted: string): boolean => hasClass(node, wanted);
      const here = {
        source: dataSource ? String(dataSource) : source,
        slide: around.slide ?? (node.tagName === 'section' && id ? String(id) : undefined),
        inContent: around.inContent || has('prose') || has('slides'),
        isListed: around.isListed || node.tagName === 'main' || has('navigation') || has('colophon'),
      };
      for (const each of [id, node.tagName === 'a' && name]) if (each) page.ids.add(String(each));
      page.addresses.push(...addressesOf(node).map((address) => ({ ...address, ...here })));
      visit(node.children, here);
    }
  };
  visit(parsePage(html).children, { inContent: false, isListed: false });
  return page;
}

/** The ids of a page that is only linked to. Such a page has seldom changed, and parsing it is slow. */
export function readIds(html: string): Set<string> {
  const cache = new Cache('ids');
  const key = `ids ${hash('sha1', html)}`;
  const stored = cache.read(key);
  if (stored) return new Set(JSON.parse(stored.toString()) as string[]);
  const { ids } = readPage(html);
  cache.prune();
  cache.write(key, Buffer.from(JSON.stringify([...ids])));
  return ids;
}
